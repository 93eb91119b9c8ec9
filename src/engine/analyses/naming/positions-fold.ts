// Samples the distinct positions, and counts all the events at each. Positions are picked by their hash,
// so the sample does not depend on the order of the rows, and its size does not grow with the data.

import type { FoldKind } from '../../events/fold.ts';
import { keyOfNames, NAME_KINDS } from '../../input/read/layout.ts';
import type { Events } from '../../sources/source.ts';

const MOST_POSITIONS = 2000;
export const POSITION_HASHES = 2 ** 30;

export interface Position {
  x: number;
  y: number;
  events: number;
  /** For each of `NAME_KINDS`, the hash of one name that is used there, or 0, and the part where it was met. */
  names: number[];
  parts: number[];
}

export interface PositionSample {
  /** Positions whose hash is below this are in the sample. */
  limit: number;
  byHash: Map<number, Position>;
}

function thinned(sample: PositionSample): PositionSample {
  const dropFrom = (limit: number) => {
    for (const hash of sample.byHash.keys()) if (hash >= limit) sample.byHash.delete(hash);
  };
  for (dropFrom(sample.limit); sample.byHash.size > MOST_POSITIONS; dropFrom(sample.limit)) sample.limit /= 2;
  return sample;
}

/** Of several names at one position the one with the highest hash is kept, which does not depend on their order. */
function keepName(position: Position, kind: number, name: number, part: number): void {
  if (name <= position.names[kind]) return;
  position.names[kind] = name;
  position.parts[kind] = part;
}

/** Two positions may have one hash. The one further west, or else south, then stands for both. */
function keepPlace(position: Position, x: number, y: number): void {
  if ((x - position.x || y - position.y) < 0) Object.assign(position, { x, y });
}

function hashOf(x: number, y: number): number {
  const mixed = Math.imul((x * 1e7) | 0, 0x9e3779b1) ^ Math.imul((y * 1e7) | 0, 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >>> 2;
}

/**
 * Returns the index of the next event whose position is in the sample, or `length`. This loop skips nearly all events.
 */
function nextSampled(x: Float64Array, y: Float64Array, from: number, length: number, limit: number): number {
  let at = from;
  while (at < length && hashOf(x[at], y[at]) >= limit) at++;
  return at;
}

export const positionsFold: FoldKind<null, PositionSample> = {
  name: 'positions',
  start() {
    const sample: PositionSample = { limit: POSITION_HASHES, byHash: new Map() };
    return {
      add({ length, x, y, columns }, part) {
        if (columns.zoneId) return;
        const named = NAME_KINDS.flatMap((name, kind) => {
          const hashes = columns[keyOfNames(name)]?.values;
          return hashes ? { kind, hashes } : [];
        });
        const next = (from: number) => nextSampled(x, y, from, length, sample.limit);
        for (let i = next(0); i < length; i = next(i + 1)) {
          const hash = hashOf(x[i], y[i]);
          let position = sample.byHash.get(hash);
          if (!position) {
            position = { x: x[i], y: y[i], events: 0, names: NAME_KINDS.map(() => 0), parts: NAME_KINDS.map(() => 0) };
            if (sample.byHash.set(hash, position).size > MOST_POSITIONS) thinned(sample);
          }
          position.events++;
          keepPlace(position, x[i], y[i]);
          for (const { kind, hashes } of named) keepName(position, kind, hashes[i], part);
        }
      },
      result: () => sample,
    };
  },

  merge(a, b) {
    for (const [hash, position] of b.byHash) {
      const known = a.byHash.get(hash);
      if (!known) {
        a.byHash.set(hash, position);
        continue;
      }
      known.events += position.events;
      keepPlace(known, position.x, position.y);
      for (const kind of NAME_KINDS.keys()) keepName(known, kind, position.names[kind], position.parts[kind]);
    }
    return thinned({ limit: Math.min(a.limit, b.limit), byHash: a.byHash });
  },
};

/** Returns the sampled positions in the order of their hashes, which is as good as random. */
export async function positionsOf(events: Events): Promise<Position[]> {
  const { byHash } = await events.rows.rememberedFold(positionsFold, null);
  return [...byHash].sort(([a], [b]) => a - b).map(([, one]) => one);
}

/** How many rows lie at the position of the median row: 1 for exact positions, and many for docks or junctions. */
export function rowsPerPosition(positions: Position[]): number {
  const counts = positions.map(({ events }) => events).sort((a, b) => a - b);
  // One default address can hold most of a file, and says nothing of how the other positions were recorded.
  const usual = counts.slice(0, counts.length - Math.floor(counts.length / 100));
  let left = usual.reduce((sum, count) => sum + count, 0) / 2;
  for (const count of usual) {
    left -= count;
    if (left <= 0) return count;
  }
  return 1;
}
