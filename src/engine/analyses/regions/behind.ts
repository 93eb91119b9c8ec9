// The rows behind one line of a result. Workers keep no text, so the parts that hold such rows are read again.
import { pause } from '../../base/errors.ts';
import type { Batch, RowFilter, SourceRow } from '../../events/batch.ts';
import type { Repeats } from '../../events/incidents/find.ts';
import { incidentMarker } from '../../events/incidents/merge.ts';
import { chooser, gatherer } from '../../events/select/selection.ts';
import type { Layout } from '../../input/read/layout.ts';
import type { Slot } from '../../input/read/point-file.ts';
import { readPart } from '../../input/read/read-part.ts';
import { joinUnplaced } from '../../input/read/unplaced-rows.ts';
import type { Events } from '../../sources/source.ts';
import { behindFold, type RowsFound } from './behind-fold.ts';
import { memberFinder, prepareRegions, type Regions } from './regions.ts';
import { RowTable, type TextRow } from './row-table.ts';

/** What a line counts. `regions` has one region. */
export interface Behind {
  events: Events;
  regions: Regions;
  /** It also counts rows that have no position. */
  hasUnplaced?: boolean;
}

/** The function gives the indexes of a part's rows that the line counts. Pass it the part's batches once, in order. */
function rowFinder({ events, regions }: Behind, repeats?: Repeats): (batch: Batch, part: number) => number[] {
  const [choose, gather, { find }] = [chooser(events.conditions), gatherer(), memberFinder(regions)];
  const mark = repeats && incidentMarker(repeats);
  return (batch, part) => {
    const chosen = choose(batch);
    const rows = gather(batch, chosen);
    const members = find(mark ? mark(rows, part) : rows);
    return Array.from({ length: members.length }, (_, at) => chosen[members.events[at]]);
  };
}

/** Among a part's rows with no position, the indexes of those that the line counts. */
function unplacedIn({ report }: Slot, behind: Behind): number[] {
  if (!behind.hasUnplaced || !report?.unplaced) return [];
  const find = rowFinder(behind);
  let before = 0;
  return joinUnplaced([report.unplaced]).batches.flatMap((batch) => {
    before += batch.length;
    return find(batch, 0).map((row) => before - batch.length + row);
  });
}

export class RowsBehind {
  readonly table: RowTable;
  /** The number of rows, and how many of them have no position. */
  readonly count: number;
  readonly unplaced: number;
  /** The bytes that must be read to list them all. */
  readonly bytes: number;
  private readonly parts: { slot: Slot; layout: Layout; index: number; rows: number; unplaced: number[] }[];

  static async of(behind: Behind): Promise<RowsBehind> {
    const { events, regions } = behind;
    await prepareRegions(regions);
    return new RowsBehind(behind, await events.foldRows(behindFold, regions), await events.repeats());
  }

  private constructor(
    private readonly behind: Behind,
    readonly found: RowsFound,
    private readonly repeats: Repeats | undefined,
  ) {
    this.parts = behind.events.files
      .flatMap(({ slots, layout }) => slots.map((slot) => ({ slot, layout, unplaced: unplacedIn(slot, behind) })))
      .map((part, index) => ({ ...part, index, rows: (found.rowsOfPart.get(index) ?? 0) + part.unplaced.length }))
      .filter(({ rows }) => rows > 0);
    const sum = (amountOf: (part: RowsBehind['parts'][number]) => number) =>
      this.parts.reduce((all, part) => all + amountOf(part), 0);
    this.count = sum(({ rows }) => rows);
    this.unplaced = sum(({ unplaced }) => unplaced.length);
    this.bytes = sum(({ slot }) => slot.part.bytes);
    const layouts = this.parts.length > 0 ? this.parts : behind.events.files.slice(0, 1);
    this.table = new RowTable(layouts.map(({ layout }) => layout));
  }

  /** Yields the rows in the order of the files, a batch at a time, from the row numbered `from`. */
  async *rows(from = 0, signal?: AbortSignal): AsyncGenerator<TextRow[]> {
    let passed = 0;
    for (const part of this.parts) {
      if (passed + part.rows <= from) {
        passed += part.rows;
        continue;
      }
      for await (const rows of this.read(part)) {
        yield rows.slice(Math.max(0, from - passed)).map(({ text }) => ({ text, layout: part.layout }));
        passed += rows.length;
        await pause(signal);
      }
    }
  }

  async *csv(signal?: AbortSignal): AsyncGenerator<string> {
    yield this.table.header();
    for await (const rows of this.rows(0, signal)) yield rows.map((row) => this.table.line(row)).join('');
  }

  private async *read({ slot, index, rows, unplaced }: RowsBehind['parts'][number]): AsyncGenerator<SourceRow[]> {
    const { behind, repeats, found } = this;
    const [find, wanted, withoutPosition] = [rowFinder(behind, repeats), new Set(unplaced), [] as SourceRow[]];
    const [west, south, east, north] = found.bounds;
    // Text is made only for rows near the region. With case numbers a row may lie far from its incident.
    const isAnywhere = Boolean(repeats?.get(index)?.moved);
    const rowsWhere: RowFilter = (x, y) => isAnywhere || !(x < west || x > east || y < south || y > north);
    let [left, seen] = [rows - unplaced.length, 0];
    const onUnplaced = (row: SourceRow) => void (wanted.has(seen++) && withoutPosition.push(row));
    for await (const batch of readPart(behind.events.open, slot.part, { rowsWhere, onUnplaced })) {
      const members = new Set(find(batch, index));
      yield (batch.rows ?? []).filter(({ event }) => members.has(event));
      left -= members.size;
      if (left === 0 && unplaced.length === 0) return;
    }
    yield withoutPosition;
  }
}
