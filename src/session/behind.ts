// The rows behind the line that the user has chosen. The page gets a summary, and the rows only as it scrolls to them.
import type { Analysis } from '../engine/analyses/analysis.ts';
import { behindPlaces } from '../engine/analyses/cells/behind.ts';
import { ANALYSES } from '../engine/analyses/index.ts';
import { type Behind, RowsBehind } from '../engine/analyses/regions/behind.ts';
import { commonValues } from '../engine/analyses/regions/common-values.ts';
import { MiB } from '../engine/base/limits.ts';
import { excerpt } from '../engine/base/words.ts';
import type { OpenProject } from '../project/open-project.ts';
import type { BehindView, Line } from './types.ts';

/** So many rows are read and held at a time. The commonest values are counted among the first so many. */
const HELD = 20_000;
/** Above this, rows are read only as far as the page has scrolled, since reading them all would take seconds. */
const READ_AT_ONCE = 128 * MiB;
const LONGEST_CELL = 200;

async function behindOf(project: OpenProject, line: Line): Promise<Behind> {
  if (line.name === 'cells')
    return behindPlaces(await project.run(ANALYSES.cells), project.cellSource, [line.place], line.step);
  const analysis: Analysis = ANALYSES[line.name];
  const { behind } = await analysis.load();
  if (!behind) throw new TypeError(`Expected ${line.name} to have events behind its lines`);
  return behind(await project.run(analysis), line.rank, project.inputs(analysis));
}

export const rowsBehind = async (project: OpenProject, line: Line) => RowsBehind.of(await behindOf(project, line));

export class ShownRows {
  private readonly stopper = new AbortController();
  private held = { from: 0, rows: [] as string[][] };
  private reading: Promise<unknown> = Promise.resolve();

  constructor(private readonly behind: RowsBehind) {}

  get view(): BehindView {
    const { count, unplaced, bytes, found, table } = this.behind;
    const [week, weekdays] = [found.week, found.weekdays].map((counts) => counts.map(Math.round));
    const positions = Float64Array.from(found.drawn.sample);
    return { count, unplaced, week, weekdays, positions, columns: table.columns, isSlow: bytes > READ_AT_ONCE };
  }

  stop(): void {
    this.stopper.abort();
  }

  async rows(from: number, to: number): Promise<string[][]> {
    const rows = await this.inTurn(from, to, this.behind.bytes > READ_AT_ONCE ? to - from : HELD);
    return rows.map((cells) => cells.map((cell) => excerpt(cell, LONGEST_CELL)));
  }

  async commonValues() {
    const rows = await this.inTurn(0, HELD, HELD);
    return { among: rows.length, columns: commonValues(this.behind.table, rows) };
  }

  /** Reads at least `least` rows from `from` on, unless those up to `to` are held already. */
  private inTurn(from: number, to: number, least: number): Promise<string[][]> {
    const read = async () => {
      const { behind, held } = this;
      if (from < held.from || Math.min(to, behind.count) > held.from + held.rows.length) {
        const start = from < held.from ? Math.max(0, from - (least - (to - from)) / 2) : from;
        const rows: string[][] = [];
        for await (const some of behind.rows(start, this.stopper.signal)) {
          for (const row of some.slice(0, HELD - rows.length)) rows.push(behind.table.cells(row));
          if (rows.length >= least) break;
        }
        this.held = { from: start, rows };
      }
      return this.held.rows.slice(from - this.held.from, to - this.held.from);
    };
    const result = this.reading.then(read);
    this.reading = result.catch(() => {});
    return result;
  }
}
