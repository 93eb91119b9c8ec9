import type { LeftOutReason } from '../../engine/cells/cube-fold.ts';
import { isAbort } from '../../engine/errors.ts';
import { KEEP_BYTES } from '../../engine/limits.ts';
import { Dataset } from '../dataset.ts';
import { type Host, Pool, type Progress } from '../pool.ts';
import { countQuery } from '../queries.ts';
import { Analysis } from './analysis.ts';
import { takeIn } from './intake.ts';
import { eventsOf, exportBlob, queryOf } from './requests.ts';
import { Shelf } from './shelf.ts';
import type { DroppedFile, ExportRequest, FileOptions, FileView, QueryRequest, Results, Settings } from './types.ts';

const SAMPLE_TRIPS = 300_000;
const POINTS_DRAWN = 40_000;

export interface Listener {
  progress(progress: Progress): void;
  files(files: FileView[], problems: string[]): void;
}

/** All that the page knows of its data. It runs in a worker, so the main thread only draws. */
export class Session {
  private readonly pool: Pool;
  private readonly shelf: Shelf;
  private analysis = new Analysis(null, null, {});
  private stopper = new AbortController();
  private listener: Listener | undefined;

  constructor(host: Host, keepBytes = KEEP_BYTES) {
    this.pool = new Pool(host, keepBytes);
    this.shelf = new Shelf(this.pool);
  }

  start(listener: Listener): void {
    this.listener = listener;
    this.pool.warm();
  }

  async add(files: DroppedFile[], synthetic = false) {
    const { entries, errors, notices } = await takeIn(files, synthetic);
    const isSample = this.shelf.entries.some((entry) => entry.synthetic);
    if (isSample && (synthetic || entries.some(({ role }) => role === 'points' || role === 'counts'))) {
      // Made-up trips must never be counted among real ones.
      this.shelf.entries = this.shelf.entries.filter((entry) => !entry.synthetic);
      if (!synthetic) notices.push('The synthetic sample was removed to make way for your data.');
    }
    for (const entry of entries) {
      const size = ({ contents }: typeof entry) => contents[0].input.file.size;
      const isTwin = this.shelf.entries.some(
        (other) => other.role === 'points' && other.name === entry.name && size(other) === size(entry),
      );
      if (isTwin) notices.push(`${entry.name} is in the list more than once, and its rows count each time.`);
      this.shelf.entries.push(entry);
    }
    return { added: entries.map(({ id, role }) => ({ id, role })), errors, notices: [...new Set(notices)] };
  }

  async addSample() {
    const [{ syntheticTrips }, { syntheticZones }] = await Promise.all([
      import('../../engine/sample/trips.ts'),
      import('../../engine/sample/zones.ts'),
    ]);
    const trips = { name: 'synthetic-trips.csv', blob: new Blob([...syntheticTrips({ rows: SAMPLE_TRIPS })]) };
    return this.add([trips, { name: 'synthetic-zones.csv', blob: new Blob([syntheticZones()]) }], true);
  }

  remove(id: number): void {
    this.stop();
    this.shelf.remove(id);
  }

  use(id: number): void {
    this.shelf.use(id);
  }

  configure(id: number, options: FileOptions): void {
    this.stop();
    const entry = this.shelf.find(id);
    if (entry) entry.options = options;
  }

  /** True if it paused files that were being read, so that the others can be shown. */
  cancel(): boolean {
    this.stop();
    return this.shelf.pauseUnread();
  }

  /** Null if it was stopped. */
  async analyse(settings: Settings): Promise<Results | null> {
    const { shelf, stopper } = this;
    try {
      for (let problems = await shelf.open(settings); ; ) {
        this.listener?.files(shelf.views(), problems);
        const analysis = new Analysis(await shelf.source(), shelf.zones(), settings);
        stopper.signal.throwIfAborted();
        const data = shelf.dataEntries();
        const results = await this.watched(analysis).run(this.analysis, data, shelf.entries);
        stopper.signal.throwIfAborted();
        problems = shelf.setAsideFailures();
        if (problems.length > 0) continue;
        this.analysis = analysis;
        return results;
      }
    } catch (error) {
      if (isAbort(error)) return null;
      throw error;
    }
  }

  slice(step: number) {
    return this.analysis.cells?.slice(step) ?? null;
  }

  patterns() {
    const { cells } = this.analysis;
    return cells && { cellsId: cells.view.id, codes: cells.patterns() };
  }

  cellDetail(place: number, step: number) {
    return this.analysis.cells?.detail(place, step, this.analysis.settings.cold) ?? null;
  }

  zoneSeries() {
    return this.watched().zoneSeries();
  }

  async examples(reason: LeftOutReason) {
    const { source, cells } = this.watched();
    return source && cells ? source.leftOutExamples(cells.hot, reason) : [];
  }

  async samplePoints() {
    const { count, sample } = await eventsOf(this.watched()).fold('match', {
      shape: { kind: 'everywhere' },
      sampleSize: POINTS_DRAWN,
    });
    return { count, positions: Float64Array.from(sample) };
  }

  async query(request: QueryRequest) {
    const query = queryOf(request, this.watched(), this.shelf);
    const { count, sample } = await countQuery(query, POINTS_DRAWN);
    return { count, positions: Float64Array.from(sample), shape: query.kind === 'shape' ? query.shape : null };
  }

  export(request: ExportRequest): Promise<Blob> {
    return exportBlob(request, this.watched(), this.shelf, this.stopper.signal);
  }

  private stop(): void {
    this.stopper.abort();
    this.stopper = new AbortController();
  }

  /** Lets the work that follows be watched and stopped. */
  private watched(analysis = this.analysis): Analysis {
    if (analysis.source instanceof Dataset)
      analysis.source.watch = {
        signal: this.stopper.signal,
        onProgress: (progress) => this.listener?.progress(progress),
      };
    return analysis;
  }
}
