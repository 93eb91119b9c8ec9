// What a group of places is called: by its events, or else by the zone that it lies in, or else by the nearest town.
import type { Events } from '../source.ts';
import type { Space } from '../space/space.ts';
import type { TallySpec } from '../tally/tally.ts';
import { Polygon } from '../zones/polygon.ts';
import { areaKm2, polygonsOf, type ZoneSet } from '../zones/zone.ts';
import { type SpotEvidence, spotEvidence } from './evidence.ts';

export interface Named {
  name: string;
  namedBy: 'column' | 'zone' | 'town';
  /** The centre of its peak. */
  lon: number;
  lat: number;
}

/** `events` is null for saved counts, which hold no names. */
export interface Namers {
  events: Events | null;
  zones: ZoneSet | null;
}

/** Of the smallest zone there. Bare rectangles have no names. */
function zoneNameAt(set: ZoneSet | null, [lon, lat]: [number, number]): string | undefined {
  const holding = (set && !set.bare ? set.zones : []).filter((zone) => {
    const [west, south, east, north] = zone.bounds;
    const isNear = lon >= west && lon <= east && lat >= south && lat <= north;
    return isNear && new Polygon(polygonsOf(zone).flat(), zone.bounds).covers(lon, lat);
  });
  return holding.sort((a, b) => areaKm2(a) - areaKm2(b)).at(0)?.name;
}

/** A group of zones takes the name of its `leader`, the one that stands out most by itself: its peak may be a mere neighbour. */
export async function nameGroups(
  groups: { places: number[]; peak: number; leader: number }[],
  space: Space,
  spec: TallySpec,
  { events, zones }: Namers,
): Promise<(Named & { evidence?: SpotEvidence })[]> {
  const groupOfPlace = new Int32Array(space.size).fill(-1);
  for (const [group, { places }] of groups.entries()) for (const place of places) groupOfPlace[place] = group;
  const evidence = events ? await spotEvidence(events, spec, groupOfPlace, groups.length) : [];
  const centres = groups.map(
    ({ peak }) => space.centre(peak).map((degrees) => Number(degrees.toFixed(8))) as [number, number],
  );
  const given = centres.map(
    (centre, at) =>
      evidence[at]?.name?.text ??
      (spec.space.kind === 'zones' ? space.name(groups[at].leader) : zoneNameAt(zones, centre)),
  );
  const unnamed = centres.filter((_, at) => !given[at]);
  const towns = unnamed.length > 0 ? (await (await import('../towns/index.ts')).nameByTown(unnamed)).reverse() : [];
  return centres.map(([lon, lat], at) => ({
    name: given[at] || (towns.pop() ?? ''),
    namedBy: evidence[at]?.name ? 'column' : given[at] ? 'zone' : 'town',
    lon,
    lat,
    evidence: evidence[at],
  }));
}
