// Words the cautions that apply to a result on zones.

import { mention } from '../base/options/mention.ts';
import type { Zone } from '../base/shapes/zone.ts';
import { areaKm2 } from '../base/shapes/zone.ts';
import { formatCount, listSome, plural } from '../base/words.ts';
import type { ZonesSpec } from '../grid/space/zones.ts';
import type { Tally } from '../grid/tally/tally.ts';
import type { Study } from './getis-ord.ts';
import type { HotCells } from './hot-cells.ts';

/** Warn about size when the 90th percentile of zone area is at least this many times the 10th. */
const UNEVEN = 3;

export function islandNotes({ zones }: ZonesSpec, { places, neighbours }: Study): string[] {
  const around = neighbours.sumAll(places, new Float64Array(places.length));
  const islands = zones.filter((_, place) => places[place] && around[place] === 1).map(({ name }) => name);
  if (islands.length === 0) return [];
  return [
    `${plural(islands.length, 'zone has no neighbour, and is its own block', 'zones have no neighbour, and each is its own block')}: ${listSome(islands, 5)}. The nearest centres would join every zone${mention('near=6')}.`,
  ];
}

function sizeNotes({ zones, per }: ZonesSpec, { study, isOfValues }: HotCells): string[] {
  const mayBeCounts = !isOfValues || study.values.every((value) => Number.isInteger(value) && value >= 0);
  if (per || !mayBeCounts) return [];
  const areas = Float64Array.from(
    zones.filter((_, place) => study.places[place]),
    areaKm2,
  ).sort();
  const ratio = areas[Math.ceil(0.9 * (areas.length - 1))] / areas[Math.floor(0.1 * (areas.length - 1))];
  const differ =
    ratio >= UNEVEN && ratio < Infinity
      ? `The large zones have ${formatCount(Number(ratio.toPrecision(2)))} times the area of the small ones. `
      : '';
  if (!differ && !isOfValues) return [];
  return [
    `${differ}Counts on zones of very different size or population mostly show size. For a rate, divide by area or by a property${mention('per')}.`,
  ];
}

export function zoneCautions(hot: HotCells): string[] {
  const {
    grid: { space },
    tally,
    study,
    isOfValues,
  } = hot;
  if (space.kind !== 'zones') return [];
  const lost = tally.counts.reduce((sum, count) => sum + count, 0) - hot.events;
  return [
    ...(space.notes ?? []),
    ...(lost > 0 && !isOfValues ? [`The zones that are left out hold ${plural(lost, 'event')}.`] : []),
    ...unknownIdNotes(space.file ?? 'the zone file', space.zones, tally),
    ...islandNotes(space, study),
    ...sizeNotes(space, hot),
  ];
}

export const byCount = (ids: Map<string, number>) => [...ids].sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1));

export function unknownIdNotes(file: string, zones: Zone[], { unknownIds }: Pick<Tally, 'unknownIds'>): string[] {
  const unknown = byCount(unknownIds);
  const trips = unknown.reduce((sum, [, count]) => sum + count, 0);
  const examples = listSome(unknown.map(([id, count]) => `${id} (${formatCount(count)})`));
  const fix = zones.some(({ id }) => id !== null)
    ? `If the wrong property was taken for the id, choose it${mention('zoneKey')}.`
    : 'Use a zone file that has ids.';
  return trips > 0
    ? [`Left out ${plural(trips, 'row')} with unknown zone ids, which ${file} does not have: ${examples}. ${fix}`]
    : [];
}
