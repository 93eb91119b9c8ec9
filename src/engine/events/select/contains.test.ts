import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, test } from 'vitest';
import { csvOf, datasetOf, read } from '../../../../test/support/engine.ts';
import { groupsOf } from '../../analyses/compare/groups.ts';
import { parseChoice, parseWhere } from '../../base/options/conditions.ts';
import { refuseParquetColumns } from '../../spark/refusals.ts';

const KINDS = ['Armed ROBBERY', 'robbery', 'Theft', 'Arson', '070', 'ΟΔΟΣΤΡΩΜΑ', ''];
const FILE = csvOf(
  'lon,lat,kind',
  KINDS.map((kind, at) => `10.${at + 1},50.5,${kind}`),
);

test.each([
  ['kind ~ rob ', 'kind', '~', 'rob'],
  ['kind!~a~b', 'kind', '!~', 'a~b'],
  ['size~m=3', 'size~m', '=', '3'],
  ['size!~m>=3', 'size!~m', '>=', '3'],
  ['kind=~a', 'kind', '=', '~a'],
  ['"url"~id=3', 'url', '~', 'id=3'],
  ['"size~m"!~3', 'size~m', '!~', '3'],
  ['hours:late~yes', 'hours:late', '~', 'yes'],
])('%s is a condition on %s', (text, column, operator, value) => {
  expect(parseChoice(text)).toEqual({ kind: 'column', column, operator, values: [value] });
});

test('a search needs a column and a text', () => {
  expect(() => parseWhere('kind~ ')).toThrow('Put a value after ~');
  expect(() => parseWhere('!~rob')).toThrow('is not a condition');
});

test.each([
  [['kind~rob'], 2],
  [['kind!~rob'], 5],
  [['kind=theft', 'KIND~rob', 'kind=arson'], 4],
  [['kind~rob', 'kind!~armed'], 1],
  [['kind~07'], 1],
  [['kind~ΟΔΟΣ'], 1],
])('%j keeps %i', async (where, points) => {
  expect((await read(FILE, { where })).points).toBe(points);
});

test('a text that no value contains is noted, among alternatives too', async () => {
  const { assumptions } = await read(FILE, { where: ['kind=theft', 'kind~robery', 'kind~arm'] });
  expect(assumptions).toMatch(/^No event has "robery" in kind\. Its values are .*Armed ROBBERY[^\n]*$/);
});

test('a comparison takes a search as a choice', async () => {
  const options = { a: ['kind=theft', 'kind~rob'], b: ['kind!~r', 'kind!~t'] };
  const { labels } = await groupsOf(await datasetOf(FILE, options), options);
  expect(labels).toEqual(['kind = theft or contains rob', 'kind does not contain r; kind does not contain t']);
});

test('Spark searches text and whole numbers in Parquet, and refuses fractions, which it spells otherwise', async () => {
  const columnData = [
    { name: 'lon', type: 'DOUBLE', data: [10.5] },
    { name: 'lat', type: 'DOUBLE', data: [50.5] },
    { name: 'code', type: 'INT32', data: [50] },
    { name: 'kind', type: 'STRING', data: ['a0'] },
  ];
  const check = async (...where) => {
    const { files, conditions } = await datasetOf(
      { 'a.parquet': new Uint8Array(parquetWriteBuffer({ columnData })) },
      { where },
    );
    refuseParquetColumns('a.parquet', files[0].layout, conditions);
  };
  await check('code~0', 'kind~0', 'lon=10.5');
  await expect(check('lon=10.5', 'lon~0')).rejects.toThrow('a search for text in the Parquet column "lon"');
});
