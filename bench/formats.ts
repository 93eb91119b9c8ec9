// The command beside native DuckDB doing the same grouping, on each common form of input.
import assert from 'node:assert/strict';
import Papa from 'papaparse';
import {
  duckDbFile,
  gzipped,
  narrowFile,
  orderedEventsSql,
  quoted,
  zoneLattice,
  zoneTripsSql,
} from './format-files.ts';
import { timeLoops } from './loops.ts';
import { expectAnswer, inTurns, type Measured, peak, printTable, spread, times } from './measure.ts';
import { buildPeers } from './peer-builds.ts';
import { countingSql, countsText } from './peers/task.ts';
import { ALL_CELLS, hotspot, timeNode } from './process.ts';
import type { Workload } from './workload.ts';

interface Input {
  /** With what makes it that input. */
  args: string[];
  /** What else makes our grouping DuckDB's, and the area and period, which DuckDB is not asked to find. */
  grid: string[];
  extent: string[];
  sql: string;
}

const MONTH = ['--from', '2024-01-01', '--to', '2024-01-31'];
const SQUARES = { grid: ['--cell', '0.005', '--step', '1d'], extent: ['--bounds=-74.1,40.6,-73.8,40.9', ...MONTH] };

const bySquare = (from: string, amount = 'count(*)') =>
  `SELECT floor(longitude * 200)::INTEGER, floor(latitude * 200)::INTEGER, day(time)::INTEGER, ${amount}::DOUBLE FROM ${from} GROUP BY ALL`;

const fromCsv = (path: string, more = '') =>
  `read_csv(${quoted(path)}, header = true, auto_detect = false${more},
    columns = {id: 'BIGINT', time: 'TIMESTAMP', longitude: 'DOUBLE', latitude: 'DOUBLE', amount: 'DOUBLE'})`;

/** Each writes its files when it is first asked for. */
function inputsOf(work: Workload, duckDbScript: string): Record<string, () => Promise<Input>> {
  const [rows, trips] = [12, 40].map((millions) => Math.round((work.rows * millions) / 14));
  const narrow = () => narrowFile(rows, 'iso');
  const ofCsv = (path: string, more?: string) => ({ args: [path], ...SQUARES, sql: bySquare(fromCsv(path, more)) });
  const ordered = (digits: 6 | 17, format: string) =>
    duckDbFile(duckDbScript, `synthetic-ordered-${digits}-${rows}.${format}`, orderedEventsSql(rows, digits));
  return {
    'the course month': async () => ({
      args: [await work.trips()],
      grid: [],
      extent: [],
      sql: countingSql(await work.trips()),
    }),
    'narrow CSV': async () => ofCsv(await narrow()),
    'with a weight': async () => ({
      args: [await narrow(), '--weight', 'amount'],
      ...SQUARES,
      sql: bySquare(fromCsv(await narrow()), 'sum(amount)'),
    }),
    'with `01/27/2024 01:44:00 PM`': async () =>
      ofCsv(await narrowFile(rows, 'american'), ", timestampformat = '%m/%d/%Y %I:%M:%S %p'"),
    gzipped: async () => ofCsv(await gzipped(await narrow())),
    'Parquet, snappy': async () => {
      const path = await duckDbFile(
        duckDbScript,
        `synthetic-narrow-${rows}.parquet`,
        `FROM ${fromCsv(await narrow())}`,
        'snappy',
      );
      return { args: [path], ...SQUARES, sql: bySquare(quoted(path)) };
    },
    'in order, six decimals': async () => ofCsv(await ordered(6, 'csv')),
    'in order, 17 digits': async () => ofCsv(await ordered(17, 'csv')),
    'in order, Parquet': async () => {
      const path = await ordered(17, 'parquet');
      return { args: [path], ...SQUARES, sql: bySquare(quoted(path)) };
    },
    'Parquet of zone ids, zstd': async () => {
      const path = await duckDbFile(duckDbScript, `synthetic-zone-ids-${trips}.parquet`, zoneTripsSql(trips), 'zstd');
      return {
        args: [path, '--zones', await zoneLattice()],
        grid: ['--step', '1d'],
        extent: MONTH,
        sql: `SELECT PULocationID, day(pickup_datetime)::INTEGER, count(*)::INTEGER FROM ${quoted(path)} GROUP BY ALL`,
      };
    },
  };
}

function countsOf(csv: string): string {
  const cells = Papa.parse<Record<string, string>>(csv.trim(), { header: true }).data;
  const busy = cells.filter(({ count }) => Number(count) > 0);
  return countsText(busy.map(({ place, x, y, step, count }) => [...(place ? [place] : [x, y]), step, count]));
}

/** BENCH_ONLY picks inputs by a pattern, for tuning one. */
function chosenInputs(work: Workload, duckDbScript: string) {
  const only = new RegExp(process.env.BENCH_ONLY ?? '');
  return Object.entries(inputsOf(work, duckDbScript)).filter(([name]) => only.test(name));
}

const secondsOf = ({ runs }: Measured) => spread(runs.map((run) => run.seconds));

export async function formats(work: Workload): Promise<void> {
  const { duckDbScript } = await buildPeers();
  const rows: string[][] = [];
  for (const [name, make] of chosenInputs(work, duckDbScript)) {
    const { args, grid, extent, sql } = await make();
    const counts = countsOf((await hotspot(['cells', ...args, ...grid, ...extent, ...ALL_CELLS])).answer);
    assert.ok(counts.length > 0, `${name} has no counts`);
    const [ours, theirs, found, unset] = await inTurns(work.runs, {
      [name]: () => hotspot(['cells', ...args, ...grid, ...extent]),
      DuckDB: () => timeNode([duckDbScript, sql]),
      'area and period found': () => hotspot(['cells', ...args, ...grid]),
      'no setting': () => hotspot(['cells', ...args]),
    });
    expectAnswer(theirs, counts);
    const seconds = [ours, theirs].map(secondsOf);
    const faster = [ours, found, unset].map((one) => times(theirs.seconds / one.seconds));
    rows.push([name, ...seconds, ...faster, [ours, found, unset].map(peak).join(', '), peak(theirs)]);
  }
  printTable(
    ['', 'ours, s', 'DuckDB, s', 'grid given', 'area and period found', 'no setting', 'our MB', "DuckDB's"],
    rows,
  );
}

/** Refuses to compile, in every thread. Our modules alone are made this way: zstd's is compiled asynchronously. */
const REFUSE = 'WebAssembly.Module = class { constructor() { throw new Error("refused"); } };';

/** What the hand-written WebAssembly gains over the plain code and the library that stand in for it. */
export async function webAssembly(work: Workload): Promise<void> {
  const { duckDbScript } = await buildPeers();
  const without = { NODE_OPTIONS: `--import data:text/javascript,${encodeURIComponent(REFUSE)}` };
  const rows: string[][] = [];
  for (const [name, make] of chosenInputs(work, duckDbScript)) {
    const { args, grid, extent } = await make();
    const command = ['cells', ...args, ...grid, ...extent];
    const [ours, plain] = await inTurns(work.runs, {
      [name]: () => hotspot(command),
      without: () => hotspot(command, without),
    });
    expectAnswer(plain, ours.runs[0].answer);
    rows.push([name, secondsOf(ours), secondsOf(plain), times(plain.seconds / ours.seconds)]);
  }
  printTable(['', 'with, s', 'without, s', 'gain'], rows);
  console.log();
  timeLoops();
}
