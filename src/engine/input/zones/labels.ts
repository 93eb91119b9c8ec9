import type { ZoneOptions } from '../../base/options/table.ts';
import type { Zone } from '../../base/shapes/zone.ts';
import { parseNumber } from '../../base/text/number.ts';
import { wordsOf } from '../../base/words.ts';
import { findColumn } from '../detect/names.ts';
import { normalZoneId } from '../read/zone-id.ts';

export type Properties = Record<string, unknown>;

// The best names come first. Row numbers such as OBJECTID are last: they often differ from the ids that trips carry.
const ID_NAMES = [
  /^(?:location|zone|taz) ?id$/,
  /^(?:id|geoid|taz|code)$/,
  /^(?!object|f ?id).*(?:id|code|number|num)$/,
  /^(?:object ?id|fid)$/,
];
const NAME_NAMES = [
  /^(?:zone|name|zone name|label|title)$/,
  /name|nom\b|nombre|назв|наимен|名[称稱前]?$/,
  /neighbou?rhood|district|community|region|area/,
];

const textOf = (value: unknown) => (typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '');

/** Gives each zone a name and an id from its properties. */
export function labelZones(file: string, all: Properties[], options: ZoneOptions): Pick<Zone, 'name' | 'id'>[] {
  const keys = [...new Set(all.flatMap(Object.keys))];
  const isWords = (key: string) =>
    all.some((one) => textOf(one[key]) !== '' && Number.isNaN(parseNumber(textOf(one[key]))));
  const matching = (patterns: RegExp[], among: string[]) =>
    patterns.flatMap((pattern) => among.filter((key) => pattern.test(wordsOf(key))));
  const given = (wanted?: string) => (wanted === undefined ? undefined : keys[findColumn(file, keys, wanted)]);

  const wordy = keys.filter(isWords);
  const idKey = given(options.zoneKey) ?? matching(ID_NAMES, keys).at(0);
  const nameKey =
    given(options.zoneName) ??
    [...matching(NAME_NAMES, wordy), ...matching(NAME_NAMES.slice(0, 1), keys), ...wordy].at(0);
  return all.map((one) => {
    const name = nameKey === undefined ? '' : textOf(one[nameKey]);
    const id = normalZoneId(idKey === undefined ? name : textOf(one[idKey]));
    return { name: name || (id ?? ''), id };
  });
}
