import type { Options } from '../engine/options/table.ts';
import { occupancyOf } from '../engine/plan/fit-to-test.ts';
import { planHexagons, planZones } from '../engine/plan/other-places.ts';
import { planGrid, planSteps, type Survey } from '../engine/plan/plan.ts';
import { gridRequest, placesAsked } from '../engine/plan/request.ts';
import { PRESETS, presetFor, rulesFor } from '../engine/presets.ts';
import { columnRoles } from '../engine/read/layout.ts';
import type { PointFile } from '../engine/read/point-file.ts';
import { emptySummary, mergeSummaries, type Summary } from '../engine/read/summary.ts';
import { type Chosen, choose, conditionsFor, requireColumns, requireSome } from '../engine/select/choose.ts';
import { type Condition, conditionsOf, type Filters } from '../engine/select/conditions.ts';
import type { Selection } from '../engine/select/selection.ts';
import { type Events, requirePoints } from '../engine/source.ts';
import type { Grid, SquareGrid } from '../engine/space/index.ts';
import type { ZonesSpec } from '../engine/space/zones.ts';
import type { PresetName } from '../engine/stats/rules.ts';
import type { FoldName, ResultOf, SpecOf } from '../engine/tally/folds.ts';
import type { TallySpec } from '../engine/tally/tally.ts';
import { NO_STEPS } from '../engine/time/steps.ts';
import { listSome } from '../engine/words.ts';
import { Passes } from './passes.ts';
import type { Pool } from './pool.ts';

/** A file is in few data sets at once: that of the cells, of the zones, and a side of a join. */
const DATASETS_REMEMBERED = 4;
const datasets = new WeakMap<PointFile, Dataset[]>();

/** Files of events as one data set, or those of their events that are chosen. */
export class Dataset implements Events {
  readonly name: string;
  readonly preset: PresetName | null;
  readonly hasCoordinates: boolean;
  readonly hasZoneIds: boolean;
  readonly weight: string | null;
  readonly zones = null;
  readonly events = this;
  readonly files: PointFile[];
  readonly whole: Dataset;
  readonly conditions: Condition[];
  private readonly pool: Pool;
  private chosen: Chosen | null = null;
  private lastFiltered: Dataset | undefined;
  private readonly remembered = new Map<string, { key: string; subject: unknown; result: Promise<unknown> }>();

  /** The same data set for the same files and filters, so that it is read once and remembers its tallies. */
  static of(pool: Pool, files: PointFile[], filters: Filters | null = null): Dataset {
    const known = datasets.get(files[0]) ?? [];
    const isSame = (other: Dataset) =>
      other.files.length === files.length && other.files.every((file, at) => file === files[at]);
    const whole = known.find(isSame) ?? new Dataset(new Passes(pool, files), null, null, []);
    datasets.set(files[0], [whole, ...known.filter((other) => other !== whole)].slice(0, DATASETS_REMEMBERED));
    if (!filters) return whole;
    if (!whole.lastFiltered || JSON.stringify(whole.lastFiltered.filters) !== JSON.stringify(filters))
      whole.lastFiltered = new Dataset(whole.passes, whole, filters, []);
    return whole.lastFiltered;
  }

  private constructor(
    private readonly passes: Passes,
    whole: Dataset | null,
    readonly filters: Filters | null,
    /** What its events meet besides the filters. */
    private readonly narrowing: Selection,
  ) {
    const { files, pool } = passes;
    this.files = files;
    this.pool = pool;
    this.whole = whole ?? this;
    this.conditions = conditionsFor(files, conditionsOf(filters ?? {}));
    const layouts = files.map(({ layout }) => layout);
    const names = files.map(({ input }) => input.name);
    const presets = Object.keys(PRESETS) as PresetName[];
    this.name = listSome(names, 3, 200);
    this.preset = presets.find((name) => layouts.every(({ known }) => known?.preset === name)) ?? null;
    this.hasCoordinates = layouts.some(({ place }) => place.kind !== 'zoneId');
    this.hasZoneIds = layouts.some(({ place }) => place.kind === 'zoneId');
    this.weight = columnRoles(layouts[0]).weight;
  }

