// What a spot, a site or a surge is called: by its events, or else by the zone that it lies in, or else by a town.

import { type Circle, ringOfCircle } from '../../base/shapes/circle.ts';
import { Polygon } from '../../base/shapes/polygon.ts';
import { areaKm2, polygonsOf, type Ring, type ZoneSet } from '../../base/shapes/zone.ts';
import type { ScoredSpace } from '../../grid/space/space.ts';
import type { Events } from '../../sources/source.ts';
import { reachOf } from './centre.ts';
import { columnNames } from './column-names.ts';
import { madeDistinct } from './distinct-names.ts';
import type { SpotEvidence } from './evidence.ts';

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
  /** For small circles: all the files' events in each, whatever the filters. */
  around?: SpotEvidence[];
}

const loadTowns = () => import('../../base/towns/index.ts');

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

/** Something on the map that needs a name. */
export interface Nameless {
  polygons(): Ring[][];
  /** Stands in for the thickest of its events, if it has none with a position. */
  centre: [number, number];
  /** Set if it is made of zones: the name of the one that leads. */
  zone?: string;
  /** Names must differ only within a list, such as the sites of one district. */
  list?: string;
}

/** `evidence` has an entry for each of `areas`, unless there are no events. */
export async function nameAll(
  areas: Nameless[],
  evidence: SpotEvidence[],
  { events, zones, around }: Namers,
): Promise<Named[]> {
  const ofColumns = events ? await columnNames(events, evidence, around) : [];

  async function nameOf(at: number, lon: number, lat: number): Promise<[string, Named['namedBy']]> {
    const { covering, central, isCentralFine } = ofColumns.at(at) ?? {};
    if (covering) return [covering, 'column'];
    const zone = areas[at].zone ?? zoneNameAt(zones, lon, lat);
    if (zone) return [zone, 'zone'];
    if (central && isCentralFine) return [`around ${central}`, 'centre'];
    const [{ townHeldBy }, { nameByTown }] = await Promise.all([import('./held-town.ts'), loadTowns()]);
    const { sample = [] } = evidence.at(at) ?? {};
    const spread = evidence.at(at)?.thickest ? reachOf(sample, { x: lon, y: lat }, 0.5) : undefined;
    const held = await townHeldBy(areas[at].polygons(), [lon, lat], spread);
    if (!held && central) return [`around ${central}`, 'centre'];
    const town = held ?? (await nameByTown([[lon, lat]]))[0];
    // A town is far larger than a small circle that happens to lie at its middle.
    return [around && !/^[\d.,]+ k?m /.test(town) ? `centre of ${town}` : town, 'town'];
  }

  const named: Named[] = [];
  for (const [at, area] of areas.entries()) {
    const centre = evidence.at(at)?.thickest?.centre;
    const [lon, lat] = (centre ? [centre.x, centre.y] : area.centre).map(rounded);
    const [name, namedBy] = await nameOf(at, lon, lat);
    named.push({ name, namedBy, lon, lat });
  }
  const townAt = async (lon: number, lat: number) => (await (await loadTowns()).nearestTownFinder())(lon, lat).name;
  for (const list of new Set(areas.map((area) => area.list))) {
    const own = [...areas.keys()].filter((at) => areas[at].list === list);
    const namesakes = own.map((at) => ({ ...named[at], central: ofColumns.at(at)?.central ?? null }));
    for (const [at, name] of (await madeDistinct(namesakes, townAt)).entries()) named[own[at]].name = name;
  }
  return named;
}

export const namelessCircle = (circle: Circle): Nameless => ({
  polygons: () => [[ringOfCircle(circle)]],
  centre: [circle.lon, circle.lat],
});

/** `leader` is the place that stands out most by itself. A group of zones takes its name. */
export const namelessPlaces = (space: ScoredSpace, places: number[], leader: number): Nameless => ({
  polygons: () => places.flatMap((place) => space.polygons(place)),
  centre: space.centre(leader),
  zone: space.noun === 'zone' ? space.name(leader) : undefined,
});
