// The places that a table of change has a line for.
import type { Options } from '../../base/options/table.ts';
import { parseAround } from '../../base/options/values.ts';
import { type Circle, polygonsOfCircle } from '../../base/shapes/circle.ts';
import { polygonsOf, type Ring, type ZoneSet } from '../../base/shapes/zone.ts';
import { NO_STEPS } from '../../grid/time/steps.ts';
import { needsZones, zonesFor } from '../../sources/in-zones.ts';
import type { Events } from '../../sources/source.ts';
import type { HotCells } from '../../statistics/hot-cells.ts';
import { evidenceOf } from '../naming/evidence.ts';
import { nameAll, namelessCircle } from '../naming/names.ts';
import { placeRegions } from '../regions/in-places.ts';
import type { Regions } from '../regions/regions.ts';
import { requirePositions } from '../sites/request.ts';
import { findSites } from '../sites/sites.ts';
import { namedSpots } from '../spots/spots.ts';
import { spotOutline } from '../spots/write.ts';

export type PlaceKind = 'zones' | 'spots' | 'sites' | 'circles';

export interface Place {
  name: string;
  polygons: Ring[][];
  /** The place as the only region. */
  alone(): Regions;
}

export interface Places {
  regions: Regions;
  all: Place[];
}

function ofCircles(named: (Circle & { name: string })[]): Places {
  const circles = named.map(({ lon, lat, metres }) => ({ lon, lat, metres }));
  const placeOf = (circle: Circle, at: number): Place => ({
    name: named[at].name,
    polygons: polygonsOfCircle(circle),
    alone: () => ({ kind: 'circles', circles: [circle] }),
  });
  return { regions: { kind: 'circles', circles }, all: circles.map(placeOf) };
}

function ofZones(events: Events, set: ZoneSet | null): Places {
  if (!set) throw needsZones();
  const zones = zonesFor(events, set);
  const regionsOf = (some: typeof zones) => {
    const tally = {
      space: { kind: 'zones' as const, zones: some, onlyIds: !events.hasCoordinates },
      steps: NO_STEPS,
      weight: null,
    };
    return placeRegions(
      tally,
      some.length,
      some.map((_, at) => [at]),
    );
  };
  return {
    regions: regionsOf(zones),
    all: zones.map((zone) => ({ name: zone.name, polygons: polygonsOf(zone), alone: () => regionsOf([zone]) })),
  };
}

async function ofSpots(both: Events, hot: HotCells, zones: ZoneSet | null): Promise<Places> {
  const { spots } = await namedSpots(hot, both, zones);
  const regionsOf = (some: typeof spots) =>
    placeRegions(
      { ...hot.grid, weight: null },
      hot.space.size,
      some.map(({ places }) => places),
    );
  return {
    regions: regionsOf(spots),
    all: spots.map((spot) => ({ name: spot.name, polygons: spotOutline(hot, spot), alone: () => regionsOf([spot]) })),
  };
}

async function ofOwnCircles({ whole }: Events, circles: Circle[], zones: ZoneSet | null): Promise<Places> {
  requirePositions(whole, 'there can be no circles');
  const evidence = await evidenceOf(
    whole,
    { kind: 'circles', circles },
    circles.map(() => whole.summary().points / 100),
  );
  const names = await nameAll(circles.map(namelessCircle), evidence, { events: whole, zones, around: evidence });
  return ofCircles(circles.map((circle, at) => ({ ...circle, name: names[at].name })));
}

/** Spots and sites are chosen from `both` groups together. */
export async function placesOf(
  kind: PlaceKind,
  both: Events,
  cells: () => Promise<HotCells>,
  options: Options,
  zones: ZoneSet | null,
) {
  if (kind === 'zones') return ofZones(both, zones);
  if (kind === 'spots') return ofSpots(both, await cells(), zones);
  if (kind === 'circles') return ofOwnCircles(both, (options.around ?? []).map(parseAround), zones);
  const { sitesRadius, sitesTop, from, to } = options;
  return ofCircles((await findSites(both, { sitesRadius, sitesTop, from, to }, zones)).sites);
}
