import { gzipSync } from 'node:zlib';
import { beforeEach, expect, test } from 'vitest';
import { zipOf } from '../../../test/support/containers.ts';
import { crashesOf } from '../../../test/support/crashes.ts';
import { page, shellOutput } from '../../../test/support/page.ts';
import { courseCellsAnswer, courseZonesAnswer, pickupsOf, tripsText } from '../../../test/support/reference.ts';
import { syntheticZones } from '../../engine/sample/zones.ts';
import { dataSetsOf } from '../../project/data-sets/sets.ts';

const [TRIPS, POINTS, ZONES] = [tripsText({ rows: 3000 }), tripsText({ rows: 600, seed: 7 }), syntheticZones()];
const COURSE = { 'trips.csv': TRIPS, 'point-hotzone.csv': POINTS, 'zones.csv': ZONES };
const ANSWERS = [courseCellsAnswer(pickupsOf(TRIPS)), courseZonesAnswer(pickupsOf(POINTS), ZONES)];
const YEARS = {
  '2019.csv': crashesOf(2019),
  '2020.csv': crashesOf(2020),
  '2021.csv': crashesOf(2021, { more: ['road'] }),
};
const FAR = crashesOf(2019, { at: [-122.42, 37.77] });

const answers = () => Promise.all([page.download('cells', 'answer'), page.download('zones', 'answer')]);
const sets = () => dataSetsOf(page.state.files).map((files) => files.map(({ name }) => name));

beforeEach(() => page.open());

test("other events, and copies under any name or packing, leave the course's answers alone", async () => {
  await page.drop(COURSE);
  await page.drop({ '2019.csv': YEARS['2019.csv'] });
  expect(page.state.notices.join()).toMatch(/2019\.csv: .*not counted/);
  await page.drop({
    'point-hotzone (1).csv': POINTS,
    'renamed.csv': POINTS,
    'trips.zip': await zipOf({ 'inner.csv': TRIPS }),
    'windows.csv.gz': gzipSync(TRIPS.replaceAll('\n', '\r\n')),
    'cut-short.csv': TRIPS.slice(0, 50_000),
  });
  expect(await answers()).toEqual(ANSWERS);
  expect(page.state.files.filter(({ copyOf }) => copyOf)).toHaveLength(5);
});

test('a copy is counted once its original is gone, and a file that only begins alike is no copy', async () => {
  const edited = YEARS['2019.csv'].replace(/\d\n$/, '9\n');
  await page.drop({ 'a.csv': YEARS['2019.csv'], 'b.csv': YEARS['2019.csv'], 'edited.csv': edited });
  expect(page.counted()).toEqual(['a.csv', 'edited.csv']);
  await page.act('switchFiles', page.files('edited'), 'cells', false);
  await page.act('removeFiles', page.files('^a'));
  expect(page.counted()).toEqual(['b.csv']);
  expect(page.files('^b')[0].copyOf).toBeNull();
});

test('a renamed zone input is asked about, and months that follow each other are not', async () => {
  await page.drop({ 'trips.csv': TRIPS, 'points.csv': POINTS, 'zones.csv': ZONES });
  expect(page.state.results.maybeZoneInputs).toHaveLength(2);
  await page.act('switchFiles', page.files('points'), 'cells', false);
  await page.act('switchFiles', page.files('trips'), 'zones', false);
  expect(page.state.results.maybeZoneInputs).toBeNull();
  expect(await answers()).toEqual(ANSWERS);
  await page.open();
  await page.drop({ 'jan.csv': TRIPS, 'mar.csv': POINTS.replaceAll('2009-01', '2009-03'), 'zones.csv': ZONES });
  expect(page.state.results.maybeZoneInputs).toBeNull();
});

test('zones and queries count the points that the zones were made for', async () => {
  const points = Array.from({ length: 40 }, (_, at) => `${-90 + at / 10 + 0.05},32.5`).join('\n');
  const boxes = Array.from({ length: 30 }, (_, at) => `${-90 + at / 10},32,${-90 + at / 10 + 0.08},33`).join('\n');
  await page.drop(COURSE);
  await page.drop({ 'landmarks.csv': points, 'boxes.csv': boxes });
  await page.act('editQuery', { kind: 'rangeJoin' });
  await page.act('runQuery');
  expect(page.state.matches.count).toBe(30);
  expect([page.counted('cells'), page.counted('queries')]).toEqual([['trips.csv'], ['landmarks.csv']]);
  await page.open();
  await page.drop({ ...COURSE, 'landmarks.csv': points, 'zzz.csv': boxes });
  expect(await answers()).toEqual(ANSWERS);
});

test('years whose columns differ a little are one data set, and the same columns far away are another', async () => {
  await page.drop({ ...YEARS, 'far.csv': FAR });
  expect(sets()).toEqual([Object.keys(YEARS), ['far.csv']]);
  await page.act('switchFiles', page.files('far'), 'cells', true);
  expect(page.state.results.data.rows).toBe(1200);
});

