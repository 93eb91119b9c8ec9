// Files plus options give results. The page, the command and the library are three faces on this.

import { analyseCells, analyseZones, needsZones } from '../engine/analyses/cells/find.ts';
import { checkCells } from '../engine/analyses/check/check-cells.ts';
import { checkZones } from '../engine/analyses/check/check-zones.ts';
import type { Comparison } from '../engine/analyses/check/differences.ts';
import type { Compared } from '../engine/analyses/compare/compare.ts';
import { comparisonNotes } from '../engine/analyses/compare/words.ts';
import { countQuery, listQuery, type QueryRequest, type Sides } from '../engine/analyses/queries/run.ts';
import { positionsOf } from '../engine/analyses/spots/positions-fold.ts';
import { namedSpots, type Spots, spotNotes } from '../engine/analyses/spots/spots.ts';
import type { HotZones } from '../engine/analyses/zones/hot-zones.ts';
import { InputError } from '../engine/base/errors.ts';
import { filtersOf, filtersWithPeriod } from '../engine/base/options/conditions.ts';
import { mention } from '../engine/base/options/mention.ts';
import { pickOptions } from '../engine/base/options/table.ts';
import type { ZoneSet } from '../engine/base/shapes/zone.ts';
import { excerpt } from '../engine/base/words.ts';
import { placesAsked } from '../engine/grid/plan/request.ts';
import type { Asked } from '../engine/grid/presets.ts';
import type { Answer } from '../engine/input/course-answer.ts';
import { zoneInputsAmong } from '../engine/input/course-layout.ts';
import { cellNotes, cellWarnings, type Note, sourceNotes } from '../engine/output/notes.ts';
import { type Counting, countingFor } from '../engine/sources/counting.ts';
import { requireEvents, type Source } from '../engine/sources/source.ts';
import { ZoneValues } from '../engine/sources/zone-values.ts';
import type { SparkRequest } from '../engine/spark/plan-job.ts';
import type { HotCells } from '../engine/statistics/hot-cells.ts';
import { zoneCautions } from '../engine/statistics/zone-cautions.ts';
import type { Pool } from '../workers/pool.ts';
import { Dataset } from './dataset.ts';
import type { Feed, ProjectFile } from './project-file.ts';

const zoneValues = new WeakMap<ZoneSet, { value: string; source: Source }>();

export class Project {
  /** What became of the rows, and what was chosen or assumed, for the results asked for so far. */
  readonly notes: Note[] = [];

  /** A file that cannot be opened has a `problem`, and is not used. */
  static async open(pool: Pool, files: ProjectFile[], options: Asked): Promise<Project> {
    for (const file of files) await file.open(pool.host.open, options);
    return new Project(pool, files, options);
  }

  constructor(
    private readonly pool: Pool,
    readonly files: ProjectFile[],
    readonly options: Asked,
  ) {}

  /** The same files with other options, which must not be about reading them. */
  with(change: Asked): Project {
    return new Project(this.pool, this.files, { ...this.options, ...change });
  }

  /** The files of events, or a counts folder if that came last. */
  get data(): ProjectFile[] {
    const data = this.files.filter(({ isUsable, opened }) => isUsable && (opened.points ?? opened.counts));
    return data.at(-1)?.opened.counts ? data.slice(-1) : data.filter(({ opened }) => opened.points);
  }

  /** Those of the last zone file, or else those that saved counts bring. In the page the counts' come first. */
  get zoneSet(): ZoneSet | null {
    const file = this.files.findLast(({ isUsable, opened }) => isUsable && opened.zones);
    const brought = this.data.at(0)?.opened.counts?.zones;
    return (file?.isDropped ? brought : null) ?? file?.opened.zones ?? brought ?? null;
  }

  /** The files that a result counts: by the user's switches, or else all but those that are meant for another. */
  feeding(feed: Feed): ProjectFile[] {
    const { data } = this;
    const forZones = zoneInputsAmong(data.filter(({ isDropped }) => isDropped).map(({ name }) => name));
    const isUsual = ({ name }: ProjectFile) => forZones.length === 0 || forZones.includes(name) === (feed === 'zones');
    return data.filter((file) => file.feeds[feed] ?? isUsual(file));
  }

