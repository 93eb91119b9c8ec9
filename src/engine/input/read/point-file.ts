import { MiB } from '../../base/limits.ts';
import { mention } from '../../base/options/mention.ts';
import { DAY, dayNumber } from '../../base/time/calendar.ts';
import { plural } from '../../base/words.ts';
import { emptySummary, mergeSummaries, type Summary } from '../../events/summary.ts';
import { encodingNotes } from '../files/find-encoding.ts';
import { type Input, storedBytes } from '../files/input.ts';
import type { DateOrder, Layout } from './layout.ts';
import { runsTo360, TO_360 } from './longitudes.ts';
import { FIRST_SHORT_YEAR } from './month-names.ts';
import { type Part, type PartReport, splitIntoParts } from './part.ts';
import type { OrderEvidence } from './stamp-parser.ts';
import { joinUnplaced, type Unplaced } from './unplaced-rows.ts';
import { utcNotes } from './utc-note.ts';

const PART_BYTES = 64 * MiB;
const ORDER_NAMES = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };

const YEAR_LAST = `The years have two digits, and were taken to come last. If they come first, change the date order${mention('dateOrder=ymd')}.`;

const CENTURY = `The years have two digits, and were taken to lie from ${FIRST_SHORT_YEAR} to ${FIRST_SHORT_YEAR + 99}. If they do not, add a column "year" with the year in full.`;

/** A part, and what reading it found. A part that must be read again with other settings gets a new slot. */
export interface Slot {
  readonly part: Part;
  report?: PartReport;
  failure?: string;
}

function provenOrder({ dmy, mdy }: OrderEvidence): DateOrder | null {
  return dmy === mdy ? null : dmy > mdy ? 'dmy' : 'mdy';
}

/** A file of events, with the bookkeeping that makes its parts, read in parallel, cover each row exactly once. */
export class PointFile {
  slots: Slot[];
  private orderFrom: string | null = null;

  constructor(
    readonly input: Input,
    public layout: Layout,
    /** The rows of its head, as text. */
    readonly firstRows: string[][],
    partBytes = PART_BYTES,
    private readonly rowBytes = Infinity,
  ) {
    this.slots = splitIntoParts(input, layout, partBytes).map((part) => ({ part }));
  }

  get isRead(): boolean {
    return this.slots.every(({ report }) => report);
  }

  /** An estimate from before the file is read. It is too low for compressed text, and 0 for features. */
  get likelyRows(): number {
    const { format } = this.layout;
    return format.kind === 'text'
      ? storedBytes(this.input) / this.rowBytes
      : format.rowGroups.reduce((sum, { rows }) => sum + rows, 0);
  }

  /** Properties that a full read found and the head did not have. */
  get lateColumns(): string[] {
    return this.slots.flatMap(({ report }) => report?.findings?.lateColumns ?? []);
  }

  /** The rows with no position in the parts that have been read. */
  get unplaced(): Unplaced {
    return joinUnplaced(this.slots.flatMap(({ report }) => report?.unplaced ?? []));
  }

  /** Some dates could be read either way round, and none in the file says which. */
  get isDateOrderOpen(): boolean {
    const evidence = this.evidence();
    return !this.layout.dateOrderGiven && evidence.either > 0 && !provenOrder(evidence);
  }

  /**
   * A worker that began mid-file may have begun inside a quoted field. Each part must begin where
   * the one before ended; the first that does not is replaced, and its successors are checked after it is read.
   */
  realign(): Slot | null {
    for (let index = 1; index < this.slots.length; index++) {
      const [before, { part, report }] = [this.slots[index - 1].report, this.slots[index]];
      if (!before || !report || before.nextRow === report.firstRow) continue;
      this.slots[index] = { part: { ...part, start: before.nextRow, exact: true } };
      return this.slots[index];
    }
    return null;
  }

