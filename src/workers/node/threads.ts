// This imports nothing of the engine, so that it can run before the engine has loaded.
import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { type TransferListItem, Worker } from 'node:worker_threads';

/** The build puts the worker's script beside every other. */
const SCRIPT = 'scan-worker.js';
const LARGE_FILE = 32 * 2 ** 20;
/** The pool starts any more that it has work for. */
const MOST_AHEAD = 2;

function startThread() {
  // Node's ports speak the browser's protocol, so Comlink needs no adapter.
  const { port1, port2 } = new MessageChannel();
  const worker = new Worker(new URL(SCRIPT, import.meta.url), {
    workerData: { port: port2 },
    transferList: [port2 as unknown as TransferListItem],
    // The parent's flags, such as --input-type, may be wrong for a script.
    execArgv: [],
    // It makes little garbage, and Node's usual room for that would cost each worker 30 MB.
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

/** 0 for what is no file. A path that cannot be read gets its error later. */
function sizeOf(path: string): number {
  try {
    const stats = statSync(path);
    return stats.isFile() ? stats.size : 0;
  } catch {
    return 0;
  }
}

/** Large enough for several workers. */
export const isLarge = (path: string) => sizeOf(path) > LARGE_FILE;

/** For a process that ends by `exit`, since a thread that is never taken is never stopped. `words` may hold paths. */
export function startThreadsFor(words: string[]): void {
  const count = words.some(isLarge) ? Math.min(MOST_AHEAD, availableParallelism()) : words.some(sizeOf) ? 1 : 0;
  while (started.length < count) started.push(startThread());
}
