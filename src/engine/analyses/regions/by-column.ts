// Checks a column whose values are to be regions.
import { InputError } from '../../base/errors.ts';
import { MiB } from '../../base/limits.ts';
import { mention } from '../../base/options/mention.ts';
import type { OptionKey } from '../../base/options/table.ts';
import { excerpt, formatCount } from '../../base/words.ts';
import { selector } from '../../events/select/selection.ts';
import { readPart } from '../../input/read/read-part.ts';
import { requireColumns } from '../../sources/choose.ts';
import type { Events } from '../../sources/source.ts';
import { ValueGroups, type ValueRegions } from './value-groups.ts';

/** Less than this is read whole in about the time that a first look would take. */
const LEAST_LOOKED_AT = 64 * MiB;

export const requireColumn = ({ files }: Events, column: string) =>
  requireColumns(files, [{ kind: 'column', column, operator: '=', values: [] }]);

export function refuseManyValues(
  events: Events,
  { column, most = 0 }: ValueRegions,
  found: number,
  key: OptionKey,
): void {
  if (found > most)
    throw new InputError(
      events.name,
      `the column ${excerpt(column, 60)} has over ${formatCount(most)} different values, which is the limit. Choose one with fewer, such as a district${mention(key)}.`,
    );
}

/** The values of a column as regions. One with too many, such as an id, is refused before a large file is read. */
export async function valuesAsRegions(
  events: Events,
  column: string,
  most: number,
  key: OptionKey,
): Promise<ValueRegions> {
  requireColumn(events, column);
  const regions: ValueRegions = { kind: 'values', column, most };
  const unread = events.files.flatMap(({ slots }) => slots).filter(({ report }) => !report);
  if (unread.reduce((bytes, { part }) => bytes + part.bytes, 0) < LEAST_LOOKED_AT) return regions;
  requireColumns(events.files, events.conditions);
  const values = new ValueGroups(regions);
  for await (const batch of readPart(events.open, unread[0].part)) {
    values.groupsOf(selector(events.conditions)(batch));
    break;
  }
  refuseManyValues(events, regions, values.keys.length, key);
  return regions;
}
