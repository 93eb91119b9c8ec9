import { availableParallelism } from 'node:os';
import { type TransferListItem, Worker } from 'node:worker_threads';
import type { Host } from '../pool.ts';
import { openPath } from './open-path.ts';

/** The build puts the worker's script beside every other. */
const SCRIPT = 'scan-worker.js';

export const nodeHost: Host = {
  open: openPath,
  cores: availableParallelism(),
  spawn(onCrash) {
    // Node's ports speak the browser's protocol, so Comlink needs no adapter.
    const { port1, port2 } = new MessageChannel();
    const worker = new Worker(new URL(SCRIPT, import.meta.url), {
      workerData: { port: port2 },
      transferList: [port2 as unknown as TransferListItem],
      // The parent's flags, such as --input-type, may be wrong for a script.
      execArgv: [],
    });
    worker.on('error', (error) => onCrash(error.message));
    worker.on('exit', (code) => onCrash(`it stopped with code ${code}`));
    return { endpoint: port1, terminate: () => void worker.terminate() };
  },
};
