// What a group of places is called: by its events, or else by the zone that it lies in, or else by a town.

import { Polygon } from '../../../base/shapes/polygon.ts';
import { areaKm2, polygonsOf, type ZoneSet } from '../../../base/shapes/zone.ts';
import type { Space } from '../../../grid/space/space.ts';
import type { TallySpec } from '../../../grid/tally/tally.ts';
import type { Events } from '../../../sources/source.ts';
import { reachOf } from '../centre.ts';
import { evidenceOf, type Group, type SpotEvidence } from '../evidence.ts';
import { columnNames } from './column-names.ts';
import { madeDistinct } from './distinct-names.ts';

export interface Named {
  name: string;
  /** Where the name came from. `centre` means that no name covers the spot, so the one at its centre was used. */
  namedBy: 'column' | 'centre' | 'zone' | 'town';
  /** Where its events are thickest, or with no events the centre of its leading place. */
  lon: number;
  lat: number;
}

/** `events` is null for saved counts, which hold no names. */
export interface Namers {
  events: Events | null;
  zones: ZoneSet | null;
}

const loadTowns = () => import('../../../base/towns/index.ts');

export const rounded = (degrees: number) => Number(degrees.toFixed(8));

/** The name of the smallest zone that holds a position. Bare rectangles have no names, so they are ignored. */
export function zoneNameAt(set: ZoneSet | null, lon: number, lat: number): string | undefined {
  const holding = (set && !set.bare ? set.zones : []).filter((zone) => {
    const [west, south, east, north] = zone.bounds;
    const isNear = lon >= west && lon <= east && lat >= south && lat <= north;
    return isNear && new Polygon(polygonsOf(zone).flat(), zone.bounds).covers(lon, lat);
  });
  return holding.sort((a, b) => areaKm2(a) - areaKm2(b)).at(0)?.name;
}

/** A group's `leader` is the place that stands out most by itself. A group of zones takes its name. */
export async function nameGroups(
  groups: (Group & { leader: number })[],
  space: Space,
  spec: TallySpec,
  { events, zones }: Namers,
): Promise<(Named & { evidence?: SpotEvidence })[]> {
  const evidence = events ? await evidenceOf(events, spec, space.size, groups) : [];
  const ofColumns = events ? await columnNames(events, evidence) : [];

  async function nameOf(at: number, lon: number, lat: number): Promise<[string, Named['namedBy']]> {
    const { places, leader } = groups[at];
    const { covering, central, isCentralFine } = ofColumns.at(at) ?? {};
    if (covering) return [covering, 'column'];
    const zone = spec.space.kind === 'zones' ? space.name(leader) : zoneNameAt(zones, lon, lat);
    if (zone) return [zone, 'zone'];
    if (central && isCentralFine) return [`around ${central}`, 'centre'];
    const [{ townHeldBy }, { nameByTown }] = await Promise.all([import('./held-town.ts'), loadTowns()]);
    const { sample = [] } = evidence.at(at) ?? {};
    const spread = evidence.at(at)?.thickest ? reachOf(sample, { x: lon, y: lat }, 0.5) : undefined;
    const held = await townHeldBy(
      places.flatMap((place) => space.polygons(place)),
      [lon, lat],
      spread,
    );
    if (!held && central) return [`around ${central}`, 'centre'];
    return [held ?? (await nameByTown([[lon, lat]]))[0], 'town'];
  }

  const named = [];
  for (const [at, { leader }] of groups.entries()) {
    const centre = evidence.at(at)?.thickest?.centre;
    const [lon, lat] = (centre ? [centre.x, centre.y] : space.centre(leader)).map(rounded);
    const [name, namedBy] = await nameOf(at, lon, lat);
    named.push({ name, namedBy, lon, lat, evidence: evidence.at(at) });
  }
  const names = await madeDistinct(
    named.map((one, at) => ({ ...one, central: ofColumns.at(at)?.central ?? null })),
    async (lon, lat) => (await (await loadTowns()).nearestTownFinder())(lon, lat).name,
  );
  return named.map((one, at) => ({ ...one, name: names[at] }));
}
