import fc from 'fast-check';
import { expect, test } from 'vitest';
import { featuresOf, squareOf } from '../../../../test/support/containers.ts';
import { dbfOf, geopackageOf, shpOf, sqliteOf } from '../../../../test/support/geodata.ts';
import { openBlob } from '../files/blob.ts';
import { blobFile, readerOfChunks } from '../files/bytes.ts';
import { startReading } from './features/feature.ts';
import { Sqlite } from './geopackage/sqlite.ts';
import { loadFormat } from './index.ts';
import { JsonSplitter } from './json/splitter.ts';

const inputOf = (name, content) => ({ name, file: blobFile(name, new Blob([content])) });

function splitterOf(text, chunkBytes) {
  async function* chunks() {
    const bytes = Buffer.from(text);
    for (let at = 0; at < bytes.length; at += chunkBytes) yield bytes.subarray(at, at + chunkBytes);
  }
  return new JsonSplitter(startReading(() => readerOfChunks(chunks()), inputOf('a', text)));
}

async function listsIn(text, chunkBytes) {
  const lists = { first: [], 'inner.second': [] };
  for await (const { path, items } of splitterOf(text, chunkBytes).pieces()) lists[path]?.push(...(items ?? []));
  return lists;
}

const tricky = fc.string({ unit: fc.constantFrom(...'"\\[]{},: \né😀') });
const values = fc.array(fc.oneof(fc.jsonValue({ maxDepth: 3 }), tricky), { maxLength: 6 });
const chunkSizes = fc.integer({ min: 1, max: 200 });

test('JSON in chunks of any size is what JSON.parse makes of the whole, and any cut is an error', async () => {
  await fc.assert(
    fc.asyncProperty(
      values,
      values,
      tricky,
      fc.nat(2),
      chunkSizes,
      fc.nat(),
      async (first, second, note, indent, size, cut) => {
        const text = JSON.stringify({ note, first, inner: { second, n: 1 } }, null, indent);
        const whole = JSON.parse(text);
        expect(await listsIn(text, size)).toEqual({ first: whole.first, 'inner.second': whole.inner.second });
        await expect(listsIn(text.slice(0, cut % text.length), size)).rejects.toMatchObject({ name: 'InputError' });

        const documents = [];
        for await (const run of splitterOf(`${text}\r\n\x1e${text}${text}`, size).documents()) documents.push(...run);
        expect(documents).toEqual([whole, whole, whole]);
      },
    ),
  );
});

test("a table's rows are those that SQLite gives", async () => {
  const long = fc.nat(3000).map((length) => 'abcdé'.repeat(length).slice(0, length));
  const cell = fc.oneof(fc.constant(null), fc.integer(), fc.nat(2), fc.double({ noNaN: true }), long, fc.uint8Array());
  const tables = fc.record({
    rows: fc.uniqueArray(fc.tuple(fc.maxSafeInteger(), cell, cell), {
      selector: ([id]) => id,
      maxLength: 60,
      size: 'max',
    }),
    pageBytes: fc.constantFrom(512, 4096, 65_536),
    encoding: fc.constantFrom('UTF-8', 'UTF-16le', 'UTF-16be'),
    columns: fc.constantFrom(
      'id INTEGER PRIMARY KEY, a, b',
      `"id" integer NOT NULL, -- one, two\n [a (x)] DECIMAL(1,2) DEFAULT ',', "b""" /* ) */, CONSTRAINT k PRIMARY KEY("id")`,
      "id INT PRIMARY KEY, twice AS (id), `a` CHECK (a <> 'x)'), b",
    ),
  });
  await fc.assert(
    fc.asyncProperty(tables, async ({ rows, pageBytes, encoding, columns }) => {
      const expected = [];
      const bytes = await sqliteOf((database) => {
        database.run(`PRAGMA page_size = ${pageBytes}; PRAGMA encoding = '${encoding}'; CREATE TABLE t (${columns})`);
        for (const row of rows) database.run('INSERT INTO t VALUES (?, ?, ?)', row);
        database.run("DELETE FROM t WHERE id % 5 = 0; ALTER TABLE t ADD late TEXT DEFAULT 'it''s'");
        database.each('SELECT * FROM t ORDER BY rowid', ({ twice, ...row }) => expected.push(row));
      });
      const database = await Sqlite.open(openBlob, inputOf('a', bytes).file);
      const found = await database.all(database.table('T'));
      // A whole number past 2^53 comes as its digits.
      const rounded = (value) => (typeof value === 'string' && /^-?\d+$/.test(value) ? Number(value) : value);
      expect(found.map((row) => Object.entries(row).map(([name, value]) => [name, rounded(value)]))).toEqual(
        expected.map(Object.entries),
      );
    }),
  );
});

const square = squareOf(1, 1, 1);
const dbf = dbfOf({ a: 'C', b: 'N' }, [[' ', 'x', '1']]);
const shp = shpOf(15, [square]);

test.each([
  ['json', 'a', featuresOf([{ a: [1] }, 'Polygon', [square]], [{}, 'MultiPoint', square])],
  [
    'json',
    'a',
    JSON.stringify({ fields: [{ name: 'a' }], features: [{ attributes: { a: 1 }, geometry: { rings: [square] } }] }),
  ],
  [
    'kml',
    'a',
    `<kml><Placemark><Polygon><outerBoundaryIs><LinearRing><coordinates>${square.join(' ')}</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></kml>`,
  ],
  ['shapefile', 'a.shp', shp],
  ['shapefile', 'a.dbf', dbf],
  ['geopackage', 'a', await geopackageOf({ a: { type: 'POLYGON', rows: [[square, 'x']] } })],
])('damage to %s (%s) is read or refused, and never crashes', async (name, damaged, content) => {
  const format = await loadFormat(name);
  const sound = Buffer.from(content);
  // Most of a small database is empty.
  const places = [...sound.keys()].filter((at) => sound.length < 2000 || sound[at] || sound[at + 1]);
  const changes = fc.array(fc.tuple(fc.nat(places.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(changes, async (some) => {
      const bytes = Buffer.from(sound);
      for (const [place, byte] of some) bytes[places[place]] = byte;
      const files = { 'a.shp': shp, 'a.dbf': dbf, [damaged]: bytes };
      const whole =
        name === 'shapefile'
          ? { ...inputOf('a.shp', files['a.shp']), companions: [inputOf('a.dbf', files['a.dbf'])] }
          : inputOf('a', bytes);
      try {
        const input = { ...whole, sheet: (await format.layers?.(openBlob, whole))?.[0].name };
        const { zones } = await format.zones(openBlob, await format.head(openBlob, { format: name, input }), {});
        expect(zones.length).toBeGreaterThan(0);
      } catch (error) {
        if (error.name !== 'InputError') throw error;
      }
    }),
  );
});
