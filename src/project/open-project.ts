// A project whose files are open. It gives each analysis its inputs, and remembers the results.
import { type Analysis, FEEDS, type Feed, type Inputs } from '../engine/analyses/analysis.ts';
import { InputError } from '../engine/base/errors.ts';
import { filtersOf, filtersWithPeriod } from '../engine/base/options/conditions.ts';
import { mention } from '../engine/base/options/mention.ts';
import type { ZoneSet } from '../engine/base/shapes/zone.ts';
import { excerpt } from '../engine/base/words.ts';
import type { Asked } from '../engine/grid/presets.ts';
import type { Note } from '../engine/output/notes.ts';
import { countingFor } from '../engine/sources/counting.ts';
import { needsZones } from '../engine/sources/in-zones.ts';
import type { Source } from '../engine/sources/source.ts';
import { ZoneValues } from '../engine/sources/zone-values.ts';
import type { Pool } from '../workers/pool.ts';
import { watchedOpen } from '../workers/watched-open.ts';
import { partialNotes } from './data-sets/warnings.ts';
import { Dataset } from './dataset.ts';
import { PROJECT_VERSION, type Project, resultKey } from './project.ts';
import { openAll, type ProjectFile } from './project-file.ts';

const zoneValues = new WeakMap<ZoneSet, { value: string; source: Source }>();

/** The last result of each analysis. `zones` is set if it looked at them, since it then holds only for those zones. */
export type Remembered = Map<string, { key: string; zones?: ZoneSet | null; result: Promise<unknown> }>;

export class OpenProject {
  /** What became of the rows, and what was chosen or assumed, for the results computed so far. */
  readonly notes: Note[] = [];

  /** A file that cannot be opened has a `problem`, and is not used. */
  static async open(pool: Pool, files: ProjectFile[], options: Asked): Promise<OpenProject> {
    await openAll(watchedOpen(pool.host.open, pool.watch), files, options);
    return new OpenProject(pool, files, options);
  }

  constructor(
    private readonly pool: Pool,
    readonly files: ProjectFile[],
    readonly options: Asked,
    private readonly chosenZones = files.findLast(({ isUsable, opened }) => isUsable && opened.zones),
    private readonly remembered: Remembered = new Map(),
  ) {}

  /** The same files with other options, which must not be about reading them. */
  with(change: Asked): OpenProject {
    return new OpenProject(
      this.pool,
      this.files,
      { ...this.options, ...change },
      this.chosenZones,
      new Map(this.remembered),
    );
  }

  /** The same with files that only add to it, such as a backdrop. */
  withFiles(more: ProjectFile[]): OpenProject {
    return Object.assign(
      new OpenProject(this.pool, [...this.files, ...more], this.options, this.chosenZones, this.remembered),
      { notes: this.notes },
    );
  }

  get value(): Project {
    const fed = FEEDS.map((feed) => new Set(this.feeding(feed)));
    const files = this.files.map((file) => {
      const { id, name, size, archive, dataSet, layout, options } = file;
      const feeds = FEEDS.filter((_, at) => fed[at].has(file));
      return { id, name, size, archive, dataSet: dataSet ?? id, layout, options, feeds };
    });
    return { version: PROJECT_VERSION, files, zoneFile: this.zoneFile?.id ?? null, options: this.options };
  }

  /** The files of events, or a counts folder if that came last. */
  get data(): ProjectFile[] {
    const data = this.files.filter(({ isUsable, opened }) => isUsable && (opened.points ?? opened.counts));
    return data.at(-1)?.opened.counts ? data.slice(-1) : data.filter(({ opened }) => opened.points);
  }

  /** The zones of the zone file, or else those saved with counts. In the page, saved zones take precedence. */
  get zoneSet(): ZoneSet | null {
    const file = this.chosenZones;
    const brought = this.data.at(0)?.opened.counts?.zones;
    return (file?.isDropped ? brought : null) ?? file?.opened.zones ?? brought ?? null;
  }

  get zoneFile(): ProjectFile | undefined {
    return this.chosenZones?.opened.zones === this.zoneSet ? this.chosenZones : undefined;
  }

