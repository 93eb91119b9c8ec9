import { type Endpoint, proxy, type Remote, wrap } from 'comlink';
import type { FoldOrder } from '../engine/analyses/folds.ts';
import type { Work } from '../engine/analyses/tasks.ts';
import { asInputError, messageOf } from '../engine/base/errors.ts';
import type { FoldKind } from '../engine/events/fold.ts';
import { rowCount } from '../engine/events/summary.ts';
import type { OpenFile } from '../engine/input/files/bytes.ts';
import type { Slot } from '../engine/input/read/point-file.ts';
import type { Scanner } from './scanner.ts';

/** What differs between a browser and Node. */
export interface Host {
  open: OpenFile;
  cores: number;
  spawn(onCrash: (cause: string) => void): { endpoint: Endpoint; terminate(): void };
}

export interface Progress {
  bytes: number;
  totalBytes: number;
  rows: number;
  /** Set for a task: what `bytes` and `totalBytes` count in place of bytes. */
  noun?: string;
}

export interface Watch {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

interface PoolWorker {
  scanner: Remote<Scanner>;
  /** Rejects when the worker dies, since Comlink would wait for ever. */
  crash: Promise<never>;
  terminate(): void;
  onProgress?: (bytes: number, points: number) => void;
  /** The bytes of the memory budget granted for the part that it is scanning. */
  claimed: number;
}

export type FoldJob = Omit<FoldOrder, 'name'> & { kind: FoldKind<unknown, unknown> };

const MOST_WORKERS = 8;

/** Runs folds over parts on workers, one pass at a time. Workers cache what they read, up to `budget` bytes. */
export class Pool {
  /** Reports the progress of, and can cancel, the passes that are requested from now on. */
  watch: Watch = {};
  private workers: PoolWorker[] = [];
  private readonly kept = new Map<Slot, { worker: PoolWorker; key: number; bytes: number }>();
  private nextKey = 0;
  private lastPass: Promise<unknown> = Promise.resolve();

  constructor(
    readonly host: Host,
    private readonly budget: number,
    /** Whether to cache batches, which is worth the memory only if more passes will follow. */
    public keeps: boolean,
  ) {}

  warm(count = this.host.cores): void {
    while (this.workers.length < Math.min(count, this.host.cores, MOST_WORKERS)) this.workers.push(this.spawn());
  }

  isKept(slot: Slot): boolean {
    return this.kept.has(slot);
  }

  forget(isUnwanted: (slot: Slot) => boolean): Promise<void> {
    return this.inTurn(async () => {
      for (const [slot, { worker, key }] of this.kept) {
        if (!isUnwanted(slot)) continue;
        this.kept.delete(slot);
        await Promise.race([worker.scanner.forget([key]), worker.crash]).catch(() => {});
      }
    });
  }

  /** Gives a merged result for each job, and leaves a report in each slot. */
  run(slots: Slot[], jobs: FoldJob[], watch: Watch = {}): Promise<unknown[]> {
    return this.inTurn(() => this.pass(slots, jobs, watch));
  }

  /** Runs a task on every core. Its pieces are short and wait for no pass, so other work goes on between them. */
  async compute(name: string, spec: unknown, { from, to, piece, total, noun }: Work): Promise<Float64Array> {
    const [{ signal, onProgress }, key, results] = [this.watch, this.nextKey++, new Float64Array(to - from)];
    let [next, done] = [from, from];
    this.warm(Math.ceil((to - from) / piece));
    const work = async ({ scanner, crash }: PoolWorker) => {
      try {
        await Promise.race([scanner.beginTask(key, name, spec), crash]);
        while (next < to && !signal?.aborted) {
          const [first, end] = [next, Math.min(to, next + piece)];
          next = end;
          results.set(await Promise.race([scanner.compute(key, first, end), crash]), first - from);
          done += end - first;
          onProgress?.({ bytes: done, totalBytes: total, rows: 0, noun });
        }
      } finally {
        void scanner.endTask(key);
      }
    };
    await Promise.all(this.workers.map(work));
    signal?.throwIfAborted();
    return results;
  }

  close(): void {
    for (const worker of this.workers.splice(0)) worker.terminate();
    this.kept.clear();
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.lastPass.then(work);
    this.lastPass = result.catch(() => {});
    return result;
  }

