import type { Batch } from './batch.ts';

/** Takes batches in any order, and gives plain data that can leave a worker. */
export interface Fold<Result> {
  /** `part` tells which part of the data set the batch is from. */
  add(batch: Batch, part: number): void;
  result(): Result;
}

/** An aggregation whose results can be merged, so that it can be split across files, parts and workers. */
export interface FoldKind<Spec, Result> {
  /** Workers look the fold up by this name. */
  readonly name: string;
  /** Loads what `start` needs. */
  prepare?(spec: Spec): Promise<void>;
  start(spec: Spec): Fold<Result>;
  /** The buffers that a large result owns, which a worker can transfer instead of copying. */
  buffersOf?(result: Result): ArrayBufferLike[];
  /** May modify and return `a`. */
  merge(a: Result, b: Result): Result;
}

export function addInto(total: Float64Array, more: Float64Array): Float64Array {
  for (let i = 0; i < total.length; i++) total[i] += more[i];
  return total;
}
