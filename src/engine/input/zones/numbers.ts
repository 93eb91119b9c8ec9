// Reads numeric properties of zones.

import { InputError } from '../../base/errors.ts';
import { mention } from '../../base/options/mention.ts';
import type { Zone, ZoneSet } from '../../base/shapes/zone.ts';
import { typedNumber } from '../../events/select/values.ts';
import { findColumn } from '../detect/names.ts';

const numberOf = (value: unknown) =>
  typeof value === 'number' || typeof value === 'string' ? typedNumber(String(value).trim()) : Number.NaN;

function keysOf({ properties = [] }: ZoneSet): string[] {
  const keys = new Set<string>();
  for (const one of properties) for (const key in one) keys.add(key);
  return [...keys];
}

/** Lists the properties that hold a number for at least one zone. */
export function numberProperties(set: ZoneSet): string[] {
  return keysOf(set).filter((key) => set.properties?.some((one) => !Number.isNaN(numberOf(one[key]))));
}

/**
 * Returns a number for each zone, or NaN. If a zone's features have different numbers, they are added up as its parts.
 * If they all have the same number, it is taken to describe the whole zone.
 */
export function zoneNumbers(set: ZoneSet, zones: Zone[], wanted: string): { name: string; numbers: Float64Array } {
  const keys = keysOf(set);
  if (keys.length === 0) {
    const fix = set.properties ? 'Use a zone file that has them' : `Give the zone file too${mention('zones')}`;
    throw new InputError(set.file, `these zones have no properties to take numbers from. ${fix}.`);
  }
  const name = keys[findColumn(set.file, keys, wanted)];
  const numbers = Float64Array.from(zones, ({ features = [] }) => {
    const parts = features.map((feature) => numberOf(set.properties?.[feature][name]));
    return parts.every((part) => part === parts[0]) ? parts[0] : parts.reduce((sum, part) => sum + part);
  });
  return { name, numbers };
}
