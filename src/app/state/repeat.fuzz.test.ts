import fc from 'fast-check';
import { expect, test } from 'vitest';
import { zipOf } from '../../../test/support/containers.ts';
import { crashesOf } from '../../../test/support/crashes.ts';
import { page, shellOutput } from '../../../test/support/page.ts';

const boxes = (step) =>
  [0, 1, 2, 3, 4, 5].map((at) => `${-86.57 + at * step},39.1,${-86.57 + (at + 1) * step},39.2\n`).join('');

const FILES = {
  'years.zip': await zipOf({
    '2019.csv': crashesOf(2019),
    '2020.csv': crashesOf(2020),
    '2021.csv': crashesOf(2021, { more: ['road'] }),
  }),
  '2022.csv': crashesOf(2022, { more: ['road'] }),
  'again.csv': crashesOf(2022, { more: ['road'] }),
  'far & away.csv': crashesOf(2019, { at: [-122.42, 37.77], rows: 500 }),
  'wide.csv': boxes(0.02),
  'narrow.csv': boxes(0.012),
};

const SETTINGS = [
  { where: ['kind=bike'] },
  { where: ['road!=wet'] },
  { hours: '6-20' },
  { cell: '500m' },
  { step: '3mo' },
  { weight: 'hurt' },
  { count: 'incidents' },
  { dropoffs: true },
  { places: 'zones', cell: undefined },
  { from: '2019-06-01' },
  { test: 'normal' },
];
const READINGS = [{}, { lon: 'end_lng', lat: 'end_lat' }, { time: 'none' }];

const pick = (list, at) => list[at % list.length];
const events = () => page.state.files.filter(({ role }) => role === 'points');
const setOf = (file) =>
  page.state.files.filter((other) => other === file || (file.dataSet && other.dataSet === file.dataSet));

/** Each takes two random numbers. */
const ACTIONS = [
  (a) => page.act('changeSettings', pick(SETTINGS, a)),
  (a) => page.act('removeFiles', [pick(page.state.files, a)]),
  (a) => page.act('putToUse', setOf(pick(page.state.files, a))),
  (a, b) => page.act('configureFile', pick(events(), a).id, pick(READINGS, b)),
  (a, b) => {
    const [file, feed] = [pick(events(), a), pick(['cells', 'zones'], b)];
    return page.act('switchFiles', [file], feed, !file.feeds[feed]);
  },
];

const downloadOf = (name) => page.download(name, name === 'zones' ? 'answer' : 'csv').catch(() => null);

test('after any actions, the link and the command give the download, or the command says why not', async () => {
  const actions = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat()), { minLength: 2, maxLength: 6 });
  let compared = 0;
  await fc.assert(
    fc.asyncProperty(actions, fc.constantFrom('spots', 'cells', 'zones'), async (steps, name) => {
      await page.open();
      await page.drop(FILES);
      for (const [action, a, b] of steps) if (events().length > 1) await pick(ACTIONS, action)(a, b);
      const [{ link }, download] = [page, await downloadOf(name)];
      if (download === null) return;
      const { line, notes } = await page.command(name);
      if (!notes.join().includes('different options')) expect(shellOutput(line, FILES), line).toBe(download);
      await page.open(link);
      await page.drop(FILES);
      expect(await downloadOf(name), link).toBe(download);
      compared++;
    }),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 16) },
  );
  expect(compared).toBeGreaterThan(5);
});
