import type { Analysis, Feed, Presented } from '../engine/analyses/analysis.ts';
import type { AnalysisName } from '../engine/analyses/index.ts';
import { InputError, isAbort, messageOf, pause } from '../engine/base/errors.ts';
import type { Bounds } from '../engine/base/geometry.ts';
import { KEEP_BYTES } from '../engine/base/limits.ts';
import { columnsAsked } from '../engine/base/options/columns.ts';
import { DETECTED, type Settings } from '../engine/base/options/table.ts';
import type { Asked, Defaults } from '../engine/grid/presets.ts';
import type { LeftOutReason } from '../engine/grid/tally/tally.ts';
import type { StreetPainter } from '../engine/output/report/map-plan.ts';
import { requireEvents, requirePoints } from '../engine/sources/source.ts';
import type { LinkedFiles } from '../project/linked.ts';
import type { Remembered } from '../project/open-project.ts';
import type { FileOptions } from '../project/project.ts';
import type { ProjectFile } from '../project/project-file.ts';
import { sceneryOf } from '../project/scenery.ts';
import { type Host, Pool, type Progress } from '../workers/pool.ts';
import { watchedOpen } from '../workers/watched-open.ts';
import { attempt, unlessStopped } from './attempt.ts';
import type { ShownRows } from './behind.ts';
import { nextCarried } from './carried.ts';
import { takeInDropped } from './dropped.ts';
import { FileList } from './file-list.ts';
import type { Overview } from './overview.ts';
import { readingsOf } from './readings.ts';
import type { DroppedFile, ExportRequest, FileView, Line, PageQuery, ProvisionalView, Results } from './types.ts';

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
  private readonly files = new FileList();
  private latest: Overview | undefined;
  private readonly remembered: Remembered = new Map();
  /** The last result of each analysis that the page asked for, with its view. */
  private readonly presented = new Map<AnalysisName, Presented & { result: unknown }>();
  private shownRows: Promise<ShownRows> | undefined;
  private carried: string[] = [];
  private stopper = new AbortController();
  /** Only Cancel gives up a drop. A new setting does not. */
  private intakeStopper = new AbortController();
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
    const open = watchedOpen(this.pool.host.open, { ...this.pool.watch, signal: this.intakeStopper.signal });
    const { files, errors, notes } = await takeInDropped(open, dropped);
    const notices = [...new Set([...notes, ...this.files.add(files, isSynthetic)])];
    return { roles: files.map(({ role }) => role), errors: errors.map(messageOf), notices };
  }

  async addSample() {
    const [{ syntheticTrips }, { syntheticZones }] = await Promise.all([
      import('../engine/sample/trips.ts'),
      import('../engine/sample/zones.ts'),
    ]);
    const trips = { name: 'synthetic-trips.csv', blob: new Blob([...syntheticTrips({ rows: SAMPLE_TRIPS })]) };
    return this.add([trips, { name: 'synthetic-zones.csv', blob: new Blob([syntheticZones()]) }], true);
  }

  /** Says which files a link was made from. They take its options, now or when they come. */
  expect(linked: LinkedFiles[]): void {
    this.stop();
    this.files.expect(linked);
  }

  remove(ids: number[]): void {
    this.stop();
    this.files.linked = [];
    this.files.remove(ids);
    this.presented.clear();
  }

  use(ids: number[]): void {
    this.stop();
    this.files.use(ids);
  }

  configure(id: number, options: FileOptions): void {
    this.stop();
    this.files.configure(id, options);
  }

  async readings(id: number, query: string) {
    const [file] = this.files.withIds([id]);
    return file ? readingsOf(file, query) : [];
  }

  feed(ids: number[], feed: Feed, isOn: boolean): void {
    this.stop();
    this.files.feed(ids, feed, isOn);
  }

  /** Returns true if it paused files that were being read, so that the others can be shown. */
  async cancel(): Promise<boolean> {
    this.stop();
    this.intakeStopper.abort();
    this.intakeStopper = new AbortController();
    const project = new (await counting).OpenProject(this.pool, this.files.all, {});
    const counted = [...project.feeding('cells'), ...project.feeding('zones')];
    const unread = counted.filter(({ opened }) => opened.points?.isRead === false);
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
    const { files, pool } = this;
    const { watch } = pool;
    const known = files.problems();
    const { arrange, Overview, fileViews, OpenProject, provisionalOf } = await counting;
    try {
      for (let failures: string[] = []; ; ) {
        const { all, linked } = files;
        const zoneFile = await arrange(pool.host.open, all, asked, linked, watch);
        const project = new OpenProject(pool, all, asked, zoneFile, this.remembered);
        const problems = [...failures, ...files.problems().filter((problem) => !known.includes(problem))];
        this.listener?.files(fileViews(project, files.synthetic), problems);
        const slots = new Set(project.data.flatMap(({ opened }) => opened.points?.slots ?? []));
        await this.pool.forget((slot) => !slots.has(slot));
        signal.throwIfAborted();
        // An error in this preview is ignored, because the full reading will report it.
        const firstLook = provisionalOf(project, signal)
          .then((view) => view && !signal.aborted && this.listener?.provisional(view))
          .catch(() => {});
        const overview = new Overview(project);
        const results = await overview.run(this.latest).finally(() => firstLook);
        // A Cancel that came during the statistics is still waiting to be heard.
        await pause(signal);
        failures = project.data.flatMap((file) => this.setAsideIfFailed(file));
        if (failures.length > 0) continue;
        this.latest = overview;
        // Files that came meanwhile have not been arranged by the link yet.
        return { ...results, awaitedFiles: all === files.all && linked === files.linked ? files.settleLink() : [] };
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
    return unlessStopped(attempt(viewOf()));
  }

  /** What the inspector shows of one row of a result. */
  detail(name: AnalysisName, id: number): unknown {
    return this.presented.get(name)?.detail?.(id) ?? null;
  }

  /** Finds the rows that a line counts, and stops the reading of the last one's. Null if it was stopped itself. */
  async behind(line: Line) {
    const { rowsBehind, ShownRows } = await counting;
    const found = rowsBehind(this.overview.project, line).then((rows) => new ShownRows(rows));
    this.shownRows?.then((rows) => rows.stop()).catch(() => {});
    this.shownRows = found;
    return unlessStopped(attempt(found.then(({ view }) => view)));
  }

  rowsBehind(from: number, to: number) {
    return unlessStopped(this.shownRows?.then((shown) => shown.rows(from, to)));
  }

  valuesBehind() {
    return unlessStopped(this.shownRows?.then((shown) => shown.commonValues()));
  }

  /** Its value is null until an analysis has read the column. */
  async columnFacet(column: string, search: string) {
    const { facetOf } = await counting;
    return attempt(facetOf(this.leadingEvents(), column, search));
  }

  async daily() {
    const { dailyOf } = await counting;
    return attempt(dailyOf(this.leadingEvents()));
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

  /** The streets and borders to draw beneath the results. */
  scenery() {
    const { lines = [], borders = [] } = this.latest ? sceneryOf(this.latest.project) : {};
    return { lines, borders };
  }

  /** `paintStreets` gives a report its pictures of the street map, which only the page can draw. */
  async export(request: ExportRequest, paintStreets?: StreetPainter): Promise<Blob> {
    const { exportBlob } = await counting;
    return exportBlob(request, this.overview, this.isOfSample, this.stopper.signal, paintStreets);
  }

  private get overview(): Overview {
    if (!this.latest) throw new Error('Expected an overview before a question about its results');
    return this.latest;
  }

  private get isOfSample(): boolean {
    return this.overview.inUse.some((file) => this.files.synthetic.includes(file));
  }

  private leadingEvents() {
    const { project, leading } = this.overview;
    return requireEvents(project.rowsOf(leading));
  }

  /** A file that failed or had no point stays in the list with its problem, so that results can say it is missing. */
  private setAsideIfFailed(file: ProjectFile): string[] {
    const { points } = file.opened;
    const failure = points?.slots.find((slot) => slot.failure)?.failure;
    if (failure) file.opened.problem = new InputError(null, failure);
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
