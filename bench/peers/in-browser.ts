// Each peer gets ready, and gives the function that is timed.
import { AsyncDuckDB, DuckDBDataProtocol, VoidLogger } from '@duckdb/duckdb-wasm';
import duckDbWorker from '@duckdb/duckdb-wasm/dist/duckdb-browser-eh.worker.js?url';
import duckDbModule from '@duckdb/duckdb-wasm/dist/duckdb-eh.wasm?url';
import { wrap } from 'comlink';
import { countingSql, countsText } from './task.ts';
import type { PeerWorker } from './worker.ts';

const startWorker = () => wrap<PeerWorker>(new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }));

const peers = {
  async reading() {
    const workers = [startWorker(), startWorker()];
    return async (file: File) => {
      // At the start of a memory page, where copying is fastest.
      const middle = Math.floor(file.size / 8192) * 4096;
      const [first, second] = await Promise.all([
        workers[0].read(file.slice(0, middle)),
        workers[1].read(file.slice(middle)),
      ]);
      return String(first + second);
    };
  },
  async papa() {
    const worker = startWorker();
    return (file: File) => worker.countWithPapa(file);
  },
  async duckDb() {
    const database = new AsyncDuckDB(new VoidLogger(), new Worker(duckDbWorker));
    await database.instantiate(duckDbModule);
    const connection = await database.connect();
    return async (file: File) => {
      await database.registerFileHandle('month.csv', file, DuckDBDataProtocol.BROWSER_FILEREADER, true);
      const table = await connection.query(countingSql('month.csv'));
      return countsText(table.toArray().map((row) => row.toArray()));
    };
  },
};

export type PeerName = keyof typeof peers;

declare global {
  var timePeer: (name: PeerName) => Promise<{ seconds: number; answer: string }>;
}

globalThis.timePeer = async (name) => {
  const [file] = document.querySelector('input')?.files ?? [];
  const run = await peers[name]();
  const started = performance.now();
  const answer = await run(file);
  return { answer, seconds: (performance.now() - started) / 1000 };
};
