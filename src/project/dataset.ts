import { LIMITS, MiB } from '../engine/base/limits.ts';
import { type Condition, conditionsOf, type Filters } from '../engine/base/options/conditions.ts';
import type { Options } from '../engine/base/options/table.ts';
import { EARLIEST, LATEST } from '../engine/base/time/calendar.ts';
import { listSome } from '../engine/base/words.ts';
import type { FoldKind } from '../engine/events/fold.ts';
import {
  type FirstRows,
  findIncidents,
  type Incidents,
  type Period,
  type Repeats,
} from '../engine/events/incidents/find.ts';
import { incidentRowsFold } from '../engine/events/incidents/rows-fold.ts';
import type { Selection } from '../engine/events/select/selection.ts';
import { countsIncidents, emptySummary, mergeSummaries, type Summary } from '../engine/events/summary.ts';
import { extentFold } from '../engine/grid/plan/extent-fold.ts';
import { occupancyOf } from '../engine/grid/plan/fit-to-test.ts';
import { hexagonFold } from '../engine/grid/plan/hexagon-fold.ts';
import { planHexagons, planZones } from '../engine/grid/plan/other-places.ts';
import { planGrid, planSteps, type Survey } from '../engine/grid/plan/plan.ts';
import { profileFold } from '../engine/grid/plan/profile-fold.ts';
import { type GridRequest, gridRequest, placesAsked } from '../engine/grid/plan/request.ts';
import { PRESETS, presetFor, rulesFor } from '../engine/grid/presets.ts';
import type { PresetName } from '../engine/grid/rules.ts';
import type { Grid, SquareGrid } from '../engine/grid/space/index.ts';
import type { ZonesSpec } from '../engine/grid/space/zones.ts';
import { type Grown, growingFold } from '../engine/grid/tally/growing.ts';
import { extentOfGrown, tallyOfGrown } from '../engine/grid/tally/grown.ts';
import type { TallySpec } from '../engine/grid/tally/tally.ts';
import { tallyFold } from '../engine/grid/tally/tally.ts';
import { NO_STEPS } from '../engine/grid/time/steps.ts';
import { columnRoles } from '../engine/input/read/layout.ts';
import type { PointFile } from '../engine/input/read/point-file.ts';
import { choiceFold } from '../engine/sources/choice-fold.ts';
import { type Chosen, choose, conditionsFor, requireColumns, requireSome } from '../engine/sources/choose.ts';
import { type Counting, mayRepeat, tooManyRows } from '../engine/sources/counting.ts';
import { type Events, requirePoints } from '../engine/sources/source.ts';
import type { Pool } from '../workers/pool.ts';
import { Memo } from './memo.ts';
import { Passes } from './passes.ts';

/** A file is in few data sets at once: that of the cells, of the zones, and a side of a join. */
const DATASETS_REMEMBERED = 4;
/** The page shows the cells and the zones at once, each by the row and by the incident. */
const CHOICES_REMEMBERED = 4;
/** Files up to this size are kept in memory merely to look for repeated rows. */
const KEPT_FOR_REPEATS = 200 * MiB;
const datasets = new WeakMap<PointFile, Dataset[]>();

