import assert from 'node:assert/strict';

export interface Run {
  seconds: number;
  /** Of all threads together. */
  processorSeconds?: number;
  megabytes?: number;
  answer: string;
}

export interface Measured {
  name: string;
  runs: Run[];
  /** The median. */
  seconds: number;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const figure = (value: number) => value.toLocaleString('en', { maximumSignificantDigits: 3 });
export const times = (ratio: number) => `${figure(ratio)}×`;

/** The median, then the least and the most. */
export function spread(values: number[]): string {
  if (values.length === 1) return figure(values[0]);
  return `${figure(median(values))} (${figure(Math.min(...values))}–${figure(Math.max(...values))})`;
}

/** On a busy machine, the time on the wall mostly shows the other programs. */
function onChosenClock(run: Run): Run {
  if (process.env.BENCH_CLOCK !== 'processor') return run;
  assert.ok(run.processorSeconds !== undefined, 'This suite does not measure processor time. Unset BENCH_CLOCK.');
  return { ...run, seconds: run.processorSeconds };
}

/** Contenders take turns, so that a slow spell of the machine falls on all of them. */
export async function inTurns(rounds: number, contenders: Record<string, () => Promise<Run>>): Promise<Measured[]> {
  const all = Object.entries(contenders).map(([name, run]) => ({ name, run, runs: [] as Run[] }));
  for (let round = 0; round < rounds; round++) {
    for (const { name, run, runs } of all) {
      runs.push(onChosenClock(await run()));
      console.error(`  ${name}: ${figure(runs[round].seconds)} s`);
    }
  }
  return all.map(({ name, runs }) => ({ name, runs, seconds: median(runs.map(({ seconds }) => seconds)) }));
}

export function expectAnswer({ name, runs }: Measured, expected: string): void {
  for (const { answer } of runs) assert.ok(answer === expected, `${name} gave another answer: ${answer.slice(0, 200)}`);
}

export function printTable(header: string[], rows: string[][]): void {
  for (const cells of [header, header.map(() => '---'), ...rows]) console.log(`| ${cells.join(' | ')} |`);
}

/** `costs` divides the times before they are compared with the first. */
export function printTimes(measured: Measured[], comparison: string, costs = measured.map(() => 1)): void {
  const memory = (runs: Run[]) => runs.flatMap(({ megabytes }) => megabytes ?? []);
  const hasMemory = measured.some(({ runs }) => memory(runs).length > 0);
  printTable(
    ['', 'seconds', comparison, ...(hasMemory ? ['peak MB'] : [])],
    measured.map(({ name, runs, seconds }, at) => [
      name,
      spread(runs.map((run) => run.seconds)),
      times(seconds / costs[at] / (measured[0].seconds / costs[0])),
      ...(hasMemory ? [spread(memory(runs))] : []),
    ]),
  );
}

export const peak = ({ runs }: Measured) => figure(median(runs.flatMap(({ megabytes }) => megabytes ?? [])));
