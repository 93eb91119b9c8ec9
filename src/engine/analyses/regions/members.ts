/** Pairs of an event's index in its batch and a region that holds it, by event. The arrays are reused. */
export interface Members {
  length: number;
  events: ArrayLike<number>;
  regions: ArrayLike<number>;
}
