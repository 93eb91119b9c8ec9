// Where a file's events lie, judged from a sample: whether two files cover one area, and which zones they fill.
import Flatbush from 'flatbush';
import { greatCircleDistance } from '../../engine/base/distance.ts';
import type { Zone } from '../../engine/base/shapes/zone.ts';
import { samplePoints } from '../../engine/input/detect/place.ts';
import { sampleOf } from '../../engine/input/detect/unplaced.ts';
import type { OpenFile } from '../../engine/input/files/bytes.ts';
import { readPieces } from '../../engine/input/read/pieces.ts';
import type { PointFile } from '../../engine/input/read/point-file.ts';
import type { ProjectFile } from '../project-file.ts';

type Positions = number[][];

/** The middle of a sample, and how far nine tenths of it reach along each axis. */
interface Area {
  centre: number[];
  reach: number[];
}

/** Files that are closer than this always lie together. It is about 50 km, or 15 km if projected numbers are feet. */
const LEAST_GAP = { degrees: 0.5, projected: 50_000 };
const MOST_SAMPLED = 4000;
/** A file is compared with the spread samples of this many others, since each sample costs a read. */
const MOST_COMPARED = 3;

function areaOf(positions: Positions): Area | null {
  if (positions.length === 0) return null;
  const ranges = [0, 1].map((axis) => {
    const sorted = Float64Array.from(positions, (position) => position[axis]).sort();
    const strays = Math.floor(sorted.length / 20);
    return [sorted[strays], sorted[sorted.length - 1 - strays]];
  });
  return {
    centre: ranges.map(([low, high]) => (low + high) / 2),
    reach: ranges.map(([low, high]) => (high - low) / 2),
  };
}

/** Two areas are near if the gap between them is no wider than the larger of them. */
function areNear(a: Area | null, b: Area | null, isProjected: boolean): boolean {
  if (!a || !b) return true;
  const allowed = Math.max(LEAST_GAP[isProjected ? 'projected' : 'degrees'], 2 * Math.max(...a.reach, ...b.reach));
  return [0, 1].every((axis) => {
    const apart = Math.abs(a.centre[axis] - b.centre[axis]);
    const shorterWay = isProjected ? apart : Math.min(apart, Math.abs(360 - apart));
    return shorterWay - a.reach[axis] - b.reach[axis] <= allowed;
  });
}

function once<Key extends object, Value>(known: WeakMap<Key, Value>, key: Key, make: () => Value): Value {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}

const headAreas = new WeakMap<object, Promise<Area | null>>();
const spreadSamples = new WeakMap<PointFile, Promise<Positions>>();

/** In degrees, or in the file's own numbers while it waits for a coordinate system. */
function headArea({ heads, opened }: ProjectFile): Promise<Area | null> {
  return once(headAreas, opened, async () => {
    const [table, layout] = [heads.at(0)?.table, opened.points?.layout];
    if (!table || !layout || layout.place.kind === 'zoneId') return areaOf(sampleOf(opened.problem) ?? []);
    const positions = samplePoints(table, layout.place);
    if (!layout.crs) return areaOf(positions);
    const toDegrees = (await import('../../engine/input/crs/index.ts')).projectionToDegrees(layout.crs.definition);
    return areaOf(positions.map(([x, y]) => [...toDegrees(x, y)]).filter(([lon, lat]) => Number.isFinite(lon + lat)));
  });
}

/** Positions from all through the file, since the head of a sorted file shows only one corner of its area. */
function spreadSample(open: OpenFile, { opened: { points } }: ProjectFile): Promise<Positions> {
  if (!points || points.layout.place.kind === 'zoneId') return Promise.resolve([]);
  return once(spreadSamples, points, async () => {
    const positions: Positions = [];
    const parts = points.slots.map(({ part }) => part);
    try {
      for await (const { length, x, y } of readPieces(open, parts))
        for (let at = 0; at < length; at += Math.ceil(length / MOST_SAMPLED)) positions.push([x[at], y[at]]);
    } catch {
      // A damaged file gets its error when it is read in full.
    }
    const stride = Math.ceil(positions.length / MOST_SAMPLED);
    return positions.filter((_, at) => at % stride === 0);
  });
}

/** Spark and Hive cut one table into files by any key, a region included, so their areas say nothing. */
export const isPartOfTable = ({ name, heads }: ProjectFile) =>
  /(?:^|[\\/])part-[^\\/]*$/.test(name) || heads.at(0)?.table?.format.partition !== undefined;

/** Whether a file covers about the same area as any of some others. A file with no coordinates may lie anywhere. */
export async function liesWith(open: OpenFile, file: ProjectFile, others: ProjectFile[]): Promise<boolean> {
  if (isPartOfTable(file) && others.some(isPartOfTable)) return true;
  const { points } = file.opened;
  const isProjected = !points || points.layout.planar;
  for (const other of others) if (areNear(await headArea(file), await headArea(other), isProjected)) return true;
  if (!points) return false;
  const own = areaOf(await spreadSample(open, file));
  for (const other of others.slice(-MOST_COMPARED))
    if (areNear(own, areaOf(await spreadSample(open, other)), isProjected)) return true;
  return false;
}

export async function metresBetween(a: ProjectFile, b: ProjectFile): Promise<number> {
  const [[lon1, lat1] = [], [lon2, lat2] = []] = (await Promise.all([a, b].map(headArea))).map((area) => area?.centre);
  return greatCircleDistance(lon1, lat1, lon2, lat2);
}

/** About how many of the zones hold an event of these files. Rows with zone ids are taken to fill all that have one. */
export async function zonesFilled(open: OpenFile, files: ProjectFile[], zones: Zone[]): Promise<number> {
  if (files.some(({ opened }) => opened.points?.layout.place.kind === 'zoneId'))
    return zones.filter(({ id }) => id !== null).length;
  const samples = await Promise.all(files.slice(0, MOST_COMPARED).map((file) => spreadSample(open, file)));
  const positions = samples.flat().filter((_, at) => at % samples.length === 0);
  if (positions.length === 0) return 0;
  const index = new Flatbush(positions.length);
  for (const [x, y] of positions) index.add(x, y);
  index.finish();
  return zones.filter(({ bounds }) => index.search(...bounds).length > 0).length;
}
