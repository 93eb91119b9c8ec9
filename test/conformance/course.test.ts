import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { referenceFile } from '../../scripts/reference-data.js';
import { folderOf } from '../support/command.ts';
import { expectScored, withoutScores } from '../support/scored.ts';

const course = (name) => referenceFile(`course/${name}`);
const textOf = (name) => readFileSync(course(name), 'utf8');
const [POINTS, ZONES, TRIPS] = ['point-hotzone.csv', 'zone-hotzone.csv', 'yellow_trip_sample_100000.csv'];
const ZONES_ANSWER = textOf('hotzone-example-answer.csv');
const SCORED = textOf('hotcell-example-answer-withZscore-sample.csv');

test('the course form writes both published answers', async () => {
  const { output, read } = folderOf();
  await output(['test/output', 'hotzoneanalysis', course(POINTS), course(ZONES), 'hotcellanalysis', course(TRIPS)]);
  expect(read('test/output0/part-00000.csv')).toBe(ZONES_ANSWER);
  expect(read('test/output1/part-00000.csv')).toBe(withoutScores(SCORED));
});

test('the course form gives the four published counts', async () => {
  const { output, read } = folderOf();
  const [a, z] = ['arealm10000.csv', 'zcta10000.csv'].map(course);
  const tasks = [
    ['rangequery', a, '-93.63173,33.0183,-93.359203,33.219456'],
    ['rangejoinquery', a, z],
    ['distancequery', a, '-88.331492,32.324142', '1'],
    ['distancejoinquery', a, a, '0.1'],
  ];
  await output(['out', ...tasks.flat()]);
  expect(tasks.map((_, at) => read(`out${at}/part-00000.csv`).split('\n')[1])).toEqual(['4', '7612', '302', '123362']);
});

test.each([
  [TRIPS, 'occupied', SCORED],
  [TRIPS, 'all', textOf('hotcell-sample-all-neighbours.csv')],
  ['yellow_trip_sample_100000.zip', 'occupied', SCORED],
])('%s under rule %s has the published z', async (file, rule, expected) => {
  expectScored(await folderOf().output(['cells', course(file), '--neighbours', rule, '--format', 'scored']), expected);
});

const windows = (text) => text.replaceAll('\n', '\r\n');
const quoteFields = (text) => text.replace(/[^;\n]+/g, '"$&"');

test.each([
  ['on Windows', windows, windows],
  ['with a BOM', (text) => `\ufeff${windows(text)}`, (text) => `\ufeff${windows(text)}`],
  [
    'as UTF-16',
    (text) => Buffer.from(`\ufeff${windows(text)}`, 'utf16le'),
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  ],
  ['with every field quoted', quoteFields, (text) => text],
  [
    'by a spreadsheet, with commas and US dates',
    (text) =>
      windows(text)
        .replace(/\([^)]*\)/g, '"$&"')
        .replaceAll(';', ',')
        .replace(/(\d{4})-0?(\d+)-0?(\d+) 0?(\d+:\d\d):\d\d/g, '$2/$3/$1 $4'),
    windows,
  ],
])('the files re-saved %s give the same answers', async (_, resaveTrips, resaveZones) => {
  const { output } = folderOf({
    'trips.csv': resaveTrips(textOf(TRIPS)),
    'points.csv': resaveTrips(textOf(POINTS)),
    'zones.csv': resaveZones(textOf(ZONES)),
  });
  expect(await output('cells trips.csv')).toBe(withoutScores(SCORED));
  expect(await output('zones points.csv --zones zones.csv')).toBe(ZONES_ANSWER);
});

test('check passes the published answers, and fails that of the whole month', async () => {
  const { run } = folderOf();
  const check = async (data, answer, ...more) =>
    (await run(['check', course(data), '--answer', course(answer), ...more])).code;
  expect(await check(POINTS, 'hotzone-example-answer.csv', '--zones', course(ZONES))).toBe(0);
  expect(await check(TRIPS, 'hotcell-example-answer-withZscore-sample.csv')).toBe(0);
  expect(await check(TRIPS, 'hotcell-example-answer.csv')).toBe(1);
});
