import { FEEDS, type Feed } from '../engine/analyses/analysis.ts';
import { asInputError, InputError, isAbort } from '../engine/base/errors.ts';
import { columnsAsked } from '../engine/base/options/columns.ts';
import { DETECTED, type Options, pickOptions, type ReadOptions } from '../engine/base/options/table.ts';
import type { Ring, ZoneSet } from '../engine/base/shapes/zone.ts';
import { listSome } from '../engine/base/words.ts';
import { hashBytes } from '../engine/events/texts.ts';
import type { Asked } from '../engine/grid/presets.ts';
import { type Answer, parseAnswer } from '../engine/input/course-answer.ts';
import { columnNumber } from '../engine/input/detect/names.ts';
import type { OpenFile } from '../engine/input/files/bytes.ts';
import { readText, storedBytes } from '../engine/input/files/input.ts';
import type { Content, Head } from '../engine/input/formats/format.ts';
import { openLikeKin, openPoints, openZones, readHead } from '../engine/input/open.ts';
import { featuresOf } from '../engine/input/read/layout.ts';
import type { PointFile } from '../engine/input/read/point-file.ts';
import type { StoredCounts } from '../engine/sources/counts/stored-counts.ts';
import type { FileOptions, FileRole } from './project.ts';

interface Opened {
  points?: PointFile;
  zones?: ZoneSet;
  backdrop?: Ring[];
  answer?: Answer;
  counts?: StoredCounts;
  problem?: unknown;
}

type OpenOptions = ReadOptions & Options<'zones'>;

let lastId = 0;

/** A reading that was cancelled is no fault of the file's, so that is thrown on. */
export function unreadable(name: string, error: unknown): unknown {
  if (isAbort(error)) throw error;
  return asInputError(name, error, (cause) => `it could not be read (${cause}). Export it again.`);
}

/** A file, or the parts of one answer, zone list or counts folder. */
export class ProjectFile {
  readonly id = ++lastId;
  options: FileOptions = {};
  /** Files of events that belong together share this number. It is null until the page has sorted the file into one. */
  dataSet: number | null = null;
  /**
   * Orders the drops. The first data set is the one that is shown, and the last zone file the one that is used. It is
   * below 0 for a data set that the user has brought forward.
   */
  turn = 0;
  /** The archive that it came in, and how many files that gave. */
  archive: { name: string; files: number } | null = null;
  /** The file that already holds all of its rows. */
  copyOf: ProjectFile | null = null;
  /** The results that count it unless the user says otherwise. A script's files are counted by all. */
  usualFeeds: readonly Feed[] = FEEDS;
  /** The user's own switches. */
  feeds: Partial<Record<Feed, boolean>> = {};
  opened: Opened = {};
  isPaused = false;
  private openedFor: string | null = null;
  /** The sheet that `heads` were read from, if the user named one. */
  private sheet: string | undefined;
  /** The encoding that `heads` were read in, if the user named one. */
  private encoding: string | undefined;

  /**
   * `heads` is empty for a file of several sheets or layers until one is chosen.
   * A file that `isDropped` into the page is read even if it cannot meet every setting, since settings outlast files.
   * For a file that a script names, that is an error.
   */
  constructor(
    public name: string,
    readonly contents: Content[],
    public heads: Head[],
    readonly isDropped: boolean,
  ) {}

  get role(): FileRole {
    const [{ options }, head] = [this, this.heads.at(0)];
    const areLines = this.isDropped && head?.table && featuresOf(head.table)?.shape === 'lines';
    // Lines are events only if the user points to columns that place them.
    if (areLines && (options.role ?? options.lon ?? options.zoneId) === undefined) return 'backdrop';
    return options.role ?? head?.role ?? 'points';
  }

  get size(): number {
    return this.contents.reduce((sum, { input }) => sum + storedBytes(input), 0);
  }

  get columns(): string[] {
    return this.heads.at(0)?.table?.columns ?? [];
  }

  /** A short code that is the same for files with the same columns. */
  get layout(): string {
    const bytes = new TextEncoder().encode(`${this.columns.join().toLowerCase()}    `);
    return hashBytes(new DataView(bytes.buffer), 0, bytes.length - 4)
      .toString(36)
      .slice(-6);
  }

  get isUsable(): boolean {
    return !this.isPaused && this.opened.problem === undefined;
  }

  hasColumn(name: string): boolean {
    return columnNumber(this.columns, name) >= 0;
  }

  /** One column, or several with commas between them. */
  hasColumns(names: string): boolean {
    return this.hasColumn(names) || names.split(',').every((name) => this.hasColumn(name.trim()));
  }

  /** Does nothing if the options that matter to it are as before, so that what was read stays read. */
  async open(open: OpenFile, shared: Asked): Promise<void> {
    const all = { ...shared, ...this.options };
    const carried = [...new Set([...(all.carried ?? []), ...columnsAsked(all)])].sort();
    try {
      await this.chooseSheet(open, all);
      await this.findLateColumns(open, all, carried);
    } catch (error) {
      this.opened = { problem: unreadable(this.name, error) };
      this.openedFor = null;
      return;
    }
    const options: OpenOptions =
      this.role === 'points'
        ? {
            ...pickOptions(all, ['reading', 'naming']),
            dropoffs: all.dropoffs || undefined,
            weight: all.weight,
            incident: all.incident,
            carried,
          }
        : {
            ...pickOptions(all, ['zones']),
            planar: all.planar,
            sheet: this.options.sheet,
            encoding: this.encodingOfZones(all),
          };
    const key = JSON.stringify([this.role, options]);
    if (key === this.openedFor) return;
    this.opened = await this.openAs(open, options).catch((error) => ({ problem: unreadable(this.name, error) }));
    this.openedFor = key;
  }

