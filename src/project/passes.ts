import type { PointFile, Slot } from '../engine/input/read/point-file.ts';
import type { FoldJob, Pool, Watch } from '../workers/pool.ts';

/** Goes through files of events. Jobs that are asked for together share one pass. */
export class Passes {
  /** The files have been read once, and read right. */
  isSettled = false;
  private gathering: { jobs: FoldJob[]; results: Promise<unknown[]> } | null = null;

  constructor(
    readonly pool: Pool,
    readonly files: PointFile[],
  ) {}

  get slots(): Slot[] {
    return this.files.flatMap(({ slots }) => slots);
  }

  /** With no job, it only reads. */
  async join(job?: FoldJob): Promise<unknown> {
    const { jobs, results } = this.nextPass();
    const at = job ? jobs.push(job) - 1 : -1;
    return (await results)[at];
  }

  private nextPass() {
    if (!this.gathering) {
      const jobs: FoldJob[] = [];
      const { watch } = this.pool;
      const results = new Promise((resolve) => setTimeout(resolve)).then(() => {
        this.gathering = null;
        return this.run(jobs, watch);
      });
      this.gathering = { jobs, results };
    }
    return this.gathering;
  }

  /** A pass can prove that a part began inside a quote, or that dates are the other way round. Then it is run again. */
  private async run(jobs: FoldJob[], watch: Watch): Promise<unknown[]> {
    const { files, pool } = this;
    for (;;) {
      const read = this.slots;
      const results = await pool.run(read, jobs, watch);
      if (this.isSettled) return results;
      const misaligned = () => files.flatMap((file) => file.realign() ?? []);
      for (let slots = misaligned(); slots.length > 0; slots = misaligned()) await pool.run(slots, [], watch);
      for (const file of files) file.settleDateOrder(files);
      for (const file of files) file.settleLongitudes();
      const current = new Set(this.slots);
      const replaced = read.filter((slot) => !current.has(slot));
      this.isSettled = replaced.length === 0;
      if (this.isSettled) return results;
      await pool.forget((slot) => replaced.includes(slot));
    }
  }
}
