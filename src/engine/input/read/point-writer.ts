import { InputError } from '../../base/errors.ts';
import { isDegrees } from '../../base/geometry.ts';
import { BATCH_CAPACITY, LIMITS } from '../../base/limits.ts';
import { mention } from '../../base/options/mention.ts';
import { type Fields, fieldText } from '../../base/text/fields.ts';
import { COMMA, DecimalScanner, POINT, parseAmount, parseCoordinate, trimCell } from '../../base/text/number.ts';
import { isHourless } from '../../base/time/calendar.ts';
import { excerpt, formatCount } from '../../base/words.ts';
import { type Batch, emptyBatch, type RowFilter, type SourceRow } from '../../events/batch.ts';
import {
  addToSummary,
  EXAMPLES,
  emptySummary,
  meansUnknown,
  type Remark,
  type SkipReason,
} from '../../events/summary.ts';
import type { ToDegrees } from '../crs/index.ts';
import { type ColumnWriter, columnWriters, fillAbsent } from './further.ts';
import { parseGrouped } from './grouped.ts';
import { type Layout, type PlaceLayout, placeColumns } from './layout.ts';
import { isPast180 } from './longitudes.ts';
import { pairIn } from './position.ts';
import { TimeReader } from './time-reader.ts';
import { type UnplacedOfPart, UnplacedRows } from './unplaced-rows.ts';
import { addDirections, type Directions } from './utc-note.ts';
import { normalZoneId } from './zone-id.ts';

const OPEN = 40;
const CLOSE = 41;
const SPACE = 32;

export interface WriterOptions {
  name: string;
  layout: Layout;
  toDegrees: ToDegrees | null;
  rowsWhere?: RowFilter;
  onUnplaced?: (row: SourceRow) => void;
  /** The bytes that rows with no position may take. */
  unplacedRoom: number;
  /** Describes the current row. It is called only on demand, so that ordinary rows allocate no strings. */
  currentRow: () => SourceRow;
}

/** Turns rows of any format into points in a batch, or gives the reason for skipping a row. */
export class PointWriter {
  readonly batch: Batch;
  readonly summary = emptySummary();
  readonly directions: Directions = { count: 0, cos: 0, sin: 0 };
  readonly times: TimeReader;
  /** A caller that adds an event must also set its value in each of these writers. */
  readonly further: ColumnWriter[];
  private readonly decimals = new DecimalScanner();
  private readonly layout: Layout;
  private readonly decimalMark: number;
  private readonly timed: boolean;
  private readonly weights: Float64Array | null;
  private readonly zoneCodes = new Map<string | number, number>();
  private unplacedRows: UnplacedRows | null = null;

  constructor(
    private readonly options: WriterOptions,
    used?: Batch,
  ) {
    const { layout } = options;
    this.layout = layout;
    this.times = new TimeReader(layout);
    this.timed = layout.time.kind !== 'none';
    this.decimalMark = layout.decimalComma ? COMMA : POINT;
    const isById = layout.place.kind === 'zoneId';
    const own = [...(layout.weight === null ? [] : ['weight']), ...(isById ? ['zoneId'] : [])];
    this.batch = emptyBatch([...own, ...Object.keys(layout.further ?? {}), ...(layout.absent ?? [])], used);
    fillAbsent(layout, this.batch);
    this.further = columnWriters(layout, this.batch, used);
    this.weights = this.batch.columns.weight?.values ?? null;
    if (this.batch.columns.zoneId) this.batch.columns.zoneId.labels = [];
    if (options.rowsWhere) this.batch.rows = [];
  }

  get isFull(): boolean {
    return this.batch.length === BATCH_CAPACITY;
  }

  get unplaced(): UnplacedRows {
    const { unplacedRoom, onUnplaced, currentRow } = this.options;
    this.unplacedRows ??= new UnplacedRows(this.layout, unplacedRoom, onUnplaced && (() => onUnplaced(currentRow())));
    return this.unplacedRows;
  }

  keptUnplaced(): UnplacedOfPart | null {
    return this.unplacedRows?.result() ?? null;
  }

  /** Keeps the time and weight of a row in which `addRow` found no position. Returns what `UnplacedRows.add` does. */
  addUnplaced(row: Fields): number | null {
    const { unplaced } = this;
    const { weight } = this.layout;
    return unplaced.add(unplaced.times.read(row), weight === null ? 1 : this.readWeight(row, weight));
  }

  *flush(): Generator<Batch> {
    if (this.batch.length === 0) return;
    addToSummary(this.summary, this.batch);
    if (this.layout.staysInUtc && !this.layout.planar) addDirections(this.directions, this.batch);
    yield this.batch;
    for (const column of this.further) column.nextBatch(this.batch.length);
    this.batch.length = 0;
    if (this.batch.rows) this.batch.rows = [];
  }

  /** Adds the row's point. If it has none, the caller decides whether it was a row at all, and calls `remark`. */
  addRow(row: Fields): SkipReason | null {
    const { place, weight } = this.layout;
    let problem: SkipReason | null;
    if (place.kind === 'columns' && place.grouping) {
      const x = parseGrouped(fieldText(row, place.lon), place.grouping);
      problem = this.setPlace(x, parseGrouped(fieldText(row, place.lat), place.grouping));
    } else if (place.kind === 'columns') {
      const x = this.decimals.field(row, place.lon, this.decimalMark, parseCoordinate);
      problem = this.setPlace(x, this.decimals.field(row, place.lat, this.decimalMark, parseCoordinate));
    } else if (place.kind === 'pair') {
      problem = this.setPair(row, place);
    } else {
      const isNumber =
        this.decimals.scan(row.bytes, row.view, row.starts[place.column], POINT) === row.ends[place.column];
      problem = this.setZone(isNumber ? this.decimals.value : fieldText(row, place.column));
    }
    if (problem === null) this.commit(this.times.read(row), weight === null ? 1 : this.readWeight(row, weight));
    else if (problem === 'unreadable' && this.lacksPlace(row)) return 'missing';
    return problem;
  }

