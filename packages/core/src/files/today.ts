import { badConfig } from '../base/messages.ts';

/** The day in UTC. `SOURCE_DATE_EPOCH` is the usual way to pin the time of a build. */
export function currentDay(): string {
  const pinned = process.env.SOURCE_DATE_EPOCH?.trim() || undefined;
  if (pinned !== undefined && !/^\d{1,11}$/.test(pinned))
    throw badConfig(`SOURCE_DATE_EPOCH must be a number of seconds since 1970, not "${pinned}".`);
  return new Date(pinned === undefined ? Date.now() : Number(pinned) * 1000).toISOString().slice(0, 10);
}
