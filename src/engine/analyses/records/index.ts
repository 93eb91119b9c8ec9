// A change in record-keeping looks just like a change on the ground. These are the signs of one that the data can show.
import type { Span } from '../../sources/coverage.ts';
import type { Events } from '../../sources/source.ts';
import { gapsIn } from './gaps.ts';
import { kindsOfOnePeriod } from './kinds.ts';
import { positionsRecorded } from './positions.ts';

/** Warnings about two periods, each of one or more spans. There are none for steady records. */
export async function recordsChanged(events: Events, periods: [Span[], Span[]]): Promise<string[]> {
  const found = await Promise.all([positionsRecorded, gapsIn, kindsOfOnePeriod].map((look) => look(events, periods)));
  return found.flat().map((text) => `The records changed: ${text}`);
}