  /** Adopts the date order that this file proves, or else the order that a file with the same columns proves. */
  settleDateOrder(others: PointFile[]): void {
    const evidence = this.evidence();
    if (this.layout.dateOrderGiven || evidence.dmy + evidence.mdy + evidence.either === 0) return;
    const alike = others.filter(({ layout }) => layout.columns.join() === this.layout.columns.join());
    const witness = provenOrder(evidence) ? this : alike.find((other) => provenOrder(other.evidence()));
    const dateOrder = witness && provenOrder(witness.evidence());
    this.orderFrom = witness?.input.name ?? null;
    if (!dateOrder || dateOrder === this.layout.dateOrder) return;
    this.readAgainWith({ dateOrder });
  }

  /** In a sorted grid or a storm's track, the first longitude past 180° may come long after the head. */
  settleLongitudes(): void {
    const past = this.slots.reduce((sum, { report }) => sum + (report?.summary.past180 ?? 0), 0);
    const { points, bounds } = this.summary();
    if (this.isRead && runsTo360(past, points, bounds)) this.readAgainWith({ to360: true });
  }

  linesBefore(slot: Slot): number {
    const { format } = this.layout;
    const earlier = this.slots.slice(0, this.slots.indexOf(slot));
    return earlier.reduce(
      (lines, { report }) => lines + (report?.lines ?? 0),
      format.kind === 'text' ? format.linesAbove : 0,
    );
  }

  summary(): Summary {
    let lines = this.linesBefore(this.slots[0]);
    let summary = emptySummary();
    for (const { report } of this.slots) {
      if (!report) continue;
      summary = mergeSummaries(summary, report.summary, lines);
      lines += report.lines;
    }
    return summary;
  }

  /** Gives no note if all times are midnights: they are dates, which a conversion would only move to the wrong day. */
  clockNotes(): string[] {
    if (this.summary().precision !== 'second') return [];
    return utcNotes(this.slots.flatMap(({ report }) => report?.directions ?? []));
  }

  /** Everything that was taken for granted, now that the whole file has been seen. */
  assumptions(): string[] {
    const { dateOrder, dateOrderGiven } = this.layout;
    const evidence = this.evidence();
    const mayBeYearFirst =
      !dateOrderGiven && evidence.ymd > 0 && evidence.ymd === evidence.dmy + evidence.mdy + evidence.either;
    const [first, last] = this.summary().period;
    // From 1969 to today, every convention gives two digits the same century.
    const isCenturyOpen =
      evidence.shortYears > 0 && (first < dayNumber(1969, 1, 1) * DAY || last > Date.now() / 1000 + DAY);
    const assumptions = [
      ...encodingNotes(this.input),
      ...this.layout.assumptions,
      ...(this.layout.to360 ? [TO_360] : []),
      ...this.slots.flatMap(({ report }) => report?.findings?.notes ?? []),
      ...this.clockNotes(),
      ...(mayBeYearFirst ? [YEAR_LAST] : []),
      ...(isCenturyOpen ? [CENTURY] : []),
    ];
    const order = ORDER_NAMES[dateOrder];
    const fix = `If that is wrong, change the date order${mention(dateOrder === 'dmy' ? 'dateOrder=mdy' : 'dateOrder=dmy')}.`;
    const against = dateOrder === 'ymd' ? 0 : evidence[dateOrder === 'dmy' ? 'mdy' : 'dmy'];
    if (against > 0) {
      return [
        ...assumptions,
        `Dates were read ${order}, but ${plural(against, 'date')} that can only be the other way round stayed untimed. ${fix}`,
      ];
    }
    if (!this.isDateOrderOpen) return assumptions;
    const basis = this.orderFrom ? `as in ${this.orderFrom}` : 'which is an assumption';
    return [
      ...assumptions,
      `No date settles whether day or month comes first. They were read ${order}, ${basis}. ${fix}`,
    ];
  }

  private readAgainWith(change: Partial<Layout>): void {
    this.layout = { ...this.layout, ...change };
    this.slots = this.slots.map(({ part }) => ({ part: { ...part, layout: this.layout } }));
  }

  private evidence(): OrderEvidence {
    const total = (key: keyof OrderEvidence) =>
      this.slots.reduce((sum, { report }) => sum + (report?.evidence[key] ?? 0), 0);
    return {
      dmy: total('dmy'),
      mdy: total('mdy'),
      either: total('either'),
      ymd: total('ymd'),
      shortYears: total('shortYears'),
    };
  }
}