/** Files of events as one data set, or those of their events that are chosen, counted by the row or by the incident. */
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
  readonly rows: Dataset;
  private chosen: Chosen | null = null;
  /** Set once rows are merged into incidents, or where rows are counted, once they are found to repeat. */
  private incidents: Incidents | null = null;
  /** Set if the events were counted in the pass that measured them. */
  private grown: Promise<Grown | null> | null = null;
  private readonly choices = new Map<string, Dataset>();
  private readonly memo = new Memo();

  /** The same data set for the same files, filters and counting, so that it is read once and remembers its tallies. */
  static of(pool: Pool, files: PointFile[], filters: Filters | null = null, counting: Counting | null = null): Dataset {
    const known = datasets.get(files[0]) ?? [];
    const isSame = (other: Dataset) =>
      other.files.length === files.length && other.files.every((file, at) => file === files[at]);
    const whole = known.find(isSame) ?? new Dataset(new Passes(pool, files), null, null, []);
    datasets.set(files[0], [whole, ...known.filter((other) => other !== whole)].slice(0, DATASETS_REMEMBERED));
    if (!filters && !counting) return whole;
    const choices = whole.choices;
    const key = JSON.stringify([filters, counting]);
    const merging = counting && { ...counting, rows: Dataset.of(pool, files, filters) };
    const dataset = choices.get(key) ?? new Dataset(whole.passes, whole, filters, [], merging);
    choices.delete(key);
    choices.set(key, dataset);
    for (const old of [...choices.keys()].slice(0, -CHOICES_REMEMBERED)) choices.delete(old);
    return dataset;
  }

  private constructor(
    private readonly passes: Passes,
    whole: Dataset | null,
    readonly filters: Filters | null,
    /** What its events meet besides the filters. */
    private readonly narrowing: Selection,
    private readonly counting: (Counting & { rows: Dataset }) | null = null,
  ) {
    const { files, pool } = passes;
    this.files = files;
    this.pool = pool;
    this.whole = whole ?? this;
    this.rows = counting?.rows ?? this;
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

  /** Call `read` first where incidents may be counted, because the subset must know whether rows are merged. */
  within(selection: Selection): Dataset {
    const { passes, whole, filters, counting, incidents } = this;
    const narrowing = [...this.narrowing, ...selection];
    const rows = new Dataset(passes, whole, filters, narrowing);
    if (!counting || !incidents) return rows;
    return new Dataset(passes, whole, filters, narrowing, { ...counting, isDemanded: true, rows });
  }

  async read(): Promise<void> {
    if (this.counting) return void (await this.firstRows(this.counting));
    if (this.whole !== this) return this.choose();
    if (this.passes.isSettled) return;
    // Where more questions will follow, gathering what a grid is planned from now spares a pass later.
    await (this.pool.keeps ? this.rememberedFold(profileFold, null) : this.passes.join());
  }

  async lookForRepeats(): Promise<void> {
    if (this.counting || !mayRepeat(this.files)) return;
    const { grown } = this;
    this.pool.keeps ||= !grown && this.slots.reduce((bytes, { part }) => bytes + part.bytes, 0) <= KEPT_FOR_REPEATS;
    await this.read();
    const isTooCostly = grown ? this.summary().points > LIMITS.incidentRows : this.rereads;
    const found = isTooCostly ? null : await this.findIncidents([EARLIEST, LATEST]);
    this.incidents = found?.isBeyondChance ? found : null;
  }

  async fold<Spec, Result>(kind: FoldKind<Spec, Result>, spec: Spec, more: Selection = []): Promise<Result> {
    const { counting, passes, rows } = this;
    requireColumns(this.files, this.conditions);
    const selection = [...this.conditions, ...this.narrowing, ...more];
    if (!counting) {
      const [result] = await Promise.all([
        passes.join({ kind, spec, selection }),
        this.whole !== this && this.choose(),
      ]);
      return result as Result;
    }
    // Most files have no repeats, so the first reading also does the fold by the row.
    const isByRow = more.length > 0 || !(counting.isDemanded || passes.isSettled);
    const [byRow, firstRows] = await Promise.all([
      isByRow ? rows.fold(kind, spec, more) : null,
      this.firstRows(counting),
    ]);
    if (!firstRows || more.length > 0) return byRow ?? rows.fold(kind, spec);
    return (await passes.join({ kind, spec, selection, firstRows })) as Result;
  }

  async foldRows<Spec, Result>(kind: FoldKind<Spec, Result>, spec: Spec): Promise<Result> {
    const repeats = this.counting ? await this.repeats() : undefined;
    if (!repeats) return this.rows.fold(kind, spec);
    const selection = [...this.conditions, ...this.narrowing];
    return (await this.passes.join({ kind, spec, selection, repeats })) as Result;
  }

  repeats(): Promise<Repeats | undefined> {
    const { counting } = this;
    return this.memo.get('repeats', null, null, async () =>
      counting && (await this.firstRows(counting)) ? this.incidents?.repeats() : undefined,
    );
  }

  summary(): Summary {
    const { counting, incidents: found } = this;
    const summary = counting ? this.rows.summary() : this.summaryOfRows();
    if (!found) return summary;
    const repeats = { rows: found.rows, incidents: found.incidents, caseColumn: counting?.caseColumn ?? null };
    if (!counting) return { ...summary, repeats };
    const repeated = { count: found.repeated, examples: [] };
    return { ...summary, repeats, points: summary.points - found.repeated, remarks: { ...summary.remarks, repeated } };
  }

  assumptions(): string[] {
    const ofFiles = this.files.flatMap((file) => file.assumptions().map((text) => `${file.input.name}: ${text}`));
    return [...new Set([...ofFiles, ...(this.rows.chosen?.notes ?? [])])];
  }

  async planGrid(options: Options, zones?: ZonesSpec): Promise<Grid> {
    const { grid, fitsGridToTest } = presetFor(options, this.preset);
    const request = { ...gridRequest(options), isForTest: fitsGridToTest };
    if (grid) return request.open ? { ...grid, steps: { ...grid.steps, open: request.open } } : grid;
    if (zones) return planZones(zones, request, this.survey());
    if (placesAsked(options) !== 'hexagons') {
      this.countAhead(request);
      return planGrid(request, this.survey());
    }
    const fillsArea = rulesFor(options, this.preset).studyArea === 'box';
    return planHexagons(options.hex, fillsArea, request, this.survey());
  }

  planSteps(options: Options) {
    const isForTest = presetFor(options, this.preset).fitsGridToTest;
    return planSteps({ ...gridRequest(options), isForTest }, this.survey());
  }

  tally(spec: TallySpec) {
    const { space, steps, weight } = spec;
    // Zones are counted over all time and by step, and both are wanted again. Workers need only their shapes.
    const zones = space.kind === 'zones' ? space.zones : null;
    const sent: TallySpec = zones
      ? { space: { kind: 'zones', zones, onlyIds: !this.hasCoordinates }, steps, weight }
      : spec;
    const topic = zones ? `zones ${steps.kind} ${weight}` : space.kind;
    return this.memo.get(topic, zones ? steps : spec, zones, async () => ({
      ...(await this.grownOrFolded(tallyOfGrown, tallyFold, sent)),
      filters: this.filters,
      areIncidents: countsIncidents(this.summary()),
    }));
  }

  /**
   * Cells in degrees lie where they do whatever the area, so with a step they can be counted as the events are measured.
   * Files with few enough rows to search for repeats are kept in memory for that anyway.
   */
  private countAhead({ size, step, bounds, from, to, isForTest }: GridRequest): void {
    if (!size || !('degrees' in size) || typeof step !== 'object' || (bounds ?? from ?? to) !== undefined) return;
    if (isForTest || this.whole !== this || this.hasZoneIds || this.pool.keeps || this.passes.isSettled) return;
    if (this.files.reduce((rows, file) => rows + file.likelyRows, 0) <= LIMITS.incidentRows) return;
    this.grown = this.rememberedFold(growingFold, { degrees: size.degrees, unit: step.unit, weight: this.weight });
    // The pass that fails is shared with the planner, which reports it.
    this.grown.catch(() => {});
  }

  private async grownOrFolded<Spec, Result>(
    ofGrown: (grown: Grown, spec: Spec) => Result | null,
    kind: FoldKind<Spec, Result>,
    spec: Spec,
  ): Promise<Result> {
    const grown = this.grown && (await this.grown);
    const known = grown && ofGrown(grown, spec);
    // After a pass for the extent, one for the tally follows.
    if (this.grown && !known && kind.name === extentFold.name) this.pool.keeps = true;
    return known ?? this.fold(kind, spec);
  }

  private summaryOfRows(): Summary {
    const read = this.files.reduce((summary, file) => mergeSummaries(summary, file.summary()), emptySummary());
    // A file of one moment may merely be the part that begins a day or a month.
    const coarseFiles = this.files.flatMap((file) => {
      const { precision, period } = file.summary();
      return precision !== read.precision && period[0] < period[1] ? { name: file.input.name, precision } : [];
    });
    const coarse = coarseFiles.length > 0 && { coarseFiles };
    if (!this.chosen) return { ...read, ...coarse };
    const notChosen = { count: read.points - this.chosen.summary.points, examples: [] };
    return { ...this.chosen.summary, ...coarse, periodOfFiles: read.period, remarks: { ...read.remarks, notChosen } };
  }

  /** Of a data set of rows. Null if there are too many. */
  private findIncidents(period: Period): Promise<Incidents | null> {
    return this.memo.get('incidents', period, null, async () => {
      this.pool.keeps = true;
      const [{ days }] = await Promise.all([this.whole.rememberedFold(profileFold, null), this.read()]);
      if (this.summary().points > LIMITS.incidentRows) return null;
      const dates = [...days.keys()].sort((a, b) => a - b);
      return findIncidents(await this.fold(incidentRowsFold, null), dates, period);
    });
  }

  /** Null if rows are counted after all. */
  private firstRows(counting: Counting): Promise<FirstRows | null> {
    const { rows } = this;
    return this.memo.get('first rows', null, null, async () => {
      const found = await rows.findIncidents(counting.period);
      if (!found && counting.isDemanded) throw tooManyRows(this.name, rows.summary().points);
      this.incidents = counting.isDemanded || found?.isBeyondChance ? found : null;
      return this.incidents && { isFirst: this.incidents.isFirst, weights: this.incidents.weights };
    });
  }

  /** Sums up the chosen events as part of the next pass. Throws if the filters leave none. */
  private async choose(): Promise<void> {
    const { whole, conditions, narrowing } = this;
    this.chosen = await this.memo.get('choice', null, null, async () => {
      if (narrowing.length === 0) return choose(whole, conditions);
      const { summary } = await whole.fold(choiceFold, [], [...conditions, ...narrowing]);
      return { summary, notes: [], whyEmpty: null };
    });
    requireSome(this.name, this.chosen);
  }

  private survey(): Survey {
    const { whole, narrowing } = this;
    const unfiltered = narrowing.length === 0 ? whole : this.filters || this.counting ? whole.within(narrowing) : this;
    return {
      profile: async () => {
        // A grid that is chosen from the data takes several passes.
        this.pool.keeps ||= !this.grown;
        const [profile] = await Promise.all([unfiltered.rememberedFold(profileFold, null), this.read()]);
        requirePoints(this);
        return profile;
      },
      extent: (fences) =>
        unfiltered.memo.get('extent', fences, null, () => unfiltered.grownOrFolded(extentOfGrown, extentFold, fences)),
      summary: () => unfiltered.summary(),
      chosen: () => this.summary().points,
      hexagons: (area) => {
        this.pool.keeps = true;
        return this.rememberedFold(hexagonFold, area);
      },
      inZones: async (space) =>
        (await this.tally({ space, steps: NO_STEPS, weight: null })).counts.reduce((sum, more) => sum + more, 0),
      occupancy: (grid: SquareGrid) =>
        this.memo.get(`occupancy ${grid.space.lat.size}`, grid, null, async () =>
          occupancyOf((await this.fold(tallyFold, { ...grid, weight: null })).counts),
        ),
    };
  }

  rememberedFold<Spec, Result>(kind: FoldKind<Spec, Result>, spec: Spec): Promise<Result> {
    return this.memo.get(kind.name, spec, null, () => this.fold(kind, spec));
  }
}
