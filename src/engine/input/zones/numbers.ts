// Reads numeric properties of zones.

import { InputError } from '../../base/errors.ts';
import { mention } from '../../base/options/mention.ts';
import type { Zone, ZoneSet } from '../../base/shapes/zone.ts';
import { numberReader } from '../../base/text/decimal-mark.ts';
import { parseAmount } from '../../base/text/number.ts';
import { excerpt } from '../../base/words.ts';
import { findColumn } from '../detect/names.ts';

export interface ZoneNumbers {
  name: string;
  numbers: Float64Array;
  /** Whether the zone has no number because its comma could be read in two ways. */
  isUnclear(zone: number): boolean;
  notes: string[];
}

const isNumber = (value: unknown) =>
  typeof value === 'string'
    ? [false, true].some((decimalComma) => !Number.isNaN(parseAmount(value, decimalComma)))
    : Number.isFinite(value);

function judgementNote(file: string, property: string, text: string, number: number): string {
  const isDecimal = Math.abs(number) < 1000;
  const reason =
    isDecimal || text.includes('.') ? 'other values show a decimal comma' : 'no value shows a decimal comma';
  return `In ${excerpt(property, 40)}, "${text}" and its like were read ${isDecimal ? 'with decimals' : 'as thousands'} (${number}), since ${reason}. If that is wrong, write them in ${file} with a decimal point and no other mark.`;
}

function keysOf({ properties = [] }: ZoneSet): string[] {
  const keys = new Set<string>();
  for (const one of properties) for (const key in one) keys.add(key);
  return [...keys];
}

/** Lists the properties that hold a number for at least one zone. */
export function numberProperties(set: ZoneSet): string[] {
  return keysOf(set).filter((key) => set.properties?.some((one) => isNumber(one[key])));
}

/**
 * Returns a number for each zone, or NaN. If a zone's features have different numbers, they are added up as its parts.
 * If they all have the same number, it is taken to describe the whole zone.
 */
export function zoneNumbers(set: ZoneSet, zones: Zone[], wanted: string): ZoneNumbers {
  const keys = keysOf(set);
  if (keys.length === 0) {
    const fix = set.properties ? 'Use a zone file that has them' : `Give the zone file too${mention('zones')}`;
    throw new InputError(set.file, `these zones have no properties to take numbers from. ${fix}.`);
  }
  const name = keys[findColumn(set.file, keys, wanted)];
  const values = (set.properties ?? []).map((one) => one[name]);
  const { read, isUnclear, judged } = numberReader(values.filter((value) => typeof value === 'string'));
  const numberOf = (value: unknown) =>
    typeof value === 'string' ? read(value) : Number.isFinite(value) ? Number(value) : Number.NaN;
  const numbers = Float64Array.from(zones, ({ features = [] }) => {
    const parts = features.map((feature) => numberOf(values[feature]));
    return parts.every((part) => part === parts[0]) ? parts[0] : parts.reduce((sum, part) => sum + part);
  });
  const notes = judged === undefined ? [] : [judgementNote(set.file, name, judged, read(judged))];
  const hasUnclear = (zone: number) => (zones[zone].features ?? []).some((at) => isUnclear(String(values[at])));
  return { name, numbers, isUnclear: hasUnclear, notes };
}
