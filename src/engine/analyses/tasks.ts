// Pure computing that is shared among the workers, which know it only by name.

/** `start` gives a function that computes one number for each of a range of items. */
export interface TaskKind<Spec> {
  readonly name: string;
  start(spec: Spec): (from: number, to: number) => Float64Array;
}

/** The items from `from` up to `to`, in pieces of `piece`. Progress is told as a share of `total`, named by `noun`. */
export interface Work {
  from: number;
  to: number;
  piece: number;
  total: number;
  noun: string;
}
