// A space as the page sees it. The page gets shapes and words, and needs no code for any kind of place.

import { type Bounds, grownBounds, METRES_PER_DEGREE } from '../../base/geometry.ts';
import type { Ring, Zone } from '../../base/shapes/zone.ts';
import { hexagonWidth } from '../../grid/space/h3.ts';
import type { Grid, SpaceSpec } from '../../grid/space/index.ts';
import { describeGrid } from '../../grid/space/index.ts';
import type { ScoredSpace } from '../../grid/space/space.ts';
import type { SquaresSpec } from '../../grid/space/squares.ts';
import type { Steps } from '../../grid/time/steps.ts';
import { drawnCentre } from './framing.ts';
import { shapeMesh } from './mesh.ts';

/** A place as a map draws it. */
export interface Shape {
  bounds: Bounds;
  centre: [number, number];
  rings: Ring[];
}

export interface GridView {
  kind: SpaceSpec['kind'];
  /** What the page calls a place. */
  noun: string;
  /** The same for the same places. */
  identity: string;
  description: string;
  size: number;
  /** A usual place's width and height in degrees, and unless they are zones its width in metres. */
  span: [number, number];
  metres: number | null;
  /** Squares are many, so the page names them itself. */
  squares: SquaresSpec | null;
  /** The zones' property that stands in for events, and what divides the amounts. */
  value: string | null;
  per: string | null;
  steps: Steps;
}

const SPANS_SAMPLED = 1000;

const zoneListIds = new WeakMap<Zone[], number>();
let lastZoneListId = 0;

function identityOf(spec: SpaceSpec): string {
  if (spec.kind === 'squares') return JSON.stringify([spec.lon, spec.lat]);
  if (spec.kind === 'hexagons') {
    let hash = 0;
    for (const id of spec.ids) hash = (Math.imul(hash, 31) + Number.parseInt(id.slice(3, 11), 16)) | 0;
    return JSON.stringify([spec.resolution, spec.bounds, spec.ids.length, hash]);
  }
  if (!zoneListIds.has(spec.zones)) zoneListIds.set(spec.zones, ++lastZoneListId);
  return `zones ${zoneListIds.get(spec.zones)}`;
}

/** The median width and height of a place, in degrees. */
function spanOf(space: ScoredSpace): [number, number] {
  const count = Math.min(space.size, SPANS_SAMPLED);
  const boxes = Array.from({ length: count }, (_, at) => space.bounds(Math.floor((at * space.size) / count)));
  const median = (axis: number) => Float64Array.from(boxes, (box) => box[axis + 2] - box[axis]).sort()[count >> 1];
  return [median(0), median(1)];
}

export function gridForPage(grid: Grid, space: ScoredSpace): GridView {
  const { space: spec, steps } = grid;
  const [value, per] = spec.kind === 'zones' ? [spec.value ?? null, spec.per ?? null] : [null, null];
  return {
    ...{ steps, value, per, kind: spec.kind, noun: spec.kind === 'squares' ? 'cell' : space.noun, size: space.size },
    identity: identityOf(spec),
    description: describeGrid(grid),
    span: spanOf(space),
    metres:
      spec.kind === 'zones'
        ? null
        : spec.kind === 'squares'
          ? spec.lat.size * METRES_PER_DEGREE
          : hexagonWidth(spec.resolution),
    squares: spec.kind === 'squares' ? spec : null,
  };
}

export function placeShape(space: ScoredSpace, place: number): Shape {
  return { bounds: space.bounds(place), centre: drawnCentre(space, place), rings: space.polygons(place).flat() };
}

/** Zones may overlap, so the largest are drawn first and hide none. */
export function inDrawingOrder(space: ScoredSpace, places: Uint32Array): Uint32Array {
  if (space.noun !== 'zone') return places;
  const areaOf = ([west, south, east, north]: Bounds) => (east - west) * (north - south);
  return places.sort((a, b) => areaOf(space.bounds(b)) - areaOf(space.bounds(a)));
}

/** The zones that are in no study area. */
export function unusedOf(space: ScoredSpace) {
  const places = [...(space.usable?.keys() ?? [])].filter((place) => space.usable?.[place] === 0);
  if (places.length === 0) return null;
  return {
    mesh: shapeMesh(places.map((place) => space.polygons(place))),
    marks: places.map((place) => ({ name: space.name(place), position: drawnCentre(space, place) })),
  };
}

/** Enough places on each side for a spot to be seen where it lies. Zones are larger, and name themselves. */
export function surroundingsOf(bounds: Bounds, { kind, span: [width, height] }: GridView): Bounds {
  const around = kind === 'zones' ? 2 : 6;
  return grownBounds(bounds, around * width, around * height);
}
