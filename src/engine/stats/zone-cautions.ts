// What a reader must know of a result on zones.
import { mention } from '../options/mention.ts';
import type { ZonesSpec } from '../space/zones.ts';
import { formatCount, listSome, plural } from '../words.ts';
import { unknownIdNotes } from '../zones/hot-zones.ts';
import { areaKm2 } from '../zones/zone.ts';
import type { Study } from './getis-ord.ts';
import type { HotCells } from './hot-cells.ts';

/** Large zones against small ones, from which size is worth a word. */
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

/** Empty for other places. */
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
