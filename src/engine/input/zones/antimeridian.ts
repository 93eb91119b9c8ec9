// Events have longitudes from -180° to 180°, so a zone that reaches beyond is cut there and moved back.
import type { ToDegrees } from '../crs/index.ts';

export type Path = number[][];

/** In degrees, an edge this long is taken to go the short way round: 179° to -179°, but not -100° to 100°. */
export const JUMP = 300;
/** Exports overshoot 180° by a rounding error. */
const SLACK = 1e-6;

export const isBeyond180 = (lon: number) => Math.abs(lon) > 180 + SLACK;

function rangeOf(path: Path, axis: number): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const point of path) [low, high] = [Math.min(low, point[axis]), Math.max(high, point[axis])];
  return [low, high];
}

/** Removes a ring's jumps in longitude, by adding to each point the turns of 360° that `turnsAt` found before it. */
function unwound(ring: Path, turnsAt: (end: number) => number): Path {
  let turns = 0;
  const path = ring.map(([x, y], at) => {
    if (at > 0) turns += turnsAt(at);
    return [x + 360 * turns, y];
  });
  if (turns === 0) return path;
  // The ring goes round the globe, so it encloses a pole and must be closed through it.
  const [south, north] = rangeOf(path, 1);
  const pole = south + north < 0 ? -90 : 90;
  return [...path, [path[0][0] + 360 * turns, pole], [path[0][0], pole], path[0]];
}

/** Returns a closed ring without its jumps from 179° to -179°, or the very same array if it has none. */
export function withoutJumps(ring: Path): Path {
  const edges = ring.length - 1;
  const step = (end: number) => {
    const at = (end + edges - 1) % edges;
    return ring[at + 1][0] - ring[at][0];
  };
  const isBoxSide = (end: number) => step(end - 1) === 0 && step(end + 1) === 0;
  const turnsAt = (end: number) => {
    const length = Math.abs(step(end));
    if (length < JUMP) return 0;
    const turn = -Math.sign(step(end));
    // From 180° to -180° is the side of a world-wide shape, unless the outline just carries on across it.
    const carriesOn = [end - 1, end + 1].every((other) => step(other) * turn > 0 && Math.abs(step(other)) <= 90);
    return length < 360 - SLACK || carriesOn ? turn : 0;
  };
  const jumps = [...ring.keys()].filter((end) => end > 0 && turnsAt(end) !== 0);
  if (jumps.length === 0) return ring;
  const [south, north] = rangeOf(ring, 1);
  const isOpen = jumps.reduce((sum, end) => sum + turnsAt(end), 0) !== 0;
  // Leave alone a box that stops just short of the map's edges: its long sides are not jumps.
  return jumps.every(isBoxSide) && (isOpen || north - south > 90) ? ring : unwound(ring, turnsAt);
}

/** Whether an edge spans over half the globe, and may have been meant to go the other way round. */
export function hasDoubtfulEdge(ring: Path): boolean {
  return ring.some(([x], at) => {
    const length = at === 0 ? 0 : Math.abs(x - ring[at - 1][0]);
    return length > 180 && length < 360 - SLACK;
  });
}

/** Converts a closed, projected ring to degrees without jumps. Long edges are subdivided to learn their direction. */
export function unprojected(ring: Path, toDegrees: ToDegrees): Path {
  const path = [toDegrees(ring[0][0], ring[0][1])];
  for (let at = 1; at < ring.length; at++) {
    const [[x1, y1], [x2, y2]] = [ring[at - 1], ring[at]];
    const end = toDegrees(x2, y2);
    const steps = Math.abs(end[0] - path[path.length - 1][0]) > 45 ? 128 : 1;
    for (let step = 1; step < steps; step++) {
      const between = toDegrees(x1 + ((x2 - x1) * step) / steps, y1 + ((y2 - y1) * step) / steps);
      if (between.every(Number.isFinite)) path.push(between);
    }
    path.push(end);
  }
  return unwound(path, (end) => Math.round((path[end - 1][0] - path[end][0]) / 360));
}

/** The part of a closed ring that lies east (`side` 1) or west (-1) of a meridian. */
function clipped(ring: Path, lon: number, side: number): Path {
  const kept: Path = [];
  for (let at = 1; at < ring.length; at++) {
    const [[x1, y1], [x2, y2]] = [ring[at - 1], ring[at]];
    if ((x1 - lon) * side >= 0) kept.push([x1, y1]);
    if ((x1 - lon) * (x2 - lon) < 0) kept.push([lon, y1 + ((y2 - y1) * (lon - x1)) / (x2 - x1)]);
  }
  return kept.some(([x]) => x !== lon) ? [...kept, kept[0]] : [];
}

function piecesOf(ring: Path): Map<number, Path> {
  const [west, east] = rangeOf(ring, 0);
  const pieces = new Map<number, Path>();
  for (let turn = Math.floor((west + SLACK + 180) / 360); 360 * turn - 180 < east - SLACK; turn++) {
    const piece = clipped(clipped(ring, 360 * turn - 180, 1), 360 * turn + 180, -1);
    // Rounding undoes the error of the subtraction: 300.1 - 360 must be the -59.9 that an event on the edge has.
    const moved = piece.map(([x, y]) => [turn === 0 ? x : Number((x - 360 * turn).toFixed(12)), y]);
    if (moved.length > 0) pieces.set(turn, moved);
  }
  return pieces;
}

/** Cuts an outer ring and its holes, which must be closed and without jumps, into polygons between -180° and 180°. */
export function cutAt180(rings: Path[]): Path[][] {
  if (!rings.some((ring) => ring.some(([x]) => isBeyond180(x)))) return [rings];
  const [west, east] = rangeOf(rings[0], 0);
  const polygons = new Map([...piecesOf(rings[0])].map(([turn, piece]) => [turn, [piece]]));
  const [first] = polygons.values();
  if (!first) return [rings];
  for (const hole of rings.slice(1)) {
    const [low, high] = rangeOf(hole, 0);
    const turns = Math.round((west + east - low - high) / 720);
    for (const [turn, piece] of piecesOf(hole)) (polygons.get(turn + turns) ?? first).push(piece);
  }
  return [...polygons.values()];
}
