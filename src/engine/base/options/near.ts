import { UsageError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { excerpt, formatCount } from '../words.ts';
import { LENGTH_UNITS, parseMetres } from './length.ts';

/** The spatial weights: queen or rook contiguity, k nearest neighbours, or a distance band. */
export type Near = { kind: 'queen' | 'rook' } | { kind: 'nearest'; count: number } | { kind: 'within'; metres: number };

export function parseNear(text: string): Near {
  const word = text.trim().toLowerCase();
  if (word === 'queen' || word === 'rook') return { kind: word };
  const metres = parseMetres(word) ?? 0;
  if (metres > 0) return { kind: 'within', metres };
  if (/^[1-9]\d*$/.test(word) && Number(word) <= LIMITS.neighbours) return { kind: 'nearest', count: Number(word) };
  throw new UsageError(
    `"${excerpt(text, 40)}" does not say who is a neighbour. Use queen, rook, a number of nearest places up to ${formatCount(LIMITS.neighbours)}, such as 8, or a distance in ${LENGTH_UNITS}, such as 500m.`,
  );
}

export function describeNear(near: Near): string {
  if (near.kind === 'nearest') return `the ${formatCount(near.count)} nearest`;
  if (near.kind === 'within') return `those within ${formatCount(near.metres)} m`;
  return near.kind === 'queen' ? 'those that touch' : 'those that share an edge';
}
