// The built page in Chromium, with the map drawn in software.
import assert from 'node:assert/strict';
import { readFileSync, statSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { hasReferenceData, NO_REFERENCE_DATA, referenceFile } from '../scripts/reference-data.js';
import { formatCount } from '../src/engine/base/words.ts';
import { inTab, type Tab } from './browser.ts';
import { mainThreadTasks, type Task } from './main-thread.ts';
import { expectAnswer, figure, inTurns, median, printTable, printTimes, type Run, spread, times } from './measure.ts';
import { buildPeers } from './peer-builds.ts';
import type { PeerName } from './peers/in-browser.ts';
import { countingSql } from './peers/task.ts';
import { watchForAnswers } from './probes.ts';
import { ALL_CELLS, countsIn, hotspot, timeNode } from './process.ts';
import type { Workload } from './workload.ts';

const SETTLING_MS = 3000;

async function ready(page: Page): Promise<void> {
  await page.locator('canvas').first().waitFor();
  await page.waitForTimeout(SETTLING_MS);
}

async function secondsFor({ page }: Tab, event: string, act: () => Promise<void>): Promise<number> {
  await page.evaluate(watchForAnswers, { event, buttons: 2 });
  await act();
  return page.evaluate(() => secondsToAnswers);
}

const secondsToLoad = (tab: Tab, files: string[]) => secondsFor(tab, 'change', () => tab.choose(files));

async function download(page: Page, name: string): Promise<string> {
  const [file] = await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name }).click()]);
  return readFileSync(await file.path(), 'utf8');
}

/** `firstMaps` gets the seconds until the provisional map. */
function timePage(files: string[], firstMaps: number[] = []): Promise<Run> {
  return inTab({ ready }, async (tab) => {
    const seconds = await secondsToLoad(tab, files);
    firstMaps.push(await tab.page.evaluate(() => globalThis.secondsToProvisional ?? Number.NaN));
    const answer = (await download(tab.page, 'Download top cells')) + (await download(tab.page, 'Download hot zones'));
    return { seconds, answer, megabytes: tab.megabytes() };
  });
}

async function answersOfCommand(files: string[], zones: string): Promise<string> {
  return (await hotspot(['cells', ...files])).answer + (await hotspot(['zones', ...files, '--zones', zones])).answer;
}

export async function pageAgainstPeers(work: Workload): Promise<void> {
  const [month, zones] = [await work.trips(), await work.rectangles()];
  const { site, duckDbScript } = await buildPeers();
  const answers = await answersOfCommand([month], zones);
  const counts = countsIn((await hotspot(['cells', month, ...ALL_CELLS])).answer);
  const firstMaps: number[] = [];
  const peer = (name: PeerName) => () =>
    inTab({ site }, async ({ page, choose, megabytes }) => {
      await choose([month]);
      return { ...(await page.evaluate((one) => timePeer(one), name)), megabytes: megabytes() };
    });
  const measured = await inTurns(work.runs, {
    'the page': () => timePage([month, zones], firstMaps),
    'two workers that only read the file': peer('reading'),
    'native DuckDB': () => timeNode([duckDbScript, countingSql(month)]),
    'DuckDB-Wasm': peer('duckDb'),
    'Papa Parse, streaming in a worker': peer('papa'),
  });
  const [ours, reading, ...counting] = measured;
  expectAnswer(ours, answers);
  expectAnswer(reading, String(statSync(month).size));
  for (const one of counting) expectAnswer(one, counts);
  printTimes(measured, 'against the page');
  console.log(`\nThe provisional map is in the page after ${spread(firstMaps)} s.`);
}

export async function pageScale(work: Workload): Promise<void> {
  const zones = await work.rectangles();
  const sizes = await work.sizes();
  const contenders = sizes.map(({ rows, files }) => [`${formatCount(rows)} rows`, () => timePage([...files, zones])]);
  const measured = await inTurns(work.runs, Object.fromEntries(contenders));
  for (const [at, { files }] of sizes.entries()) expectAnswer(measured[at], await answersOfCommand(files, zones));
  printTimes(measured, 'against the first');
}

/** Script time of each move, without and with the frames that draw it. */
async function sliderMilliseconds(page: Page): Promise<[number[], number[]]> {
  const slider = page.getByRole('slider', { name: 'Time step' });
  await slider.fill('1');
  await page.waitForTimeout(SETTLING_MS);
  const moves: Task[][] = [];
  for (let step = 2; step <= 12; step++) {
    const move = () => page.keyboard.press('ArrowRight').then(() => page.waitForTimeout(1500));
    moves.push(await mainThreadTasks(page, move));
    assert.equal(await slider.inputValue(), String(step));
  }
  const script = (tasks: Task[]) => tasks.reduce((sum, task) => sum + task.script, 0);
  return [moves.map((tasks) => script(tasks.filter(({ draws }) => !draws))), moves.map(script)];
}

async function timeChanges(tab: Tab, files: string[]): Promise<Record<string, number>> {
  const { page } = tab;
  const seconds: Record<string, number> = { 'the load': await secondsToLoad(tab, files) };
  await page.getByRole('heading', { name: 'Settings' }).click();
  const change = async (label: string, value: string) => {
    const field = page.getByLabel(label, { exact: true });
    await field.fill(value);
    await page.waitForTimeout(SETTLING_MS);
    return secondsFor(tab, 'keydown', () => field.press('Enter'));
  };
  seconds['a first cell size, which also chooses area and period'] = await change('Cell size', '0.02');
  seconds['a new cell size'] = await change('Cell size', '0.005');
  seconds['a new step'] = await change('Step length', '7d');
  await page.waitForTimeout(SETTLING_MS);
  if (hasReferenceData)
    seconds['263 taxi-zone polygons'] = await secondsToLoad(tab, [referenceFile('zones/taxi_zones.geojson')]);
  return seconds;
}

export async function interaction(work: Workload): Promise<void> {
  const files = [await work.trips(), await work.rectangles()];
  const rounds: Record<string, number>[] = [];
  for (let round = 0; round < work.runs; round++) rounds.push(await inTab({ ready }, (tab) => timeChanges(tab, files)));
  const all = (name: string) => rounds.map((round) => round[name]);
  printTable(
    ['', 'seconds', 'faster than the load'],
    Object.keys(rounds[0]).map((name) => [name, spread(all(name)), times(median(all('the load')) / median(all(name)))]),
  );
  if (!hasReferenceData) console.log(`\nPolygons ${NO_REFERENCE_DATA}`);

  await inTab({ ready }, async (tab) => {
    await secondsToLoad(tab, files);
    const [alone, drawn] = await sliderMilliseconds(tab.page);
    console.log(`\nA slider move takes ${spread(alone)} ms of script, and ${spread(drawn)} ms with the map's drawing.`);
  });
  await inTab({ ready }, async (tab) => {
    const tasks = await mainThreadTasks(tab.page, () => timeChanges(tab, files));
    for (const draws of [false, true]) {
      const longest = Math.max(...tasks.filter((task) => task.draws === draws).map(({ milliseconds }) => milliseconds));
      console.log(
        `The longest main-thread task that ${draws ? 'draws' : 'does not draw'} the map takes ${figure(longest)} ms.`,
      );
    }
  });
}
