import type { Analysis, Feed, Presented } from '../engine/analyses/analysis.ts';
import type { AnalysisName } from '../engine/analyses/index.ts';
import { isAbort, messageOf } from '../engine/base/errors.ts';
import type { Bounds } from '../engine/base/geometry.ts';
import { KEEP_BYTES } from '../engine/base/limits.ts';
import { columnsAsked } from '../engine/base/options/conditions.ts';
import { DETECTED, type Settings } from '../engine/base/options/table.ts';
import type { Asked, Defaults } from '../engine/grid/presets.ts';
import type { LeftOutReason } from '../engine/grid/tally/tally.ts';
import { requireEvents, requirePoints } from '../engine/sources/source.ts';
import type { Remembered } from '../project/open-project.ts';
import type { FileOptions } from '../project/project.ts';
import type { ProjectFile } from '../project/project-file.ts';
import { type Host, Pool, type Progress } from '../workers/pool.ts';
import { attempt } from './attempt.ts';
import { nextCarried } from './carried.ts';
import { takeInDropped } from './dropped.ts';
import type { Overview } from './overview.ts';
import { readingsOf } from './readings.ts';
import type { DroppedFile, ExportRequest, FileView, PageQuery, ProvisionalView, Results } from './types.ts';

const counting = import('./counting.ts');

const SAMPLE_TRIPS = 300_000;
const POINTS_DRAWN = 40_000;

export interface Listener {
  progress(progress: Progress): void;
  files(files: FileView[], problems: string[]): void;
  provisional(view: ProvisionalView): void;
}

/** The methods that the page calls. They run in a worker, so that the main thread only draws. */
export class Session {
  private readonly pool: Pool;
  private files: ProjectFile[] = [];
  private synthetic: ProjectFile[] = [];
  private latest: Overview | undefined;
  private readonly remembered: Remembered = new Map();
  /** The last result of each analysis that the page asked for, with its view. */
  private readonly presented = new Map<AnalysisName, Presented & { result: unknown }>();
  private carried: string[] = [];
  private stopper = new AbortController();
  private listener: Listener | undefined;

  constructor(host: Host) {
    this.pool = new Pool(host, KEEP_BYTES.page, true);
    this.stop();
  }

  start(listener: Listener): void {
    this.listener = listener;
    this.pool.warm();
  }

  async add(dropped: DroppedFile[], isSynthetic = false) {
    const { files, errors, notes } = await takeInDropped(dropped);
    const isSample = this.files.some((file) => this.synthetic.includes(file));
    if (isSample && (isSynthetic || files.some(({ role }) => role === 'points' || role === 'counts'))) {
      // Made-up trips must never be counted among real ones.
      this.files = this.files.filter((file) => !this.synthetic.includes(file));
      if (!isSynthetic) notes.push('The synthetic sample was removed to make way for your data.');
    }
    if (isSynthetic) this.synthetic = files;
    const identity = ({ role, name, contents }: ProjectFile) => `${role} ${name} ${contents[0].input.file.size}`;
    for (const file of files) {
      if (file.role === 'points' && this.files.some((other) => identity(other) === identity(file)))
        notes.push(`${file.name} is in the list more than once, and its rows count each time.`);
      this.files = [...this.files, file];
    }
    return { roles: files.map(({ role }) => role), errors: errors.map(messageOf), notices: [...new Set(notes)] };
  }

  async addSample() {
    const [{ syntheticTrips }, { syntheticZones }] = await Promise.all([
      import('../engine/sample/trips.ts'),
      import('../engine/sample/zones.ts'),
    ]);
    const trips = { name: 'synthetic-trips.csv', blob: new Blob([...syntheticTrips({ rows: SAMPLE_TRIPS })]) };
    return this.add([trips, { name: 'synthetic-zones.csv', blob: new Blob([syntheticZones()]) }], true);
  }

