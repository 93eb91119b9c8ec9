import type { Options } from '../engine/options/table.ts';
import { occupancyOf } from '../engine/plan/fit-to-test.ts';
import { planGrid, planSteps, type Survey } from '../engine/plan/plan.ts';
import { gridRequest } from '../engine/plan/request.ts';
import { PRESETS, presetFor } from '../engine/presets.ts';
import { columnRoles } from '../engine/read/layout.ts';
import type { PointFile, Slot } from '../engine/read/point-file.ts';
import { emptySummary, mergeSummaries, type Summary } from '../engine/read/summary.ts';
import type { Selection } from '../engine/select/selection.ts';
import { type Events, requirePoints } from '../engine/source.ts';
import type { PresetName } from '../engine/stats/rules.ts';
import type { FoldJob, FoldName, ResultOf, SpecOf } from '../engine/tally/folds.ts';
import type { TallySpec } from '../engine/tally/tally.ts';
import { listSome } from '../engine/words.ts';
import type { Pool, Watch } from './pool.ts';

/** A file is in few data sets at once: that of the cells, of the zones, and a side of a join. */
const DATASETS_REMEMBERED = 4;
const datasets = new WeakMap<PointFile, Dataset[]>();

/** Files of events as one data set. Folds that are asked for together share one pass over it. */
export class Dataset implements Events {
  readonly name: string;
  readonly preset: PresetName | null;
  readonly hasCoordinates: boolean;
  readonly hasZoneIds: boolean;
  readonly weight: string | null;
  readonly zones = null;
  readonly events = this;
  private gathering: { jobs: FoldJob[]; results: Promise<unknown[]> } | null = null;
  private isSettled = false;
  private readonly remembered = new Map<string, { key: string; subject: unknown; result: Promise<unknown> }>();

  /** The same data set for the same files, so that it is read once and remembers its tallies. */
  static of(pool: Pool, files: PointFile[]): Dataset {
    const known = datasets.get(files[0]) ?? [];
    const isSame = (other: Dataset) =>
      other.files.length === files.length && other.files.every((file, at) => file === files[at]);
    const dataset = known.find(isSame) ?? new Dataset(pool, files);
    datasets.set(files[0], [dataset, ...known.filter((other) => other !== dataset)].slice(0, DATASETS_REMEMBERED));
    return dataset;
  }

  private constructor(
    private readonly pool: Pool,
    readonly files: PointFile[],
  ) {
    const layouts = files.map(({ layout }) => layout);
    const names = files.map(({ input }) => input.name);
    const presets = Object.keys(PRESETS) as PresetName[];
    this.name = listSome(names, 3, 200);
    this.preset = presets.find((name) => layouts.every(({ known }) => known?.preset === name)) ?? null;
    this.hasCoordinates = layouts.some(({ place }) => place.kind !== 'zoneId');
    this.hasZoneIds = layouts.some(({ place }) => place.kind === 'zoneId');
    this.weight = columnRoles(layouts[0]).weight;
  }

  get slots(): Slot[] {
    return this.files.flatMap(({ slots }) => slots);
  }

  get open() {
    return this.pool.host.open;
  }

  get signal() {
    return this.pool.watch.signal;
  }

  get rereads(): boolean {
    return !this.slots.every((slot) => this.pool.isKept(slot));
  }

  async read(): Promise<void> {
    if (this.isSettled) return;
    // Where more questions will follow, gathering what a grid is planned from now spares a pass later.
    await (this.pool.keeps ? this.rememberedFold('profile', null) : this.nextPass().results);
  }

  async fold<Name extends FoldName>(name: Name, spec: SpecOf<Name>, selection: Selection = []) {
    const { jobs, results } = this.nextPass();
    const at = jobs.push({ name, spec, selection }) - 1;
    return (await results)[at] as ResultOf<Name>;
  }

  summary(): Summary {
    return this.files.reduce((summary, file) => mergeSummaries(summary, file.summary()), emptySummary());
  }

  assumptions(): string[] {
    return [...new Set(this.files.flatMap((file) => file.assumptions().map((text) => `${file.input.name}: ${text}`)))];
  }

  async planGrid(options: Options) {
    const { grid, fitsGridToTest } = presetFor(options, this.preset);
    return grid ?? planGrid({ ...gridRequest(options), isForTest: fitsGridToTest }, this.survey());
  }

  planSteps(options: Options) {
    return planSteps(gridRequest(options), this.survey());
  }

  tally(spec: TallySpec) {
    const { space, steps } = spec;
    const zones = 'zones' in space ? space.zones : null;
    const topic = `${space.kind} ${zones && steps.kind}`;
    return this.remember(topic, zones ? steps : spec, zones, () => this.fold('tally', spec));
  }

  private survey(): Survey {
    return {
      profile: async () => {
        // A grid that is chosen from the data takes several passes.
        this.pool.keeps = true;
        const profile = await this.rememberedFold('profile', null);
        requirePoints(this);
        return profile;
      },
      extent: (fences) => this.rememberedFold('extent', fences),
      summary: () => this.summary(),
      occupancy: (grid) =>
        this.remember(`occupancy ${grid.space.lat.size}`, grid, null, async () =>
          occupancyOf((await this.fold('tally', { ...grid, weight: null })).counts),
        ),
    };
  }

  private rememberedFold<Name extends FoldName>(name: Name, spec: SpecOf<Name>): Promise<ResultOf<Name>> {
    return this.remember(name, spec, null, () => this.fold(name, spec));
  }

  /** Keeps the last result on each topic. `spec` is compared by value, and `subject`, which is large, by identity. */
  private remember<Result>(topic: string, spec: unknown, subject: unknown, make: () => Promise<Result>) {
    const key = JSON.stringify(spec);
    const last = this.remembered.get(topic);
    if (last?.key === key && last.subject === subject) return last.result as Promise<Result>;
    const result = make();
    this.remembered.set(topic, { key, subject, result });
    result.catch(() => this.remembered.get(topic)?.result === result && this.remembered.delete(topic));
    return result;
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
      const current = new Set(this.slots);
      const replaced = read.filter((slot) => !current.has(slot));
      this.isSettled = replaced.length === 0;
      if (this.isSettled) return results;
      await pool.forget((slot) => replaced.includes(slot));
    }
  }
}
