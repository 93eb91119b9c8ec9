import { transfer } from 'comlink';
import type { FoldOrder, PassFold } from '../engine/analyses/folds.ts';
import { pause } from '../engine/base/errors.ts';
import type { OpenFile } from '../engine/input/files/bytes.ts';
import type { Part, PartReport } from '../engine/input/read/part.ts';
import { readPart } from '../engine/input/read/read-part.ts';
import { type KeptBatch, keepBatch, restoreBatch } from './kept-batch.ts';

/** The folds start loading at once, but are not awaited until a pass begins. */
const folding = import('../engine/analyses/folds.ts');

const PROGRESS_EVERY_MS = 100;

export interface ScanOrder {
  part: Part;
  /** The part's position in the data set. */
  index: number;
  /** Keep the batches under this key, if there is room for them all. Null keeps nothing. */
  key: number | null;
}

/** Asks the pool for memory to cache a batch. */
type Claim = (bytes: number) => boolean | Promise<boolean>;

/** What runs in each worker. A pass is `begin`, any number of `scan` and `replay`, then `finish`. */
export class Scanner {
  private folds: PassFold | null = null;
  private stopping = false;
  private onProgress: (bytes: number, points: number) => void = () => {};
  private claim: Claim = () => false;
  private readonly tasks = new Map<number, (from: number, to: number) => Float64Array>();
  private readonly kept = new Map<number, KeptBatch[]>();

  constructor(private readonly open: OpenFile) {}

  /** Both callbacks are about the part being scanned. */
  connect(onProgress: (bytes: number, points: number) => void, claim: Claim): void {
    this.onProgress = onProgress;
    this.claim = claim;
  }

  async begin(jobs: FoldOrder[]): Promise<void> {
    this.stopping = false;
    this.folds = jobs.length > 0 ? await (await folding).startFolds(jobs) : null;
  }

  async scan({ part, index, key }: ScanOrder): Promise<{ report: PartReport; keptBytes: number | null } | null> {
    let [bytes, points, keptBytes, told] = [0, 0, 0, performance.now()];
    let kept: KeptBatch[] | null = key === null ? null : [];
    let hadRoom: ReturnType<Claim> = true;
    const open: OpenFile = (file, start, end) => {
      const reader = this.open(file, start, end);
      return {
        close: () => reader.close(),
        read: async (into) => {
          if (this.stopping) throw new DOMException('Stopped', 'AbortError');
          const chunk = await reader.read(into);
          bytes += chunk.length;
          if (performance.now() - told > PROGRESS_EVERY_MS) {
            told = performance.now();
            this.onProgress(Math.min(bytes, part.bytes), points);
          }
          return chunk;
        },
      };
    };

    open.gunzip = this.open.gunzip;

    try {
      const batches = readPart(open, part);
      for (;;) {
        const { done, value } = await batches.next();
        // Await the previous batch's claim only now, so that reading overlaps with the pool's reply.
        if (!(await hadRoom)) kept = null;
        if (done) {
          if (kept && key !== null) this.kept.set(key, kept);
          return { report: value, keptBytes: kept && keptBytes };
        }
        this.folds?.add(value, index);
        points += value.length;
        if (!kept) continue;
        const copy = keepBatch(value);
        kept.push(copy);
        keptBytes += copy.bytes;
        hadRoom = this.claim(copy.bytes);
      }
    } catch (error) {
      if (this.stopping) return null;
      throw error;
    }
  }

  async replay(parts: { key: number; index: number }[]): Promise<void> {
    let listened = performance.now();
    for (const { key, index } of this.folds ? parts : []) {
      const batches = this.kept.get(key);
      if (!batches) throw new Error(`Expected kept batches under key ${key}`);
      for (const kept of batches) {
        if (performance.now() - listened > PROGRESS_EVERY_MS) {
          await pause();
          listened = performance.now();
        }
        if (this.stopping) return;
        const batch = restoreBatch(kept);
        this.folds?.add(batch, index);
      }
    }
  }

  finish(): unknown[] {
    const { results, buffers } = this.folds?.result() ?? { results: [], buffers: [] };
    this.folds = null;
    return transfer(results, buffers as ArrayBuffer[]);
  }

  async beginTask(key: number, name: string, spec: unknown): Promise<void> {
    this.tasks.set(key, (await folding).startTask(name, spec));
  }

  compute(key: number, from: number, to: number): Float64Array {
    const task = this.tasks.get(key);
    if (!task) throw new Error(`Expected a task under key ${key}`);
    return task(from, to);
  }

  endTask(key: number): void {
    this.tasks.delete(key);
  }

  stop(): void {
    this.stopping = true;
    this.folds = null;
  }

  forget(keys: number[]): void {
    for (const key of keys) this.kept.delete(key);
  }
}
