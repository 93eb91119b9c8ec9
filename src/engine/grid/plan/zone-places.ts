// Prepares zones as the places of Gi*: which of them take part, and the denominators of their rates.
import { InputError } from '../../base/errors.ts';
import { holds } from '../../base/geometry.ts';
import { type Mention, mention } from '../../base/options/mention.ts';
import type { Options } from '../../base/options/table.ts';
import { areaKm2, centroidOf, type Zone, type ZoneSet } from '../../base/shapes/zone.ts';
import { excerpt, listSome, plural } from '../../base/words.ts';
import { numberProperties, type ZoneNumbers, zoneNumbers } from '../../input/zones/numbers.ts';
import type { ZonesSpec } from '../space/zones.ts';

/** `zones` are the zones of `set`, with shared ids merged if the events join by id. */
export function zonePlaces(
  set: ZoneSet,
  zones: Zone[],
  byId: boolean,
  { value, per, bounds, planar }: Options,
): ZonesSpec {
  const usable = new Uint8Array(zones.length).fill(1);
  const notes: string[] = [];
  function leaveOut(isUnusable: (zone: number) => boolean, lack: string, option: Mention): void {
    const left = [...usable.keys()].filter((zone) => usable[zone] && isUnusable(zone));
    for (const zone of left) usable[zone] = 0;
    if (left.length > 0)
      notes.push(
        `Left out ${plural(left.length, 'zone')} with ${lack}: ${listSome(
          left.map((zone) => zones[zone].name),
          5,
        )}.`,
      );
    if (usable.includes(1)) return;
    const offered = option === 'value' || option === 'per' ? numberProperties(set) : [];
    const others = offered.length > 0 ? `, such as ${listSome(offered)}` : '';
    throw new InputError(set.file, `every zone has ${lack}. Choose another${mention(option)}${others}.`);
  }

  function numbersOf(property: string, option: 'value' | 'per'): ZoneNumbers {
    const found = zoneNumbers(set, zones, property);
    notes.push(...found.notes);
    const lack = `a comma in ${excerpt(found.name, 40)} that may mark thousands or decimals, as its other values have both decimal marks`;
    leaveOut(found.isUnclear, lack, option);
    return found;
  }

  if (byId) leaveOut((zone) => zones[zone].id === null, 'no id', 'zoneKey');
  if (bounds) leaveOut((zone) => !holds(bounds, ...centroidOf(zones[zone])), 'a centre outside the area', 'bounds');
  const values = value === undefined ? null : numbersOf(value, 'value');
  if (values)
    leaveOut((zone) => !Number.isFinite(values.numbers[zone]), `no number in ${excerpt(values.name, 40)}`, 'value');
  const divisors =
    per === undefined
      ? null
      : per === 'area'
        ? { name: per, numbers: Float64Array.from(zones, areaKm2) }
        : numbersOf(per, 'per');
  if (divisors) {
    const { name, numbers } = divisors;
    leaveOut(
      (zone) => !(numbers[zone] > 0 && numbers[zone] < Infinity),
      `no ${excerpt(name, 40)} above 0 to divide by`,
      'per',
    );
    if (per !== 'area' && zones.some(({ features = [] }) => features.length > 1))
      notes.push(
        `Where features share an id, their ${excerpt(name, 40)} was added up, or taken once if it is the same in all.`,
      );
  }
  return {
    ...{ kind: 'zones', zones, file: set.file, byId, isPlanar: planar, notes, usable },
    ...{ value: values?.name ?? null, per: divisors?.name ?? null },
    divisors: divisors?.numbers.map((number, zone) => (usable[zone] ? number : 0)),
  };
}
