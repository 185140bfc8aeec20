import type { CommandHandler } from '@xdo/core';
import { described } from './described.ts';

export const template: CommandHandler = described('Sets the template. The last one wins.', (document, [, file]) =>
  document.useTemplate(file.trim()),
);
