// A space as the page sees it. The page gets shapes and words, and needs no code for any kind of place.
import { type Bounds, emptyBounds, grownBounds, METRES_PER_DEGREE, unionBounds } from '../../engine/geometry.ts';
import { coreBins } from '../../engine/plan/strays.ts';
import { describeGrid } from '../../engine/report.ts';
import { hexagonWidth } from '../../engine/space/h3.ts';
import type { Grid, SpaceSpec } from '../../engine/space/index.ts';
import type { ScoredSpace } from '../../engine/space/space.ts';
import { boundsOfZones, type Zone } from '../../engine/zones/zone.ts';
import { shapeMesh } from './mesh.ts';
import type { GridView, Shape } from './types.ts';

const SPANS_SAMPLED = 1000;
const FOCUS_BINS = 2000;
/** The share of events on each side that the camera may leave out. */
const STRAYS = 0.004;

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

/** As a map draws it: past the antimeridian it counts on from 180°. */
export function drawnCentre(space: ScoredSpace, place: number): [number, number] {
  const [[lon, lat], [west, , east]] = [space.centre(place), space.bounds(place)];
  return [lon + 360 * Math.round(((west + east) / 2 - lon) / 360), lat];
}

export function shapeOf(space: ScoredSpace, place: number): Shape {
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

/** Where nearly all the events are, or else every zone. `counts` are by place. */
export function focusOf({ space: spec }: Grid, space: ScoredSpace, counts: Float64Array): Bounds {
  if (spec.kind === 'zones') return boundsOfZones(spec.zones.filter((_, place) => spec.usable?.[place] !== 0));
  const busy = Uint32Array.from(counts.keys()).filter((place) => counts[place] > 0);
  const boxes = Array.from(busy, (place) => space.bounds(place));
  const all = boxes.reduce(unionBounds, emptyBounds());
  const [isInColumns, isInRows] = [0, 1].map((axis) => {
    const binOf = (box: Bounds) => Math.floor((FOCUS_BINS * (box[axis] - all[axis])) / (all[axis + 2] - all[axis]));
    const bins = new Float64Array(FOCUS_BINS);
    for (const [at, box] of boxes.entries()) bins[binOf(box)] += counts[busy[at]];
    const [first, last] = coreBins(bins, STRAYS) ?? [0, 0];
    return (box: Bounds) => binOf(box) >= first && binOf(box) <= last;
  });
  return boxes.filter((box) => isInColumns(box) && isInRows(box)).reduce(unionBounds, emptyBounds());
}

/** Enough places on each side for a spot to be seen where it lies. Zones are larger, and name themselves. */
export function surroundingsOf(bounds: Bounds, { kind, span: [width, height] }: GridView): Bounds {
  const around = kind === 'zones' ? 2 : 6;
  return grownBounds(bounds, around * width, around * height);
}
