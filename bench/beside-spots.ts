// Sites, surges and tables of change, each beside the analysis that a user would otherwise run on the same file.
import assert from 'node:assert/strict';
import { figure, inTurns, printTimes, type Run } from './measure.ts';
import { NAMINGS, namedFile } from './named-events.ts';
import { hotspot } from './process.ts';
import { cached, type Workload } from './workload.ts';

const STREETS = '3,600 names that follow position';

const cityOf = (rows: number, naming: keyof typeof NAMINGS = STREETS) => namedFile(naming, NAMINGS[naming], rows);

/** Each command is a line of words. The others are compared with the first. */
async function printBeside(work: Workload, title: string, file: string, commands: string[]): Promise<void> {
  const runOf = (line: string) => () => hotspot([...line.split(' '), file]);
  const contenders: Record<string, () => Promise<Run>> = Object.fromEntries(
    commands.map((line) => [`\`${line}\``, runOf(line)]),
  );
  const measured = await inTurns(work.runs, contenders);
  console.log(`${title}\n`);
  printTimes(measured, `against \`${commands[0]}\``);
  console.log();
}

export async function sites(work: Workload): Promise<void> {
  await printBeside(work, 'A million events', await cityOf(1_000_000), ['spots', 'sites']);
  const { megabytes = 0 } = await hotspot(['sites', await work.trips()]);
  console.log(`Peak memory of \`sites\` on the month of ${figure(work.rows)} trips: ${figure(megabytes)} MB`);
}

export async function change(work: Workload): Promise<void> {
  const tables = [
    '--a 2024-07-01..2024-12-31 --by street',
    '--a hours:22-4 --by street',
    '--a hours:22-4 --by street --count rows',
    '--since 2024-07-01 --by sites',
  ];
  await printBeside(work, 'A million events', await cityOf(1_000_000), [
    'cells',
    ...tables.map((line) => `compare ${line}`),
  ]);
}

/** The file gets an outbreak, since the shuffles stop early where there is none. */
export async function surges(work: Workload): Promise<void> {
  const outbreak = await outbreakFile();
  for (const rows of [50_000, 500_000]) {
    const file = await cityOf(rows);
    const measured = await inTurns(work.runs, {
      '`spots`': () => hotspot(['spots', file, outbreak]),
      '`surges`': () => hotspot(['surges', file, outbreak]),
    });
    assert.match(measured[1].runs[0].answer, /,0\.001,surge/);
    console.log(`${figure(rows)} events\n`);
    printTimes(measured, 'against `spots`');
    console.log();
  }
}

function outbreakFile(): Promise<string> {
  const line = (at: number) => `${-at},2024-12-${25 + (at % 7)}T12:00:00,${-74 + at / 1e5},40.7,FAIR GROUND\n`;
  return cached('synthetic-outbreak.csv', () => [
    'id,time,longitude,latitude,street\n',
    ...Array.from({ length: 40 }, (_, at) => line(at + 1)),
  ]);
}
