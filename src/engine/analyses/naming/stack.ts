// What is said of a spot that has most of its events at one coordinate.

import { formatCount, plural } from '../../base/words.ts';
import { NAME_KINDS } from '../../input/read/layout.ts';
import type { SpotEvidence } from './evidence.ts';
import type { Position } from './positions-fold.ts';

/** A few events at one address are not worth a remark. */
const LEAST_STACKED = 5;
/** Positions are taken to be exact if fewer than this share of them hold more than one event. */
const SHARED_WHEN_EXACT = 0.05;

export interface Stack {
  /** "412 of its 530 events have one coordinate (4.9, 52.37)." */
  fact: string;
  /** Why it may be a default address. Null at docks, stops and junctions, where sharing a point is usual. */
  doubt: string | null;
}

/** A junction has two or three streets. A default address has those of all the events that could not be placed. */
function hasManyStreets({ sample, stack }: SpotEvidence): boolean {
  const streets = sample
    .filter(({ x, y }) => x === stack?.x && y === stack.y)
    .map(({ names }) => names[NAME_KINDS.indexOf('street')])
    .filter((hash) => hash !== 0);
  const counts = new Map<number, number>();
  for (const hash of streets) counts.set(hash, (counts.get(hash) ?? 0) + 1);
  const commonest = [...counts.values()].sort((a, b) => b - a).slice(0, 3);
  return commonest.reduce((sum, count) => sum + count, 0) < streets.length / 3;
}

export function stackOf(evidence: SpotEvidence, positions: Position[], noun: string): Stack | null {
  const { stack, events } = evidence;
  if (!stack || stack.events < LEAST_STACKED) return null;
  const isExact = positions.filter((one) => one.events > 1).length < SHARED_WHEN_EXACT * positions.length;
  const reason = isExact
    ? 'Few other events share one'
    : hasManyStreets(evidence) && 'They name many different streets';
  const [lon, lat] = [stack.x, stack.y].map((degrees) => Number(degrees.toFixed(7)));
  return {
    fact: `${formatCount(stack.events)} of its ${plural(events, noun)} have one coordinate (${lon}, ${lat}).`,
    doubt: reason ? `${reason}, so it may be a default address, where events of unknown place are put.` : null,
  };
}
