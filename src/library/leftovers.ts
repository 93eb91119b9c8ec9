// The temporary files and unfinished output that must not outlast the process.

const cleanUps = new Set<() => void>();
let onChange = (_hasAny: boolean) => {};

/** Call it before making the files. The function that it returns removes them, and may be called again. */
export function leftover(cleanUp: () => void): () => void {
  cleanUps.add(cleanUp);
  onChange(true);
  return () => {
    if (!cleanUps.delete(cleanUp)) return;
    cleanUp();
    onChange(cleanUps.size > 0);
  };
}

export function watchLeftovers(listener: typeof onChange): void {
  onChange = listener;
  listener(cleanUps.size > 0);
}

/** For a process that is about to exit. */
export function removeLeftovers(): void {
  for (const cleanUp of cleanUps) cleanUp();
  cleanUps.clear();
}
