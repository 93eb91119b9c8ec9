// Tables of change from pandas and SciPy, surges by brute force and SaTScan, and real records that changed.
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { referenceFile } from '../../scripts/reference-data.js';
import { folderOf } from '../support/command.ts';
import { recordsOf } from '../support/engine.ts';

const read = (path) => readFileSync(referenceFile(path), 'utf8');
const entriesOf = (path) => Object.entries(JSON.parse(read(path)));
/** Names stay text, since a district may be called 01. */
const linesOf = (csv) => Papa.parse(csv.trim(), { header: true }).data;

test.each(entriesOf('change/commands.json'))('the table %s agrees within 1e-6 of each number', async (name, words) => {
  const args = words.map((word) => (/^(cities|zones)\//.test(word) ? referenceFile(word) : word));
  const [ours, expected] = [linesOf(await folderOf().output(args)), linesOf(read(`change/${name}`))];
  const exactOf = (lines) => lines.map(({ name, a, b, verdict }) => [name, a, b, verdict].join()).sort();
  expect(exactOf(ours)).toEqual(exactOf(expected));
  for (const line of expected) {
    const own = ours.find(({ name, a, b }) => name === line.name && a === line.a && b === line.b);
    for (const key of ['expected', 'ratio', 'low', 'high', 'p'])
      expect(Math.abs(own[key] - line[key]), `${key} of ${line.name}`).toBeLessThanOrEqual(1e-6 * line[key]);
  }
});

test.each(entriesOf('surges/expected.json'))('the first surge of %s is the reference', async (name, expected) => {
  const [first] = recordsOf(await folderOf().output(['surges', referenceFile(`surges/${name}`), ...expected.args]));
  expect(first).toMatchObject({
    count: expected.count,
    expected: expect.closeTo(expected.expected, 9),
    score: expect.closeTo(expected.score, 9),
  });
  expect((Date.parse(first.to) - Date.parse(first.from)) / 864e5 + 1).toBe(expected.days);
  expect(Math.abs(first.p - expected.p)).toBeLessThanOrEqual(0.05);
});

const notesOf = async (file, a, b) =>
  (await folderOf().run(['compare', referenceFile(`cities/${file}`), '--a', a, '--b', b, '--by', 'spots'])).stderr;

test("Bloomington's crashes got positions more often, and a road class in one period alone", async () => {
  const notes = await notesOf('bloomington_crashes.zip', '2021-07-01..2022-12-31', '2019-01-01..2021-06-30');
  expect(notes).toMatch(/The records changed: [\d.]+% of the rows have no position in .*, and 17% in/);
  expect(notes).toMatch(/The records changed: Roadway Class is .* and in none of/);
});

test("New York's shootings doubled, in the same places", async () => {
  const notes = await notesOf('nyc_shootings.csv.gz', '2020-01-01..2022-12-31', '2017-01-01..2019-12-31');
  const [, rise, before, after] = notes.match(/incidents rose (\d+)%.* held (\d+)% of them before and (\d+)% after/);
  expect(Number(rise)).toBeGreaterThan(80);
  expect(Math.abs(before - after)).toBeLessThan(5);
});
