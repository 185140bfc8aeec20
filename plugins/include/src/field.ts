import { type CommandHandler, XdoError } from '@xdo/core';
import { described } from './described.ts';

export const field: CommandHandler = described("Sets a field to a file's content.", (document, [command, value]) => {
  const inCommand = command.slice('!include.field.'.length);
  const [, name, file] = inCommand
    ? [undefined, inCommand, value.trim()]
    : (/^(\S+)\s+(.+)$/s.exec(value.trim()) ?? []);
  if (!name || !file) {
    const message = 'Name a field and a file: "!include.field.NAME =- FILE" or "!include.field =- NAME FILE".';
    throw new XdoError(message, { code: 'bad-command' });
  }
  const content = document.readValue(file);
  document.sourcer().delete(name);
  document.set(name, content);
});
