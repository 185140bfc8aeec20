import { type Data, XdoError } from '@xdo/core';
import { loadCsv } from '@xdo/libraries';
import type * as Csv from 'csv-parse/sync';

interface Row {
  readonly record: string[];
  readonly info: { readonly lines: number };
}

const isBlank = (cell: string): boolean => cell.trim() === '';

const DELIMITERS = ['\t', ';', ','];
const ROWS_LOOKED_AT = 20;

/** The one that splits the first rows alike, or else the commonest in the header. None if there is one column. */
function delimiterOf(text: string): string | undefined {
  const lines = text
    .slice(0, 200_000)
    .replace(/"[^"]*"/g, 'x')
    .split('\n');
  const [header = '', ...rows] = lines.filter((line) => /[^\s,;]/.test(line)).slice(0, ROWS_LOOKED_AT);
  const count = (line: string, delimiter: string): number => line.split(delimiter).length;
  const inHeader = DELIMITERS.filter((each) => header.includes(each)).sort(
    (a, b) => count(header, b) - count(header, a),
  );
  if (inHeader.length > 0)
    return inHeader.find((each) => rows.every((row) => count(row, each) === count(header, each))) ?? inHeader[0];
  // A title above a table. With the table's delimiter its cells have no names, which is then reported.
  const [names = ''] = rows;
  const isTable = (each: string): boolean =>
    rows.length > 1 &&
    names.includes(each) &&
    !/\d,\d/.test(names) &&
    rows.every((row) => count(row, each) === count(names, each));
  return DELIMITERS.find(isTable);
}

function readRows(written: string, file: string): Row[] {
  const text = written.replace(/\r\n?/g, '\n');
  // Excel's way of naming the delimiter.
  const named = /^"?sep=(.)"?\n/i.exec(text)?.[1];
  const options = {
    delimiter: named ?? delimiterOf(text) ?? '\0',
    from_line: named ? 2 : 1,
    info: true,
    relax_column_count: true,
    skip_empty_lines: true,
    // As in `a, b`, typed by hand. Spaces inside quotes are kept.
    trim: true,
  };
  const { parse } = loadCsv();
  let lastLine = 0;
  try {
    const on_record = (row: unknown): unknown => {
      lastLine = (row as Row).info.lines;
      return row;
    };
    const rows = parse(text, { ...options, on_record } as Csv.Options) as unknown as Row[];
    return rows.filter(({ record }) => !record.every(isBlank));
  } catch (error) {
    const { code, message } = error as Csv.CsvError;
    const reason = code.includes('QUOTE')
      ? 'a quote is missing or stray. A cell with a quote in it is written "5"" disk".'
      : message;
    throw new XdoError(`This is not valid CSV: ${reason}`, {
      code: 'bad-data',
      file,
      line: lastLine + 1,
      cause: error,
    });
  }
}

/** A list of records, named by the first row. Cells stay strings. */
export function parseCsv(text: string, file: string): Data {
  const [header, ...rows] = readRows(text, file);
  const names = header?.record.map((name) => name.trim()) ?? [];
  const refuse = (message: string, row: Row | undefined): never => {
    throw new XdoError(message, { code: 'bad-data', file, line: row?.info.lines });
  };
  const seen = new Set<string>();
  const twice = names.find((name) => name !== '' && seen.size === seen.add(name).size);
  if (twice) refuse(`Two columns are named "${twice}".`, header);
  return rows.map((row) => {
    const stray = row.record.findIndex((cell, index) => !names[index] && !isBlank(cell));
    const advice = 'The first row must name every column, and a cell that holds the delimiter needs quotes.';
    if (stray !== -1) refuse(`Cell ${stray + 1} is in no named column. ${advice}`, row);
    return Object.fromEntries(names.flatMap((name, index) => (name ? [[name, row.record[index] ?? '']] : [])));
  });
}
