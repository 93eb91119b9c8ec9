import { constants } from 'node:os';
import { removeLeftovers, watchLeftovers } from '../library/leftovers.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const exit = (signal: NodeJS.Signals) => process.exit(128 + constants.signals[signal]);

/**
 * A handler runs only once the thread is free, while the system ends a process at once. So signals are left to the
 * system, except while there are files to remove, when the thread mostly waits for a disk, a pipe or Spark.
 */
export function endOnSignals(): void {
  process.on('exit', removeLeftovers);
  let isHandling = false;
  watchLeftovers((hasAny) => {
    // The system does not end the first process of a container.
    const mustHandle = hasAny || process.pid === 1;
    if (mustHandle !== isHandling) for (const signal of SIGNALS) process[mustHandle ? 'on' : 'off'](signal, exit);
    isHandling = mustHandle;
  });
}