  /** Like `addRow`, for a row whose coordinates are at hand as numbers. */
  addRowAt(x: number, y: number, row: Fields): SkipReason | null {
    const { weight } = this.layout;
    const problem = this.setPlace(x, y);
    if (problem === null) this.commit(this.times.read(row), weight === null ? 1 : this.readWeight(row, weight));
    return problem;
  }

  setPlace(x: number, y: number): SkipReason | null {
    const { batch } = this;
    batch.x[batch.length] = x;
    batch.y[batch.length] = y;
    if (this.options.toDegrees === null && isDegrees(x, y) && !meansUnknown(x, y)) return null;
    return this.setUnusualPlace(x, y);
  }

  setZone(id: string | number): SkipReason | null {
    const { batch, zoneCodes } = this;
    const column = batch.columns.zoneId;
    if (!column?.labels) return 'noZoneId';
    let code = zoneCodes.get(id);
    if (code === undefined) {
      const label = normalZoneId(id);
      if (label === null) return 'noZoneId';
      if (zoneCodes.size === LIMITS.zoneIds) {
        const message = `it has over ${formatCount(LIMITS.zoneIds)} different zone ids. Choose another column${mention('zoneId')}.`;
        throw new InputError(this.options.name, message);
      }
      code = column.labels.push(label) - 1;
      zoneCodes.set(id, code);
    }
    column.values[batch.length] = code;
    batch.x[batch.length] = batch.y[batch.length] = Number.NaN;
    return null;
  }

  /** Completes the point whose place was just set. */
  commit(time: number, weight: number): void {
    const { batch } = this;
    batch.time[batch.length] = time;
    this.judgeTime(time);
    if (this.weights !== null) {
      this.weights[batch.length] = weight;
      if (Number.isNaN(weight)) this.remark('unweighted');
    }
    if (batch.rows !== null) this.keepRow(batch.x[batch.length], batch.y[batch.length], time, weight);
    batch.length++;
  }

  /** Records a remark if the time is missing or has no hour. */
  judgeTime(time: number): void {
    if (Number.isNaN(time) && this.timed) this.remark('untimed');
    if (isHourless(time)) this.remark('hourless');
  }

  remark(remark: Remark): void {
    this.summary.remarks[remark] ??= { count: 0, examples: [] };
    const tally = this.summary.remarks[remark];
    if (tally.count++ >= EXAMPLES) return;
    const { line, text } = this.options.currentRow();
    tally.examples.push({ file: this.options.name, line, text: excerpt(text) });
  }

  private keepRow(x: number, y: number, time: number, weight: number): void {
    if (this.options.rowsWhere?.(x, y, time, weight))
      this.batch.rows?.push({ ...this.options.currentRow(), event: this.batch.length, x, y });
  }

  private setUnusualPlace(x: number, y: number): SkipReason | null {
    const { toDegrees } = this.options;
    if (!Number.isFinite(x) || !Number.isFinite(y)) return 'unreadable';
    if (meansUnknown(x, y) && (toDegrees || !this.layout.planar)) return x === 0 ? 'zero' : 'minusOne';
    if (!toDegrees) return this.layout.planar ? null : isPast180(x, y) ? this.setPast180(x) : 'outOfRange';
    const [lon, lat] = toDegrees(x, y);
    this.batch.x[this.batch.length] = lon;
    this.batch.y[this.batch.length] = lat;
    return isDegrees(lon, lat) ? null : 'outOfRange';
  }

  private setPair(row: Fields, place: PlaceLayout & { kind: 'pair' }): SkipReason | null {
    const { column, latFirst } = place;
    const { bytes, view } = row;
    const { decimals } = this;
    const start = row.starts[column];
    const last = row.ends[column] - 1;
    const comma = bytes[start] === OPEN && bytes[last] === CLOSE ? decimals.scan(bytes, view, start + 1, POINT) : -1;
    if (comma > 0 && bytes[comma] === COMMA) {
      const first = decimals.value;
      if (decimals.scan(bytes, view, bytes[comma + 1] === SPACE ? comma + 2 : comma + 1, POINT) === last) {
        return latFirst ? this.setPlace(decimals.value, first) : this.setPlace(first, decimals.value);
      }
    }
    const pair = pairIn(fieldText(row, column), place);
    return pair ? this.setPlace(pair[0], pair[1]) : 'unreadable';
  }

  private setPast180(x: number): SkipReason | null {
    const { batch, summary } = this;
    batch.x[batch.length] = x - 360;
    if (this.layout.to360) return null;
    summary.past180 = (summary.past180 ?? 0) + 1;
    return 'outOfRange';
  }

  private readWeight(row: Fields, column: number): number {
    const { decimals } = this;
    if (decimals.scan(row.bytes, row.view, row.starts[column], this.decimalMark) === row.ends[column])
      return decimals.value;
    return parseAmount(fieldText(row, column), this.layout.decimalComma);
  }

  private lacksPlace(row: Fields): boolean {
    return placeColumns(this.layout.place).some(
      (column) => row.starts[column] === row.ends[column] || trimCell(fieldText(row, column)) === '',
    );
  }
}
