// Where the events of a large drop seem to be, while it is still being read. It counts and tests nothing.
import { type Bounds, RADIANS } from '../engine/base/geometry.ts';
import { BATCH_CAPACITY, MiB } from '../engine/base/limits.ts';
import { boundsOfZones } from '../engine/base/shapes/zone.ts';
import { selector } from '../engine/events/select/selection.ts';
import { profileFold } from '../engine/grid/plan/profile-fold.ts';
import { coreArea } from '../engine/grid/plan/strays.ts';
import { axisBetween } from '../engine/grid/space/axis.ts';
import type { ScoredSpace } from '../engine/grid/space/space.ts';
import { Squares } from '../engine/grid/space/squares.ts';
import { Zones } from '../engine/grid/space/zones.ts';
import { isStream, readPieces } from '../engine/input/read/pieces.ts';
import { placesMesh } from '../engine/output/draw/mesh.ts';
import type { OpenProject } from '../project/open-project.ts';
import { type KeptBatch, keepBatch, restoreBatch } from '../workers/kept-batch.ts';
import type { ProvisionalView } from './types.ts';

/** Less than this is counted exactly in about the time that a first look would take. Compressed data holds more. */
const LEAST_BYTES = { text: 48 * MiB, other: 12 * MiB };
const CELLS_ACROSS = 72;

function squaresOver([west, south, east, north]: Bounds): Squares {
  const squeeze = Math.cos(((south + north) / 2) * RADIANS);
  const width = east - west + (east < west ? 360 : 0);
  const height = Number((Math.max(width * squeeze, north - south, 0.005) / CELLS_ACROSS).toPrecision(2));
  const lon = axisBetween(west, east, Number((height / squeeze).toPrecision(2)), true);
  return new Squares({ kind: 'squares', edges: 'decimal', lon, lat: axisBetween(south, north, height, true) });
}

function countsIn(space: ScoredSpace, batches: KeptBatch[]): Float64Array {
  const { locate } = space.locator();
  const [counts, bins] = [new Float64Array(space.size), new Int32Array(BATCH_CAPACITY)];
  for (const one of batches) {
    const batch = restoreBatch(one);
    locate(batch, bins);
    for (let i = 0; i < batch.length; i++) if (bins[i] >= 0 && bins[i] < counts.length) counts[bins[i]]++;
  }
  return counts;
}

/** Null if little is left to read, or there is nothing to draw. */
export async function provisionalOf(project: OpenProject, signal: AbortSignal): Promise<ProvisionalView | null> {
  const events = project.feeding('cells').length > 0 ? project.rowsOf(project.feeding('cells')).events : null;
  if (!events || project.options.value !== undefined) return null;
  const slots = events.files.flatMap((file) => file.slots);
  const parts = slots.map(({ part }) => part);
  const work = slots.reduce((sum, { part, report }) => {
    const kind = part.layout.format.kind === 'text' && !isStream(part) ? 'text' : 'other';
    return report ? sum : sum + part.bytes / LEAST_BYTES[kind];
  }, 0);
  const zones = events.hasCoordinates ? null : project.zoneSet?.zones;
  if (work < 1 || zones === undefined) return null;

  const [select, profile] = [selector(events.conditions), profileFold.start(null)];
  const kept = [];
  for await (const batch of readPieces(events.open, parts)) {
    signal.throwIfAborted();
    const chosen = select(batch);
    profile.add(chosen, 0);
    if (chosen.length > 0) kept.push(keepBatch(chosen));
  }
  const core = zones ? boundsOfZones(zones) : coreArea(profile.result());
  if (!core || kept.length === 0) return null;
  const space = zones ? new Zones({ kind: 'zones', zones }) : squaresOver(core);
  const counts = countsIn(space, kept);
  const places = Uint32Array.from(counts.keys()).filter((place) => counts[place] > 0);
  return {
    sampled: kept.reduce((sum, { length }) => sum + length, 0),
    isSpread: !parts.every(isStream),
    mesh: placesMesh(space, places),
    counts: Float64Array.from(places, (place) => counts[place]),
    focus: [core[0], core[1], core[2] + (core[2] < core[0] ? 360 : 0), core[3]],
  };
}
