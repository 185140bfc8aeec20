export { type Data, type DataRecord, isList, isRecord, reach } from './data.ts';
