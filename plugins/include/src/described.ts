import type { CommandHandler } from '@xdo/core';

/** A handler with the description that `xdo tags` shows. */
export function described(description: string, handler: CommandHandler): CommandHandler {
  return Object.assign(handler, { description });
}