  /** A list of files, and the files of the queries, are counted by the row. The cells' period is set by their steps. */
  source(files: Feed | ProjectFile[]): Source {
    const opened = (Array.isArray(files) ? files : this.feeding(files)).map((file) => file.opened);
    if (opened.length === 0) throw new InputError(null, `Every file is switched off for the ${files}. Switch one on.`);
    const events = opened.flatMap(({ points }) => points ?? []);
    if (opened[0].counts) return opened[0].counts;
    const { options } = this;
    if (files === 'cells') return Dataset.of(this.pool, events, filtersOf(options), this.counting(files));
    if (files === 'zones') return Dataset.of(this.pool, events, filtersWithPeriod(options), this.counting(files));
    return Dataset.of(this.pool, events, filtersOf(options));
  }

  /** A script that asks for rows needs no note about repeats. The page needs it for its switch. */
  private lookForRepeats({ events }: Source): Promise<void> | undefined {
    return this.options.count !== 'rows' || this.files[0].isDropped ? events?.lookForRepeats() : undefined;
  }

  private counting(feed: Feed): Counting | null {
    const [files, { incident }] = [this.feeding(feed), this.options];
    const lacking = incident !== undefined && files.find((file) => !file.hasColumn(incident));
    if (lacking) {
      const cause = `there is no column "${excerpt(incident, 60)}" of case numbers. Choose another, or none${mention('incident')}.`;
      throw new InputError(lacking.name, cause);
    }
    return countingFor(
      files.flatMap(({ opened }) => opened.points ?? []),
      this.options,
    );
  }

  /** What the cells are made of: events, counts, or a property of the zones. */
  get cellSource(): Source {
    const [{ value }, set] = [this.options, this.zoneSet];
    if (value === undefined) return this.answering('cells');
    if (!set) throw needsZones();
    const known = zoneValues.get(set);
    const source = known?.value === value ? known.source : new ZoneValues(set, value);
    zoneValues.set(set, { value, source });
    return source;
  }

  /** A source that can answer for the filters. */
  private answering(feed: Feed): Source {
    this.feeding(feed).at(0)?.opened.counts?.requireFilters(filtersOf(this.options));
    return this.source(feed);
  }

  async cells(): Promise<HotCells> {
    const source = this.cellSource;
    const { weight, preset, fallback, places } = this.options;
    const lacking =
      weight !== undefined && source.events && this.feeding('cells').find((file) => !file.hasColumn(weight));
    if (lacking) {
      const cause = `there is no column "${excerpt(weight, 60)}" to weigh by. Choose another, or none${mention('weight')}.`;
      throw new InputError(lacking.name, cause);
    }
    // Counts bring their own grid, and a property has none. The page's settings outlast its files, so there they give way.
    const givesWay = !source.events && this.files[0].isDropped;
    const kept = {
      ...pickOptions(this.options, ['statistic', 'rates']),
      fallback,
      places,
      preset: preset === 'robust' ? preset : undefined,
    };
    const [hot] = await Promise.all([
      analyseCells(source, givesWay ? kept : this.options, this.zoneSet),
      this.lookForRepeats(source),
    ]);
    if (hot.space.noun === 'zone') this.notes.push(...(this.zoneSet?.notes ?? []).map((text) => ({ text })));
    this.notes.push(...(hot.isOfValues ? [] : sourceNotes(source)), ...cellNotes(hot));
    const problem = hot.whyUndefined();
    if (problem) this.notes.push(...zoneCautions(hot).map((text) => ({ text })));
    if (problem) throw new InputError(null, problem);
    this.notes.push(...cellWarnings(hot, source.summary()).map((text) => ({ text: `Warning: ${text}` })));
    return hot;
  }

  /** `hot` are this project's cells, if they are at hand. */
  async spots(hot?: HotCells): Promise<Spots> {
    // Naming looks at the events again.
    this.pool.keeps = true;
    const source = this.cellSource;
    // Asked for now, the sample of positions shares a pass with the cells.
    const [cells] = await Promise.all([hot ?? this.cells(), source.events && positionsOf(source.events)]);
    const spots = await namedSpots(cells, source, this.zoneSet, this.options.cold);
    this.notes.push(...spotNotes(spots));
    return spots;
  }

