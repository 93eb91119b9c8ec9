import { expect, test } from 'vitest';
import { page } from '../../../test/support/page.ts';

const { stepTo } = await import('./history.ts');
const { readLink } = await import('./link.ts');

const rowsAt = (lon) =>
  Array.from({ length: 40 }, (_, at) => `${lon + at / 1000},${40 + at / 900},k${at % 2}\n`).join('');
const CALLS = { 'calls.csv': `lon,lat,kind\n${rowsAt(10)}` };
const CRASHES = { 'crashes.csv': `longitude,latitude,cause\n${rowsAt(-80)}` };

/** Filters the calls, and returns that step. */
async function filteredCalls() {
  await page.open();
  await page.drop(CALLS);
  await page.act('changeSettings', { where: ['kind=k1'] });
  return readLink(page.link, null).link;
}

async function goTo(step) {
  stepTo(step);
  await page.act('refresh');
}

test('a step keeps counting the files that were added since', async () => {
  const step = await filteredCalls();
  await page.act('replaceSettings', {});
  await page.drop({ 'more-calls.csv': `lon,lat,kind\n${rowsAt(10.01)}` });
  await goTo(step);
  expect(page.state.settings).toEqual({ where: ['kind=k1'] });
  expect(page.counted()).toEqual(['calls.csv', 'more-calls.csv']);
});

test('a step shows the data set that its filters were for', async () => {
  const step = await filteredCalls();
  await page.drop(CRASHES);
  await page.act('putToUse', page.files(/crashes/));
  expect(page.counted()).toEqual(['crashes.csv']);
  await goTo(step);
  expect(page.counted()).toEqual(['calls.csv']);
  expect(page.state.settings).toEqual({ where: ['kind=k1'] });
});

test("a removed file's filters do not return to other files", async () => {
  const step = await filteredCalls();
  await page.drop(CRASHES);
  await page.act('removeFiles', page.files(/calls/));
  await goTo(step);
  expect(page.state.settings).toEqual({});
  expect(page.state.results.awaitedFiles).toEqual([]);
});
