// The command as a whole process.
import assert from 'node:assert/strict';
import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { sparkHome } from '../scripts/spark-home.js';
import { formatCount } from '../src/engine/base/words.ts';
import { TRIP_LAYOUTS } from '../src/engine/sample/trips.ts';
import { expectAnswer, inTurns, printTimes, type Run } from './measure.ts';
import { ALL_CELLS, countsIn, hotspot } from './process.ts';
import type { Workload } from './workload.ts';

export async function layouts(work: Workload): Promise<void> {
  const contenders: Record<string, () => Promise<Run>> = {};
  const sizes = [];
  for (const layout of TRIP_LAYOUTS) {
    const file = await work.trips(layout);
    const { size } = statSync(file);
    sizes.push(size);
    contenders[`${layout}, ${(size / 1e9).toFixed(2)} GB`] = () => hotspot(['cells', file, '--preset', 'course']);
  }
  printTimes(await inTurns(work.runs, contenders), 'time a byte', sizes);
}

export async function scale(work: Workload): Promise<void> {
  const sizes = await work.sizes();
  const contenders = sizes.map(({ rows, files }) => [
    `${formatCount(rows)} rows`,
    () => hotspot(['cells', ...files, ...ALL_CELLS]),
  ]);
  const measured = await inTurns(work.runs, Object.fromEntries(contenders));
  const [, one, ten] = measured.map(({ runs }) => runs[0].answer);
  assert.ok(countsIn(ten) === countsIn(one, 10), 'Ten months should have ten times the counts');
  printTimes(measured, 'against the first');
}

export async function cube(work: Workload): Promise<void> {
  const cells = ['cells', await work.trips('course', Math.round(work.rows / 10)), '--cell', '0.002'];
  const area = '--bounds=-74.3,40.5,-73.6,40.9';
  const contenders = [12, 1].map((hours) => [
    `${formatCount((350 * 200 * 31 * 24) / hours)} cells`,
    () => hotspot([...cells, area, '--step', `${hours}h`]),
  ]);
  printTimes(await inTurns(work.runs, Object.fromEntries(contenders)), 'against the first');
}

export async function billion(work: Workload): Promise<void> {
  const copies = Math.ceil(1e9 / work.rows);
  const files = await work.months(copies);
  const measured = await inTurns(1, {
    [`${formatCount(work.rows)} rows`]: () => hotspot(['cells', files[0], ...ALL_CELLS]),
    [`${formatCount(work.rows * copies)} rows`]: () => hotspot(['cells', ...files, ...ALL_CELLS]),
  });
  const [one, all] = measured.map(({ runs }) => runs[0].answer);
  assert.ok(countsIn(all) === countsIn(one, copies), `Every count should be ${copies} times the month's`);
  // Multiplying every count leaves z as it is, unless a sum has lost digits.
  const [before, after] = [one, all].map((csv) => csv.match(/[^,]+(?=,[^,]+,-?\d$)/gm)?.map(Number) ?? []);
  const drift = Math.max(...before.map((z, at) => Math.abs(z - after[at])));
  assert.ok(before.length > 0 && drift < 1e-9, `z moved by ${drift}`);
  printTimes(measured, 'against the first');
  console.log(
    `\nAll ${formatCount(before.length)} counts are exact, and z differs by at most ${drift.toExponential(0)}.`,
  );
}

export async function spark(work: Workload): Promise<void> {
  const cells = ['cells', await work.trips(), ...ALL_CELLS];
  const env = { SPARK_HOME: sparkHome(), SPARK_LOCAL_IP: '127.0.0.1' };
  const master = `local[${availableParallelism()}]`;
  // Spark's memory is in another process, so none is shown.
  const timeOnly = ({ seconds, answer }: Run) => ({ seconds, answer });
  const measured = await inTurns(work.runs, {
    'local engine': () => hotspot(cells).then(timeOnly),
    [`Spark, \`${master}\``]: () => hotspot([...cells, '--engine', 'spark', '--master', master], env).then(timeOnly),
  });
  expectAnswer(measured[1], measured[0].runs[0].answer);
  printTimes(measured, 'against ours');
}
