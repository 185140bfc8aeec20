export { nameEnd } from './names.ts';
export { type Field, type Scan, scanFields } from './scan.ts';
export { serializeFields } from './serialize.ts';
export { type FieldIndex, type FieldInput, Sourcer, type SourcerData } from './sourcer.ts';
export { type Origin, Value, type ValueKind, type ValuePart } from './value.ts';