  private spawn(): PoolWorker {
    let reject: (error: Error) => void;
    const crash = new Promise<never>((_, fail) => {
      reject = fail;
    });
    crash.catch(() => {});
    const { endpoint, terminate } = this.host.spawn((cause) => {
      this.workers = this.workers.filter((other) => other !== worker);
      for (const [slot, kept] of this.kept) if (kept.worker === worker) this.kept.delete(slot);
      terminate();
      reject(new Error(`a worker crashed: ${cause}`));
    });
    const worker: PoolWorker = { scanner: wrap<Scanner>(endpoint), crash, terminate, claimed: 0 };
    void worker.scanner.connect(
      proxy((bytes, points) => worker.onProgress?.(bytes, points)),
      proxy((bytes) => this.grant(worker, bytes)),
    );
    return worker;
  }

  private grant(worker: PoolWorker, bytes: number): boolean {
    let held = this.workers.reduce((sum, { claimed }) => sum + claimed, bytes);
    for (const part of this.kept.values()) held += part.bytes;
    const fits = held <= this.budget;
    // A part is cached whole or not at all, so a refusal also releases what was already granted for it.
    worker.claimed = fits ? worker.claimed + bytes : 0;
    return fits;
  }

  private async pass(slots: Slot[], jobs: FoldJob[], { signal, onProgress }: Watch): Promise<unknown[]> {
    signal?.throwIfAborted();
    const numbered = slots.map((slot, index) => ({ slot, index, kept: this.kept.get(slot) }));
    const unread = numbered.filter(({ kept }) => !kept);
    this.warm(Math.max(1, unread.length));
    const workers = this.workers.filter(
      (worker, at) => at < Math.max(1, unread.length) || numbered.some(({ kept }) => kept?.worker === worker),
    );
    const meter = new ProgressMeter(
      unread.map(({ slot }) => slot),
      onProgress,
    );
    const orders = jobs.map(({ kind, ...job }) => ({ name: kind.name, ...job }));
    const failures: unknown[] = [];
    const stop = (reason: unknown) => {
      if (failures.push(reason) === 1) for (const { scanner } of workers) void scanner.stop();
    };
    const onAbort = () => stop(signal?.reason);

    const work = async (worker: PoolWorker): Promise<unknown[]> => {
      let current: Slot | undefined;
      try {
        await Promise.race([worker.scanner.begin(orders), worker.crash]);
        const own = numbered.flatMap(({ index, kept }) => (kept?.worker === worker ? [{ key: kept.key, index }] : []));
        await Promise.race([worker.scanner.replay(own), worker.crash]);
        for (let next = unread.shift(); next && failures.length === 0; next = unread.shift()) {
          current = next.slot;
          await this.scan(worker, next.slot, next.index, meter);
          current = undefined;
        }
        return await Promise.race([worker.scanner.finish(), worker.crash]);
      } catch (cause) {
        const explain = (why: string) =>
          `it could not be counted (${why}). Close other programs to free memory, and try again.`;
        const error = asInputError((current ?? slots[0])?.part.input.name ?? 'The data', cause, explain);
        if (current) current.failure = messageOf(error);
        stop(error);
        return [];
      }
    };

    signal?.addEventListener('abort', onAbort);
    const results = await Promise.all(workers.map(work));
    signal?.removeEventListener('abort', onAbort);
    if (failures.length > 0) throw failures[0];
    return jobs.map(({ kind }, job) => results.map((ofWorker) => ofWorker[job]).reduce((a, b) => kind.merge(a, b)));
  }

  private async scan(worker: PoolWorker, slot: Slot, index: number, meter: ProgressMeter): Promise<void> {
    const key = this.nextKey++;
    worker.onProgress = (bytes, points) => meter.update(slot, bytes, points);
    try {
      const order = { part: slot.part, index, key: this.keeps ? key : null };
      const outcome = await Promise.race([worker.scanner.scan(order), worker.crash]);
      if (!outcome) return;
      slot.report = outcome.report;
      if (outcome.keptBytes !== null) this.kept.set(slot, { worker, key, bytes: outcome.keptBytes });
      meter.update(slot, slot.part.bytes, rowCount(outcome.report.summary));
    } finally {
      worker.claimed = 0;
      worker.onProgress = undefined;
    }
  }
}

class ProgressMeter {
  private readonly total: Progress;
  private readonly bySlot = new Map<Slot, [number, number]>();

  constructor(
    slots: Slot[],
    private readonly onProgress: Watch['onProgress'],
  ) {
    this.total = { bytes: 0, rows: 0, totalBytes: slots.reduce((sum, { part }) => sum + part.bytes, 0) };
    if (slots.length > 0) onProgress?.({ ...this.total });
  }

  update(slot: Slot, bytes: number, rows: number): void {
    const [bytesBefore, rowsBefore] = this.bySlot.get(slot) ?? [0, 0];
    this.bySlot.set(slot, [bytes, rows]);
    this.total.bytes += bytes - bytesBefore;
    this.total.rows += rows - rowsBefore;
    this.onProgress?.({ ...this.total });
  }
}
