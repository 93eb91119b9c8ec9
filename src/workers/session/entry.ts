import { type Answer, parseAnswer } from '../../engine/check/answer.ts';
import { StoredCounts } from '../../engine/counts/stored-counts.ts';
import { isNumber, share, valuesOf } from '../../engine/detect/cells.ts';
import { namedTable } from '../../engine/detect/layout.ts';
import { findColumn } from '../../engine/detect/names.ts';
import { blame, messageOf } from '../../engine/errors.ts';
import { openBlob } from '../../engine/files/blob.ts';
import { storedBytes } from '../../engine/files/input.ts';
import type { Content } from '../../engine/files/unpack.ts';
import { type Glance, glance, openPoints, openZones, readParts } from '../../engine/open.ts';
import { placeColumns, type Table, timeColumns } from '../../engine/read/layout.ts';
import type { PointFile } from '../../engine/read/point-file.ts';
import { describeLayout } from '../../engine/report.ts';
import { excerpt, plural } from '../../engine/words.ts';
import type { ZoneSet } from '../../engine/zones/zone.ts';
import type { FileOptions, FileRole, FileView, Settings } from './types.ts';

const PREVIEW_ROWS = 6;
const PREVIEW_COLUMNS = 200;

interface Opened {
  points?: PointFile;
  zones?: ZoneSet;
  answer?: Answer;
  counts?: StoredCounts;
  problem?: string;
}

let lastId = 0;

/** One line in the page's list of files: a file, or the parts of one answer or counts folder. */
export class Entry {
  readonly id = ++lastId;
  options: FileOptions = {};
  opened: Opened = {};
  isPaused = false;
  private openedFor: string | null = null;

  /** `seen` is null for a workbook until a sheet is chosen. */
  constructor(
    readonly name: string,
    readonly contents: Content[],
    private seen: Glance | null,
    readonly synthetic = false,
  ) {}

  get role(): FileRole {
    return this.options.role ?? this.seen?.role ?? 'points';
  }

  get isUsable(): boolean {
    return !this.isPaused && this.opened.problem === undefined;
  }

  get table(): Table | null {
    return this.seen?.kind === 'table' ? namedTable(this.seen.table).table : null;
  }

  numberColumns(): string[] {
    const { table } = this;
    const layout = this.opened.points?.layout;
    if (!table || !layout) return [];
    const taken = [...placeColumns(layout.place), ...timeColumns(layout.time)];
    return table.columns.filter(
      (_, column) =>
        column < PREVIEW_COLUMNS && !taken.includes(column) && share(valuesOf(table, column, 30), isNumber) > 0.5,
    );
  }

  hasColumn(name: string): boolean {
    try {
      return findColumn(this.name, this.table?.columns ?? [], name) >= 0;
    } catch {
      return false;
    }
  }

  /** Does nothing if options and settings are as before, so that what was read stays read. */
  async open({ weight, dropoffs }: Settings): Promise<void> {
    const key = JSON.stringify([this.options, this.role === 'points' && [weight, Boolean(dropoffs)]]);
    if (key === this.openedFor) return;
    try {
      this.opened = await this.openAs(weight, dropoffs);
    } catch (error) {
      this.opened = {
        problem: messageOf(blame(this.name, error, (cause) => `it could not be read (${cause}). Export it again.`)),
      };
    }
    this.openedFor = key;
  }

  view(isSpare: boolean): FileView {
    const { id, name, role, options, synthetic, table, contents } = this;
    const { points, problem } = this.opened;
    const place = points?.layout.place;
    const [lon = null, lat = lon] = place && place.kind !== 'zoneId' ? placeColumns(place) : [];
    const cut = (cells: string[]) => cells.slice(0, PREVIEW_COLUMNS).map((cell) => excerpt(cell, 80));
    return {
      id,
      name,
      role,
      options,
      synthetic,
      bytes: contents.reduce((sum, { input }) => sum + storedBytes(input), 0),
      state: problem !== undefined ? 'problem' : this.isPaused ? 'paused' : isSpare ? 'spare' : 'ready',
      description: problem?.replace(`${name}: `, '') ?? this.describe(),
      sheets: contents[0].kind === 'workbook' ? contents[0].sheets.map((sheet) => sheet.name) : [],
      preview: table && { columns: cut(table.columns), rows: table.rows.slice(0, PREVIEW_ROWS).map(cut) },
      used: {
        lon,
        lat,
        zoneId: place?.kind === 'zoneId' ? place.column : null,
        time: points ? timeColumns(points.layout.time) : [],
      },
      hasDropoffs: points?.layout.trips ?? false,
    };
  }

  private describe(): string {
    const { points, zones, answer, counts } = this.opened;
    if (points) return describeLayout(points);
    if (zones)
      return plural(zones.zones.length, zones.zones.some(({ polygons }) => polygons) ? 'polygon' : 'rectangle');
    if (answer) return `An answer for hot ${answer.kind}, ${plural(answer.lines.length, 'line')}`;
    return counts ? `Counts of ${excerpt(String(counts.plan.source), 120)}` : '';
  }

  private async openAs(weight: string | undefined, dropoffs: boolean | undefined): Promise<Opened> {
    const { name, contents, options } = this;
    if (!this.seen || contents[0].kind === 'workbook') this.seen = await glance(openBlob, contents[0], options.sheet);
    const parts = async () =>
      readParts(openBlob, this.seen && contents.length === 1 ? [this.seen.input] : contents.map(({ input }) => input));
    if (this.role === 'answer') return { answer: parseAnswer(name, await parts()) };
    if (this.role === 'counts') return { counts: new StoredCounts(name, await parts()) };
    if (this.role === 'zones') return { zones: await openZones(openBlob, this.seen, options) };
    // A file that lacks the weight or the drop-offs is still read; the session and the file's line say so.
    const weighted = { ...options, weight: weight !== undefined && this.hasColumn(weight) ? weight : undefined };
    const points = await openPoints(this.seen, weighted);
    return {
      points: dropoffs && points.layout.trips ? await openPoints(this.seen, { ...weighted, dropoffs }) : points,
    };
  }
}