  remove(id: number): void {
    this.stop();
    this.files = this.files.filter((file) => file.id !== id);
    this.presented.clear();
  }

  /** Puts a spare or paused file to use. Later files take the place of earlier ones. */
  use(id: number): void {
    for (const file of this.withId(id)) {
      if (!file.isPaused) this.files = [...this.files.filter((other) => other !== file), file];
      file.isPaused = false;
    }
  }

  configure(id: number, options: FileOptions): void {
    this.stop();
    for (const file of this.withId(id)) file.options = options;
  }

  async readings(id: number, query: string) {
    const [file] = this.withId(id);
    return file ? readingsOf(file, query) : [];
  }

  feed(id: number, feed: Feed, isOn: boolean): void {
    this.stop();
    for (const file of this.withId(id)) file.feeds = { ...file.feeds, [feed]: isOn };
  }

  /** True if it paused files that were being read, so that the others can be shown. */
  async cancel(): Promise<boolean> {
    this.stop();
    const { OpenProject } = await counting;
    const unread = new OpenProject(this.pool, this.files, {}).data.filter(
      ({ opened }) => opened.points?.isRead === false,
    );
    for (const file of unread) file.isPaused = true;
    return unread.length > 0;
  }

  /** Drops the work under way, since a newer question is coming. */
  overtake(): void {
    this.stop();
  }

  /** Null if it was stopped. `columns` are those whose values the page shows. */
  async analyse(
    settings: Settings,
    defaults: Defaults = { fallback: 'robust', prefersIncidents: true },
    columns: string[] = [],
  ): Promise<Results | null> {
    this.carried = nextCarried(this.carried, [...columns, ...columnsAsked(settings)]);
    const asked: Asked = { ...settings, ...defaults, carried: this.carried, nameFrom: settings.nameFrom ?? DETECTED };
    // The occupied rule has no Poisson test. The analysis says so beside its result.
    if (asked.neighbours === 'occupied') asked.test ??= 'normal';
    const { signal } = this.stopper;
    const problemsNow = () => this.files.flatMap(({ opened: { problem } }) => (problem ? messageOf(problem) : []));
    const known = problemsNow();
    const { Overview, fileViews, OpenProject, provisionalOf } = await counting;
    try {
      for (let failures: string[] = []; ; ) {
        const project = await OpenProject.open(this.pool, this.files, asked, this.remembered);
        const problems = [...failures, ...problemsNow().filter((problem) => !known.includes(problem))];
        this.listener?.files(fileViews(project, this.synthetic), problems);
        const slots = new Set(project.data.flatMap(({ opened }) => opened.points?.slots ?? []));
        await this.pool.forget((slot) => !slots.has(slot));
        signal.throwIfAborted();
        // An error in this preview is ignored, because the full reading will report it.
        const firstLook = provisionalOf(project, signal)
          .then((view) => view && !signal.aborted && this.listener?.provisional(view))
          .catch(() => {});
        const overview = new Overview(project);
        const results = await overview.run(this.latest).finally(() => firstLook);
        signal.throwIfAborted();
        failures = project.data.flatMap((file) => this.setAsideIfFailed(file));
        if (failures.length > 0) continue;
        this.latest = overview;
        return results;
      }
    } catch (error) {
      if (!isAbort(error)) throw error;
      // If this request was not stopped itself, it shared a pass with one that was, and is tried again.
      return signal.aborted ? null : this.analyse(settings, defaults, columns);
    }
  }

  slice(step: number) {
    return this.overview.cells?.slice(step) ?? null;
  }

  patterns() {
    const { cells } = this.overview;
    return cells && { cellsId: cells.view.id, codes: cells.patterns() };
  }

  cellDetail(place: number, step: number) {
    return this.overview.cells?.detail(place, step, this.overview.project.options.cold) ?? null;
  }

