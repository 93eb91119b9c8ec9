import type { Batch } from './batch.ts';

/** Takes batches in any order, and gives plain data that can leave a worker. */
export interface Fold<Result> {
  /** `part` tells which part of the data set the batch is from. */
  add(batch: Batch, part: number): void;
  result(): Result;
}

/** Since results merge, many files, many workers and a file too large to keep are all one case. */
export interface FoldKind<Spec, Result> {
  /** Workers find the fold by this. */
  readonly name: string;
  /** Loads what `start` needs. */
  prepare?(spec: Spec): Promise<void>;
  start(spec: Spec): Fold<Result>;
  /** Those of a large result that are its own, so that a worker can hand them over with no copy. */
  buffersOf?(result: Result): ArrayBufferLike[];
  /** May reuse `a`. */
  merge(a: Result, b: Result): Result;
}

export function addInto(total: Float64Array, more: Float64Array): Float64Array {
  for (let i = 0; i < total.length; i++) total[i] += more[i];
  return total;
}
