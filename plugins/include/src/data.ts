import type { CommandHandler } from '@xdo/core';
import { described } from './described.ts';

export const data: CommandHandler = described('Parses a file into the document.', (document, [, file]) =>
  document.parseFile(file.trim()),
);