  /** The view of one analysis, or what is wrong. Null if it was stopped. */
  async result(name: AnalysisName) {
    const analysis: Analysis = (await counting).ANALYSES[name];
    const { project } = this.overview;
    const viewOf = async () => {
      const [result, page] = await Promise.all([project.run(analysis), analysis.page?.()]);
      if (page && this.presented.get(name)?.result !== result)
        this.presented.set(name, { result, ...page.present(result, project.inputs(analysis)) });
      return this.presented.get(name)?.view;
    };
    try {
      return await attempt(viewOf());
    } catch (error) {
      if (!isAbort(error)) throw error;
      return null;
    }
  }

  /** What the inspector shows of one row of a result. */
  detail(name: AnalysisName, id: number): unknown {
    return this.presented.get(name)?.detail?.(id) ?? null;
  }

  /** Its value is null until an analysis has read the column. */
  async columnFacet(column: string, search: string) {
    const { facetOf } = await counting;
    return attempt(facetOf(this.leadingEvents(), column, search));
  }

  async weekFacet() {
    const { weekOf } = await counting;
    return attempt(weekOf(this.leadingEvents()));
  }

  async command(name: AnalysisName | 'check') {
    const { ANALYSES, CHECK, commandFor } = await counting;
    const { project, cells } = this.overview;
    const { line, notes } = commandFor(name === 'check' ? CHECK : ANALYSES[name], project, cells?.hot ?? null);
    return {
      line,
      notes: this.isOfSample ? ['The sample is not on your disk. Put your own files in its place.'] : notes,
    };
  }

  zoneSeries() {
    return this.overview.zoneSeries();
  }

  async examples(reason: LeftOutReason) {
    const { project, cells } = this.overview;
    const events = cells && project.cellSource.events;
    return events ? (await counting).leftOutExamples(events, cells.hot, reason) : [];
  }

  async townsIn(bounds: Bounds) {
    return (await import('../engine/base/towns/in-view.ts')).townsIn(bounds);
  }

  async samplePoints() {
    const { project, inUse } = this.overview;
    const { sampleFold } = await counting;
    const { count, sample } = await requireEvents(project.rowsOf(inUse)).fold(sampleFold, POINTS_DRAWN);
    return { count, positions: Float64Array.from(sample) };
  }

  async query(request: PageQuery) {
    const { countMatches } = await counting;
    const { count, sample, shape } = await countMatches(this.overview.project, request, POINTS_DRAWN);
    return { count, positions: Float64Array.from(sample), shape };
  }

  async export(request: ExportRequest): Promise<Blob> {
    const { exportBlob } = await counting;
    return exportBlob(request, this.overview, this.isOfSample, this.stopper.signal);
  }

  private get overview(): Overview {
    if (!this.latest) throw new Error('Expected an overview before a question about its results');
    return this.latest;
  }

  private get isOfSample(): boolean {
    return this.overview.inUse.some((file) => this.synthetic.includes(file));
  }

  private leadingEvents() {
    const { project, leading } = this.overview;
    return requireEvents(project.rowsOf(leading));
  }

  private withId(id: number): ProjectFile[] {
    return this.files.filter((file) => file.id === id);
  }

  /** Takes a file out of the data set if it failed or had no point, and says why. */
  private setAsideIfFailed(file: ProjectFile): string[] {
    const { points } = file.opened;
    const failure = points?.slots.find((slot) => slot.failure)?.failure;
    if (failure) this.files = this.files.filter((other) => other !== file);
    if (failure || !points?.isRead) return failure ? [failure] : [];
    try {
      requirePoints({ name: file.name, summary: () => points.summary() });
      return [];
    } catch (error) {
      file.opened.problem = error;
      return [messageOf(error)];
    }
  }

  /** Stops the passes that have begun, and lets those that follow be watched. */
  private stop(): void {
    this.stopper.abort();
    this.stopper = new AbortController();
    this.pool.watch = { signal: this.stopper.signal, onProgress: (progress) => this.listener?.progress(progress) };
  }
}