  get slots() {
    return this.passes.slots;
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

  within(selection: Selection): Dataset {
    return new Dataset(this.passes, this.whole, this.filters, [...this.narrowing, ...selection]);
  }

  async read(): Promise<void> {
    if (this.whole !== this) return this.choose();
    if (this.passes.isSettled) return;
    // Where more questions will follow, gathering what a grid is planned from now spares a pass later.
    await (this.pool.keeps ? this.rememberedFold('profile', null) : this.passes.join());
  }

  async fold<Name extends FoldName>(name: Name, spec: SpecOf<Name>, more: Selection = []) {
    requireColumns(this.files, this.conditions);
    const selection = [...this.conditions, ...this.narrowing, ...more];
    const [result] = await Promise.all([
      this.passes.join({ name, spec, selection }),
      this.whole !== this && this.choose(),
    ]);
    return result as ResultOf<Name>;
  }

  summary(): Summary {
    const read = this.files.reduce((summary, file) => mergeSummaries(summary, file.summary()), emptySummary());
    // A file of one moment may merely be the part that begins a day or a month.
    const coarseFiles = this.files.flatMap((file) => {
      const { precision, period } = file.summary();
      return precision !== read.precision && period[0] < period[1] ? { name: file.input.name, precision } : [];
    });
    const coarse = coarseFiles.length > 0 && { coarseFiles };
    if (!this.chosen) return { ...read, ...coarse };
    const notChosen = { count: read.points - this.chosen.summary.points, examples: [] };
    return { ...this.chosen.summary, ...coarse, remarks: { ...read.remarks, notChosen } };
  }

  assumptions(): string[] {
    const ofFiles = this.files.flatMap((file) => file.assumptions().map((text) => `${file.input.name}: ${text}`));
    return [...new Set([...ofFiles, ...(this.chosen?.notes ?? [])])];
  }

  async planGrid(options: Options, zones?: ZonesSpec): Promise<Grid> {
    const { grid, fitsGridToTest } = presetFor(options, this.preset);
    const request = { ...gridRequest(options), isForTest: fitsGridToTest };
    if (grid) return request.open ? { ...grid, steps: { ...grid.steps, open: request.open } } : grid;
    if (zones) return planZones(zones, request, this.survey());
    if (placesAsked(options) !== 'hexagons') return planGrid(request, this.survey());
    const fillsArea = rulesFor(options, this.preset).studyArea === 'box';
    return planHexagons(options.hex, fillsArea, request, this.survey());
  }

  planSteps(options: Options) {
    return planSteps(gridRequest(options), this.survey());
  }

  tally(spec: TallySpec) {
    const { space, steps, weight } = spec;
    // Zones are counted over all time and by step, and both are wanted again. Workers need only their shapes.
    const zones = space.kind === 'zones' ? space.zones : null;
    const sent: TallySpec = zones
      ? { space: { kind: 'zones', zones, onlyIds: !this.hasCoordinates }, steps, weight }
      : spec;
    const topic = zones ? `zones ${steps.kind} ${weight}` : space.kind;
    return this.remember(topic, zones ? steps : spec, zones, async () => ({
      ...(await this.fold('tally', sent)),
      filters: this.filters,
    }));
  }

  /** Sums up the chosen events, in the pass that is gathering. Throws if the filters leave none. */
  private async choose(): Promise<void> {
    const { whole, conditions, narrowing } = this;
    this.chosen = await this.remember('choice', null, null, async () => {
      if (narrowing.length === 0) return choose(whole, conditions);
      const { summary } = await whole.fold('choice', [], [...conditions, ...narrowing]);
      return { summary, notes: [], whyEmpty: null };
    });
    requireSome(this.name, this.chosen);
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
      hexagons: (area) => {
        this.pool.keeps = true;
        return this.rememberedFold('hexagons', area);
      },
      inZones: async (space) =>
        (await this.tally({ space, steps: NO_STEPS, weight: null })).counts.reduce((sum, more) => sum + more, 0),
      occupancy: (grid: SquareGrid) =>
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
}
