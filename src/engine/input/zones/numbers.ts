// The numbers that zones carry as properties.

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

/** Those that some zone has a number in. */
export function numberProperties(set: ZoneSet): string[] {
  return keysOf(set).filter((key) => set.properties?.some((one) => !Number.isNaN(numberOf(one[key]))));
}

/**
 * By zone, NaN where there is no number. Features of one zone that differ are taken for its parts, and are added up.
 * Where they all agree, the number is taken for the whole zone's.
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
