// Attaches sample points to an error about coordinates that are not degrees, so that the page can try systems on them.

const samples = new WeakMap<object, number[][]>();

export function unplaced<Refusal extends object>(error: Refusal, sample: number[][]): Refusal {
  samples.set(error, sample);
  return error;
}

export const sampleOf = (error: unknown) => (error instanceof Error ? samples.get(error) : undefined);