  /** A command has one encoding for all its files, which must not spoil zones that are in UTF-8. */
  private encodingOfZones({ encoding }: Options): string | undefined {
    return (
      this.options.encoding ??
      (this.heads.some(({ input, format }) => input.encoding || format === 'shapefile') ? encoding : undefined)
    );
  }

  /** This comes before anything else, since one layer may hold events and another zones. */
  private async chooseSheet(open: OpenFile, all: Options): Promise<void> {
    const { contents, options } = this;
    const role = options.role === 'backdrop' ? 'zones' : options.role;
    const sheet = options.sheet ?? (role === 'zones' ? all.zonesLayer : all.sheet);
    if (!contents.some(({ sheets }) => sheets) || (sheet === this.sheet && this.heads.length === contents.length))
      return;
    this.heads = [];
    this.heads = await Promise.all(contents.map((content) => readHead(open, content, { sheet, role })));
    this.sheet = sheet;
  }

  /** A column that is asked for and is not in the head may first appear further on. */
  private async findLateColumns(open: OpenFile, all: Options, carried: string[]): Promise<void> {
    const [head] = this.heads;
    if (this.role !== 'points' || !head?.table || !featuresOf(head.table)?.mayHaveMore) return;
    const listed = [all.time, all.nameFrom].flatMap((names) => names?.split(',') ?? []);
    const named = [all.lon, all.lat, all.zoneId, all.weight, all.incident, ...listed, ...carried];
    if (named.some((name) => name !== undefined && name !== DETECTED && name !== 'none' && !this.hasColumn(name)))
      this.heads = [await readHead(open, head, { isThorough: true })];
  }

  private async completeHeads(open: OpenFile): Promise<void> {
    for (const [at, { isGlimpse, kin }] of this.heads.entries())
      if (isGlimpse) this.heads[at] = { ...(await readHead(open, this.contents[at])), kin };
  }

  private async openPoints(open: OpenFile, options: ReadOptions): Promise<PointFile> {
    const points = openLikeKin(this.heads[0], options);
    if (!points) await this.completeHeads(open);
    return points ?? openPoints(this.heads[0], options);
  }

  private async openAs(open: OpenFile, options: OpenOptions): Promise<Opened> {
    const { encoding } = options;
    if (encoding !== this.encoding && this.contents.every(({ format }) => format === null || format === 'shapefile')) {
      this.heads = await Promise.all(this.contents.map((content) => readHead(open, content, { encoding })));
      this.encoding = encoding;
    }
    if (this.role !== 'points') await this.completeHeads(open);
    const { name, role, heads } = this;
    if (role === 'zones')
      return { zones: joined(name, await Promise.all(heads.map((one) => openZones(open, one, options)))) };
    if (role === 'backdrop') {
      const { openBackdrop } = await import('../engine/input/backdrop.ts');
      return { backdrop: (await Promise.all(heads.map((one) => openBackdrop(open, one, options)))).flat() };
    }
    if (role !== 'points') {
      const parts = [];
      for (const { input } of heads) parts.push({ name: input.name, text: await readText(open, input) });
      if (role === 'answer') return { answer: parseAnswer(name, parts) };
      const { StoredCounts } = await import('../engine/sources/counts/stored-counts.ts');
      return { counts: new StoredCounts(name, parts) };
    }
    if (!this.isDropped) return { points: await this.openPoints(open, options) };
    // A file that lacks the weight or the drop-offs is still read, and the page says so.
    const { weight, incident, dropoffs, ...rest } = options;
    const { nameFrom } = options;
    const lacksNames = nameFrom !== undefined && nameFrom.toLowerCase() !== 'none' && !this.hasColumns(nameFrom);
    const weighted = {
      ...rest,
      nameFrom: lacksNames ? DETECTED : nameFrom,
      weight: weight !== undefined && this.hasColumn(weight) ? weight : undefined,
      incident: incident !== undefined && this.hasColumn(incident) ? incident : undefined,
    };
    const points = await this.openPoints(open, weighted);
    return {
      points: dropoffs && points.layout.trips ? await this.openPoints(open, { ...weighted, dropoffs }) : points,
    };
  }
}

/** The first files lend their layout to the rest, so they go by name, and the order in which they came has no say. */
export async function openAll(open: OpenFile, files: ProjectFile[], options: Asked): Promise<void> {
  for (const file of files.toSorted((a, b) => Number(a.name > b.name) - Number(a.name < b.name)))
    await file.open(open, options);
}

/** Spark splits one list of rectangles into parts. */
function joined(file: string, sets: ZoneSet[]): ZoneSet {
  if (sets.length === 1) return sets[0];
  if (sets.every(({ bare }) => bare))
    return {
      file,
      bare: true,
      notes: sets.flatMap(({ notes }) => notes),
      zones: sets.flatMap(({ zones }) => zones.map(({ features, ...zone }) => zone)),
    };
  const names = sets.map((set) => set.file);
  throw new InputError(file, `it holds several zone files (${listSome(names, 5, 200)}). Name one of them.`);
}
