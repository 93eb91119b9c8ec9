// The same rows as one file and as many, as daily exports and Spark's parts are.
import { readFileSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { duckDbFile, orderedEventsSql } from './format-files.ts';
import { expectAnswer, inTurns, printTimes } from './measure.ts';
import { buildPeers } from './peer-builds.ts';
import { spotsIn } from './process.ts';
import { CACHE, cached, type Workload } from './workload.ts';

const ROWS = 200_000;

async function splitUp(path: string, count: number): Promise<string> {
  const [header, ...lines] = readFileSync(path, 'utf8').split(/(?<=\n)/);
  const [folder, each] = [`synthetic-${count}-files`, lines.length / count];
  await mkdir(`${CACHE}/${folder}`, { recursive: true });
  for (let at = 0; at < count; at++)
    await cached(`${folder}/day-${1000 + at}.csv`, () => [header + lines.slice(at * each, (at + 1) * each).join('')]);
  return `${CACHE}/${folder}`;
}

export async function manyFiles(work: Workload): Promise<void> {
  const { duckDbScript } = await buildPeers();
  const whole = await duckDbFile(duckDbScript, `synthetic-ordered-6-${ROWS}.csv`, orderedEventsSql(ROWS, 6));
  const [hundreds, thousands] = [await splitUp(whole, 200), await splitUp(whole, 2000)];
  const measured = await inTurns(work.runs, {
    'one file': () => spotsIn(whole),
    '200 files': () => spotsIn(hundreds),
    '2,000 files': () => spotsIn(thousands),
  });
  for (const one of measured) expectAnswer(one, measured[0].runs[0].answer);
  printTimes(measured, 'against one file');
}
