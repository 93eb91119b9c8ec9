// Starts worker threads. It imports nothing from the engine, so that they can start while the engine loads.
import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { type TransferListItem, Worker } from 'node:worker_threads';

/** The build puts the worker's script in the same folder as all the other scripts. */
const SCRIPT = 'scan-worker.js';
const LARGE_FILE = 32 * 2 ** 20;
/** The most threads to start in advance. The pool starts more if it has work for them. */
const MOST_AHEAD = 2;

function startThread() {
  // Node's ports speak the browser's protocol, so Comlink needs no adapter.
  const { port1, port2 } = new MessageChannel();
  const worker = new Worker(new URL(SCRIPT, import.meta.url), {
    workerData: { port: port2 },
    transferList: [port2 as unknown as TransferListItem],
    // The parent's flags, such as --input-type, may be wrong for a script.
    execArgv: [],
    // A worker makes little garbage, and Node's default young generation would cost each one 30 MB.
    resourceLimits: { maxYoungGenerationSizeMb: 6 },
  });
  const crashed = new Promise<string>((resolve) => {
    worker.on('error', (error) => resolve(error.message));
    worker.on('exit', (code) => resolve(`it stopped with code ${code}`));
  });
  return { endpoint: port1, terminate: () => void worker.terminate(), crashed };
}

const started: ReturnType<typeof startThread>[] = [];

export const takeThread = () => started.pop() ?? startThread();

/** Returns 0 for anything but a file. A path that cannot be read is reported later. */
function sizeOf(path: string): number {
  try {
    const stats = statSync(path);
    return stats.isFile() ? stats.size : 0;
  } catch {
    return 0;
  }
}

export const isLarge = (path: string) => sizeOf(path) > LARGE_FILE;

/** Starts threads early if any of `words` is a file. Unused ones never stop, so the process must end by `exit`. */
export function startThreadsFor(words: string[]): void {
  const count = words.some(isLarge) ? Math.min(MOST_AHEAD, availableParallelism()) : words.some(sizeOf) ? 1 : 0;
  while (started.length < count) started.push(startThread());
}