  /** The files that a result counts. */
  feeding(feed: Feed): ProjectFile[] {
    return this.data.filter((file) => file.feeds[feed] ?? file.usualFeeds.includes(feed));
  }

  feedsAlike(one: Feed, other: Feed): boolean {
    const [a, b] = [this.feeding(one), this.feeding(other)];
    return a.length === b.length && a.every((file, at) => file === b[at]);
  }

  /** Says so if a result counts only a part of a data set. This must go wherever the result goes. */
  partialNotes(feed: Feed): string[] {
    return partialNotes(this.files, this.feeding(feed));
  }

  /** The chosen rows of some files, whatever the period and with no merging into incidents. */
  rowsOf(files: ProjectFile[], filters = filtersOf(this.options)): Source {
    const events = files.flatMap(({ opened }) => opened.points ?? []);
    return files[0].opened.counts ?? Dataset.of(this.pool, events, filters);
  }

  /** What a result counts. The period of the cells is set by their steps, and for the others it is a filter. */
  source(feed: Feed): Source {
    const [files, { options }] = [this.feeding(feed), this];
    if (files.length === 0) throw new InputError(null, `Every file is switched off for the ${feed}. Switch one on.`);
    const { counts } = files[0].opened;
    counts?.requireFilters(filtersOf(options));
    const filters = feed === 'cells' ? filtersOf(options) : filtersWithPeriod(options);
    if (counts || feed === 'queries') return this.rowsOf(files, filters);
    this.requireColumn(files, 'incident', 'of case numbers');
    if (feed === 'cells') this.requireColumn(files, 'weight', 'to weigh by');
    const events = files.flatMap(({ opened }) => opened.points ?? []);
    return Dataset.of(this.pool, events, filters, countingFor(events, options));
  }

  /** What the cells are made of: events, counts, or a property of the zones. */
  get cellSource(): Source {
    const [{ value }, set] = [this.options, this.zoneSet];
    if (value === undefined) return this.source('cells');
    if (!set) throw needsZones();
    const known = zoneValues.get(set);
    const source = known?.value === value ? known.source : new ZoneValues(set, value);
    zoneValues.set(set, { value, source });
    return source;
  }

  /** `onZones` is called if the analysis looks at the zones. */
  inputs(analysis?: Pick<Analysis, 'groups'>, onZones = () => {}): Inputs {
    const takesValues = analysis?.groups.includes('rates') ?? false;
    return {
      options: this.options,
      isLenient: this.files[0].isDropped,
      source: (feed) => (feed === 'cells' && takesValues ? this.cellSource : this.source(feed)),
      zones: () => {
        onZones();
        return this.zoneSet;
      },
      result: (other) => {
        onZones();
        return this.run(other);
      },
      compute: (kind, spec, work) => this.pool.compute(kind.name, spec, work),
      keepEvents: () => {
        this.pool.keeps = true;
      },
      note: (...notes) => this.notes.push(...notes.map((note) => (typeof note === 'string' ? { text: note } : note))),
    };
  }

  run<Result>(analysis: Analysis<Result>): Promise<Result> {
    const { remembered, zoneSet } = this;
    const [key, last] = [resultKey(this.value, analysis), remembered.get(analysis.name)];
    if (last?.key === key && (last.zones === undefined || last.zones === zoneSet))
      return last.result as Promise<Result>;
    const inputs = this.inputs(analysis, () => Object.assign(entry, { zones: zoneSet }));
    const entry = { key, result: analysis.load().then(({ run }) => run(inputs)) };
    remembered.set(analysis.name, entry);
    entry.result.catch(() => remembered.get(analysis.name) === entry && remembered.delete(analysis.name));
    return entry.result;
  }

  /** In the page a file that lacks a column is still read, so the lack shows only now. */
  private requireColumn(files: ProjectFile[], key: 'weight' | 'incident', purpose: string): void {
    const column = this.options[key];
    const lacking = column !== undefined && files.find((file) => !file.hasColumn(column));
    if (!lacking) return;
    const cause = `there is no column "${excerpt(column, 60)}" ${purpose}. Choose another, or none${mention(key)}.`;
    throw new InputError(lacking.name, cause);
  }
}
