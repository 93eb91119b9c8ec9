import fc from 'fast-check';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, test, vi } from 'vitest';
import { csvOf, datasetOf } from '../../../../test/support/engine.ts';
import { keepBatch, restoreBatch } from '../../../workers/kept-batch.ts';
import { BATCH_CAPACITY } from '../../base/limits.ts';
import { fieldText } from '../../base/text/fields.ts';
import { DecimalScanner, POINT } from '../../base/text/number.ts';
import { mapColumns } from '../../events/batch.ts';
import { selector } from '../../events/select/selection.ts';
import { openBlob } from '../files/blob.ts';
import { PointWriter } from './point-writer.ts';
import { readPart } from './read-part.ts';

/** The batches, kept and replayed, with each of `columns` as text under its number, and as a hash. */
async function batchesOf(file, columns, options) {
  const [{ part }] = (await datasetOf(file, { lon: 'lon', lat: 'lat', time: 'none' })).slots;
  const further = Object.fromEntries(
    columns.flatMap((column) => [
      [column, { column, as: 'text' }],
      [`hash${column}`, { column, as: 'hash' }],
    ]),
  );
  const kept = [];
  for await (const batch of readPart(openBlob, { ...part, layout: { ...part.layout, further } }, options))
    kept.push(keepBatch(batch));
  return kept.map((one) => {
    const batch = restoreBatch(one);
    const copied = (values) => values.slice(0, batch.length);
    return { ...batch, x: copied(batch.x), y: copied(batch.y), columns: mapColumns(batch, copied) };
  });
}

const rowsOf = ({ length, x, columns }, keys) =>
  Array.from({ length }, (_, i) => [
    x[i],
    ...keys.map((key) => {
      const { values, texts } = columns[key];
      return columns[`hash${key}`].values[i] === texts.hashes[values[i]]
        ? fieldText(texts, values[i])
        : expect.fail('The hash differs');
    }),
  ]);
const carried = async (file, columns, options) =>
  (await batchesOf(file, columns, options)).flatMap((batch) => rowsOf(batch, columns));
const GENERAL = { rowsWhere: () => false };

test('quoted values stay on the fast path, and lose their quoting', async () => {
  const file = csvOf('lon,lat,note', ['1.5,2,"a, ""b"""', '2.5,2, c ', '3.5,2,""', '4.5,2,é', '5.5,2,last']);
  const general = vi.spyOn(PointWriter.prototype, 'addRow');
  expect(await carried(file, [2])).toEqual([
    [1.5, 'a, "b"'],
    [2.5, 'c'],
    [3.5, ''],
    [4.5, 'é'],
    [5.5, 'last'],
  ]);
  expect(general.mock.calls.length).toBeLessThanOrEqual(1);
  general.mockRestore();
});

test('a value that is missing or may have moved is empty, and its row is still an event', async () => {
  const whole = Array(30).fill('a,1.5001,2.5001,b,c');
  const file = csvOf('before,lon,lat,note,after', [
    ...whole,
    'a,2.5001,2.5001',
    'a,3.5001,2.5001,Main St, North,c',
    'a,4.5001,2.5001, "b","c" ',
  ]);
  expect((await carried(file, [0, 3, 4])).slice(30)).toEqual([
    [2.5001, 'a', '', ''],
    [3.5001, 'a', '', ''],
    [4.5001, 'a', 'b', 'c'],
  ]);
});

test('each batch has its own dictionary, which gives numbers too and survives a selection', async () => {
  const rows = Array.from({ length: BATCH_CAPACITY + 3 }, (_, i) => `${i % 2}.5,2,${i}.25`);
  const [first, second] = await batchesOf(csvOf('lon,lat,amount', rows), [2]);
  expect([first.columns[2].texts.count, second.columns[2].texts.count]).toEqual([BATCH_CAPACITY, 3]);
  expect(new DecimalScanner().field(first.columns[2].texts, 65_535, POINT)).toBe(65_535.25);
  const chosen = selector([{ kind: 'rectangle', bounds: [1, 0, 2, 3] }])(second);
  expect(rowsOf(chosen, [2])).toEqual([[1.5, '65537.25']]);
});

test('Parquet columns of any type arrive as text', async () => {
  const columnData = [
    { name: 'lon', data: [1.5, null, 3.5], type: 'DOUBLE' },
    { name: 'lat', data: [2.5, 2.5, 2.5], type: 'DOUBLE' },
    { name: 'note', data: [' "é" ', 'b', null], type: 'STRING' },
    { name: 'count', data: [1n, 2n, 3n], type: 'INT64' },
    { name: 'flag', data: [true, true, false], type: 'BOOLEAN' },
    { name: 'seen', data: [0, 1, 2].map((day) => new Date(Date.UTC(2020, 0, day + 1))), type: 'TIMESTAMP' },
  ];
  expect(await carried(new Uint8Array(parquetWriteBuffer({ columnData })), [2, 3, 4, 5])).toEqual([
    [1.5, '"é"', '1', 'true', expect.stringContaining('2020-01-01')],
    [3.5, '', '3', 'false', expect.stringContaining('2020-01-03')],
  ]);
});

const HEAD = `a,lon,lat,b,c\n${'a,1.5,2.5,b,c\n'.repeat(200)}`;
const value = fc.string({ unit: fc.constantFrom(...'aaabé1 ",'), maxLength: 30 });
const quoted = (text) => (/[",]/.test(text) || text.length % 2 ? `"${text.replaceAll('"', '""')}"` : text);
const line = ([a, b, c], at) => `${quoted(a)},${at}.5,2.5,${quoted(b)},${quoted(c)}\n`;
const rows = fc.array(fc.tuple(value, value, value), { maxLength: 30 });

test('values come back as they were written, by either path', () =>
  fc.assert(
    fc.asyncProperty(rows, async (all) => {
      const expected = all.map((cells, at) => [at + 0.5, ...cells.map((cell) => cell.trim())]);
      for (const options of [{}, GENERAL])
        expect((await carried(HEAD + all.map(line).join(''), [0, 3, 4], options)).slice(200)).toEqual(expected);
    }),
  ));

test('damaged rows give the same values by either path, and the same events as with no further column', () =>
  fc.assert(
    fc.asyncProperty(
      rows,
      fc.array(fc.tuple(fc.nat(), fc.constantFrom('"', ',', '\n', '\r', ''))),
      async (all, damage) => {
        const body = damage.reduce(
          (text, [at, piece]) => text.slice(0, at % text.length) + piece + text.slice((at % text.length) + 1),
          `${all.map(line).join('')}${'\n'.repeat(20)}`,
        );
        const fast = await carried(HEAD + body, [0, 3, 4]);
        expect(fast).toEqual(await carried(HEAD + body, [0, 3, 4], GENERAL));
        expect(fast.map(([x]) => [x])).toEqual(await carried(HEAD + body, []));
      },
    ),
  ));
