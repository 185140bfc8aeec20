export { type Data, type DataRecord, isList, isRecord, reach } from './data.ts';
export { evaluate, type Scope } from './evaluate.ts';
export { parse, parseMark } from './parse.ts';
export { type Call, type Expression, Fault } from './syntax.ts';
export { isNumber, isRequestText, isTrue, toNumber, toText } from './values.ts';
