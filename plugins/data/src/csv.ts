import { type Data, XdoError } from '@xdo/core';
import type * as Csv from 'csv-parse/sync';
import { load } from './library.ts';

interface Row {
  readonly record: string[];
  readonly info: { readonly lines: number };
}

const isBlank = (cell: string): boolean => cell.trim() === '';

/** The commonest of the three in the header, outside quotes. Without any there is one column. */
function delimiterOf(text: string): string | undefined {
  const header = /^.*[^\s,;].*$/m.exec(text.slice(0, 100_000).replace(/"[^"]*"/g, 'x'))?.[0] ?? '';
  const count = (delimiter: string): number => header.split(delimiter).length;
  const [commonest = ','] = ['\t', ';', ','].sort((a, b) => count(b) - count(a));
  return count(commonest) > 1 ? commonest : undefined;
}

function readRows(written: string, file: string): Row[] {
  const text = written.replace(/\r\n?/g, '\n');
  // Excel's way of naming the delimiter.
  const named = /^"?sep=(.)"?\n/i.exec(text)?.[1];
  const options = {
    delimiter: named ?? delimiterOf(text) ?? [';', '\t'],
    from_line: named ? 2 : 1,
    info: true,
    relax_column_count: true,
    skip_empty_lines: true,
  };
  const { parse } = load('csv-parse/sync') as typeof Csv;
  let lastLine = 0;
  try {
    const on_record = (row: unknown): unknown => {
      lastLine = (row as Row).info.lines;
      return row;
    };
    // A quote inside a bare cell, as in 5" disk, is what it seems. One that is never closed is still an error.
    const rows = parse(text, { ...options, relax_quotes: true, on_record } as Csv.Options) as unknown as Row[];
    return rows.filter(({ record }) => !record.every(isBlank));
  } catch (error) {
    const { code, message } = error as Csv.CsvError;
    const reason = code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote is never closed.' : message;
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
  const twice = names.find((name, index) => name !== '' && names.indexOf(name) !== index);
  if (twice) refuse(`Two columns are named "${twice}".`, header);
  return rows.map((row) => {
    const stray = row.record.findIndex((cell, index) => !names[index] && !isBlank(cell));
    const advice = 'The first row must name every column, and a cell that holds the delimiter needs quotes.';
    if (stray !== -1) refuse(`Cell ${stray + 1} is in no named column. ${advice}`, row);
    return Object.fromEntries(names.flatMap((name, index) => (name ? [[name, row.record[index] ?? '']] : [])));
  });
}