test('a coordinate system and columns are chosen once, also for files that come later', async () => {
  const scaled = (year, more) => crashesOf(year, { scale: 1e6, more });
  await page.drop({ 'a.csv': scaled(2019), 'b.csv': scaled(2020) });
  expect(page.state.errors).toHaveLength(1);
  await page.act('configureFile', page.files('b.csv')[0].id, { crs: 'degrees-e6', lon: 'end_lng', lat: 'end_lat' });
  await page.drop({ 'c.csv': scaled(2021, ['road']) });
  expect(page.state.files.map(({ description }) => /longitude end_lng/.test(description))).toEqual([true, true, true]);
  expect(page.state.results.data.points).toBe(900);
});

test('a result from some of the files says so in the page, the report and the command', async () => {
  await page.drop({ ...YEARS, '2022.csv': `${YEARS['2019.csv'].split('\n')[0]}\n2022-01-01T10:00:00,,,,,car,0\n` });
  const warning = /counts only 3 of 4 files.*2022\.csv/;
  expect(page.state.results.partial.cells.join()).toMatch(warning);
  expect(await page.report()).toMatch(warning);
  expect((await page.command('spots')).notes.join()).toMatch(warning);
  await page.act('removeFiles', page.files('2022'));
  expect(await page.report()).not.toMatch(/counts only/);
});

test('a filter on a column that some files lack works, and names them', async () => {
  await page.drop(YEARS);
  const wet = YEARS['2021.csv'].match(/^wet/gm).length;
  await page.act('changeSettings', { where: ['road=wet'] });
  expect(page.state.results.data.choice.chosen).toBe(wet);
  expect(page.state.results.data.choice.notes.join()).toMatch(/2019.csv, 2020.csv have no column road, so none/);
  expect(shellOutput((await page.command('cells')).line, YEARS)).toBe(await page.download('cells'));
  await page.act('changeSettings', { where: ['road!=wet'] });
  expect(page.state.results.data.choice.chosen).toBe(900 - wet);
  await page.act('removeFiles', page.files('2021'));
  expect(page.state.settings).toEqual({});
});

test('what belonged to a file goes with it, and comes back when its data set is shown again', async () => {
  await page.drop({ 'far.csv': FAR, 'zones.csv': '-122.5,37.7,-122.42,37.8\n-122.42,37.7,-122.3,37.8\n' });
  await page.drop(YEARS);
  await page.act('changeSettings', { where: ['kind=bike'], places: 'zones', test: 'normal' });
  await page.act('putToUse', page.files('^20'));
  expect([page.counted(), page.state.settings]).toEqual([Object.keys(YEARS), { test: 'normal' }]);
  await page.act('putToUse', page.files('far'));
  expect(page.state.settings.where).toEqual(['kind=bike']);
  await page.act('removeFiles', page.files('zones'));
  expect(page.state.settings).toEqual({ where: ['kind=bike'], test: 'normal' });
  await page.act('editQuery', { rectangle: '-180,-90,180,90' });
  await page.act('runQuery');
  await page.act('removeFiles', page.files('far'));
  expect(page.state).toMatchObject({ matches: null, destination: { mode: 'fit' } });
  expect(page.state.settings).toEqual({ test: 'normal' });
  expect(page.state.destination.bounds[0]).toBeCloseTo(-86.55, 0);
});

test('the time bar of the zones shows their own files', async () => {
  await page.drop({ ...COURSE, 'zones.csv': '-180,-90,180,90\n' });
  await page.act('showView', 'zones');
  const { totals } = page.state.zoneSeries;
  expect(totals.reduce((sum, count) => sum + count)).toBe(
    Number((await page.download('zones', 'answer')).split(',').at(-1)),
  );
  expect(page.state.results.zoneSteps.areOwn).toBe(true);
});

test("a link names its files, waits for them, and gives next week's file their options", async () => {
  await page.drop({ '2019.csv': YEARS['2019.csv'], 'zones.csv': '-87,39,-86,40\n' });
  await page.act('configureFile', page.files('2019')[0].id, { lon: 'end_lng', lat: 'end_lat' });
  const { link } = page;
  await page.open(link);
  expect(page.state.linkedFiles.flatMap(({ names }) => names)).toEqual(['2019.csv', 'zones.csv']);
  await page.drop({ '2019.csv': YEARS['2019.csv'] });
  expect(page.state.results.awaitedFiles).toEqual(['zones.csv']);
  await page.open(link);
  await page.drop({ '2020.csv': YEARS['2020.csv'] });
  expect(page.state.files[0].description).toMatch(/longitude end_lng/);
  expect(page.state.notices.join()).toMatch(/made for 2019.csv/);
});

test('a link that is pasted into a loaded tab keeps its step', async () => {
  await page.drop(YEARS);
  await page.paste('#v=3&step=1mo&view=cells&at=17');
  expect(page.state.step).toBe(16);
});