  /** Where group A has more or less than its usual share. */
  async compare(): Promise<Compared> {
    // The two groups are looked at several times.
    this.pool.keeps = true;
    const source = this.answering('cells');
    const { compareGroups } = await import('../engine/analyses/compare/compare.ts');
    // A share needs no divisor. The page's settings may hold one for the cells.
    const options = { ...this.options, places: placesAsked(this.options), value: undefined, per: undefined };
    const events = requireEvents(source);
    const [compared] = await Promise.all([compareGroups(events, options, this.zoneSet), this.lookForRepeats(events)]);
    this.notes.push(...sourceNotes(source), ...comparisonNotes(compared));
    return compared;
  }

  async zones(): Promise<HotZones> {
    const source = this.answering('zones');
    // The page's settings outlast its files, so there a period gives way to counts, as the grid does.
    if (!source.events && !this.files[0].isDropped && (this.options.from ?? this.options.to) !== undefined) {
      const fix = `Leave the period out${mention('from', 'to')}, or count from the events.`;
      throw new InputError(source.name, `these are counts, and no other period can be applied to their zones. ${fix}`);
    }
    const [hot] = await Promise.all([analyseZones(source, this.zoneSet), this.lookForRepeats(source)]);
    this.notes.push(...sourceNotes(source), ...hot.notes.map((text) => ({ text })));
    return hot;
  }

  async check(answer: Answer): Promise<Comparison> {
    if (answer.kind === 'zones') return checkZones(answer, await this.zones());
    return checkCells(answer, await this.cells(), this.options);
  }

  /** Counts are of one data set, so those of the cells leave out zones that count other files. */
  async counts(feed: Feed = 'cells'): Promise<Iterable<string>> {
    const [files, ofZones] = [this.feeding(feed), this.feeding('zones')];
    const hasZones = files.length === ofZones.length && files.every((file, at) => file === ofZones[at]);
    // The period is kept in the counts' steps, so it is no filter here.
    const source = (feed === 'zones' ? this.with({ from: undefined, to: undefined }) : this).answering(feed);
    const { writeCounts } = await import('../engine/analyses/counts/write.ts');
    const { pieces, notes } = await writeCounts(source, this.options, hasZones ? this.zoneSet : null);
    this.notes.push(...sourceNotes(source), ...notes);
    return pieces;
  }

  /** `sides` are the files on each side of a distance join, where they are not all. */
  count(request: QueryRequest, sides: ProjectFile[][] = [], sampleSize = 0) {
    return this.ask(request, sides, (of) => countQuery(request, of, sampleSize));
  }

  list(request: QueryRequest, sides: ProjectFile[][] = []) {
    return this.ask(request, sides, (of) => listQuery(request, of));
  }

  /** The events are the job's sample. */
  async sparkJob(request: SparkRequest): Promise<string> {
    const sample = requireEvents(this.source('cells'));
    const { planSparkJob } = await import('../engine/spark/plan-job.ts');
    const { sql, notes } = await planSparkJob(sample, this.feeding('cells')[0].heads[0].table?.rows ?? [], request);
    this.notes.push(...notes.map((text) => ({ text })));
    return sql;
  }

  private async ask<Result>(request: QueryRequest, sides: ProjectFile[][], work: (of: Sides) => Promise<Result>) {
    const all = request.kind === 'rangeJoin' ? 'zones' : 'queries';
    const [events, others] = [0, 1].map((side) => {
      const { files } = requireEvents(this.source(sides[side]?.length ? sides[side] : all));
      return Dataset.of(this.pool, files, filtersWithPeriod(this.options));
    });
    const zones = () => {
      if (!this.zoneSet) throw needsZones();
      return this.zoneSet.zones;
    };
    const result = await work({ events, others, zones });
    this.notes.push(...[...new Set([events, others])].flatMap(sourceNotes));
    return result;
  }
}
