import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { read } from '../../../../test/support/engine.ts';

const coordinate = (limit) =>
  fc
    .tuple(fc.integer({ min: 1e6, max: limit * 1e6 }), fc.constantFrom(1, -1), fc.constantFrom(4, 8, 17))
    .map(([size, sign, length]) => ((sign * size) / 1e6).toPrecision(length));
const note = fc.string({ unit: fc.constantFrom(...'ab1 ,;|\t"\né€😀'), maxLength: 40 });
const stamp = fc.integer({ min: 1e9, max: 2e9 }).map((seconds) => new Date(seconds * 1000).toISOString().slice(0, 19));
const row = fc.tuple(
  note,
  fc.oneof({ weight: 9, arbitrary: coordinate(180) }, fc.constantFrom('', 'NA')),
  coordinate(90),
  stamp,
  note,
);
const table = fc.record({
  rows: fc.array(row, { maxLength: 12 }),
  delimiter: fc.constantFrom(',', ';', '\t', '|'),
  newline: fc.constantFrom('\n', '\r\n', '\r'),
  quotes: fc.boolean(),
  isClosed: fc.boolean(),
});

// Plain rows come first, so that these tests are of the scanner and not of detection.
const HEAD = [
  ['note', 'lon', 'lat', 'time', 'more'],
  ...Array(3).fill(['a', '1.5', '2.5', '2020-01-01T00:00:00', 'b']),
];
const COLUMNS = { lon: 'lon', lat: 'lat', time: 'time' };

function textOf({ rows, isClosed, ...format }) {
  return Papa.unparse([...HEAD, ...rows], format) + (isClosed ? format.newline : '');
}

function papaReads(text, { delimiter, newline }) {
  const rows = Papa.parse(text, { delimiter, newline, header: true, skipEmptyLines: true }).data;
  const points = rows.filter(({ lon, lat }) => /\d/.test(lon) && !(Number(lon) === -1 && Number(lat) === -1));
  return {
    rows: rows.length,
    points: points.length,
    all: points.map(({ lon, lat, time }) => [Number(lon), Number(lat), time]),
  };
}

test('the scanner reads what Papa Parse and Number read, however chunks and workers cut the file', () =>
  fc.assert(
    fc.asyncProperty(
      table,
      fc.integer({ min: 1, max: 300 }),
      fc.integer({ min: 16, max: 600 }),
      async (format, chunkBytes, partBytes) => {
        const text = textOf(format);
        expect(await read(text, { ...COLUMNS, chunkBytes, partBytes })).toMatchObject(papaReads(text, format));
      },
    ),
  ));

test.each(['\n', '\r\n', '\r'])('a cut at every single byte changes nothing (%j)', async (newline) => {
  const rows = [
    ['a "quoted", é€😀', '-74.001580000000004', '40.719382000000003', '2009-01-24T16:18:23', ''],
    [`two${newline}x,9,9,2001-01-01T00:00:00,lines`, '3', '4', '2009-01-25T00:00:00', `"${newline}"`],
    ['', 'NA', '5', '2009-01-26T00:00:00', 'skipped'],
    ['last', '7', '8', '2009-01-27T23:59:59', 'x'],
  ];
  const format = { rows, delimiter: ',', newline };
  const text = textOf(format);
  const whole = await read(text, COLUMNS);
  expect(whole).toMatchObject(papaReads(text, format));
  for (let bytes = 1; bytes <= Buffer.byteLength(text); bytes++)
    expect(await read(text, { ...COLUMNS, chunkBytes: bytes, partBytes: bytes })).toEqual(whole);
});

test('noise after the head is read the same however it is cut, and never hangs', () => {
  const piece = fc.constantFrom(
    '"',
    '""',
    ',',
    ',',
    '\n',
    '\r',
    '\r\n',
    '1.5',
    '-3',
    ' ',
    '\x01',
    'é',
    'x,1,2,2020-01-02T00:00:00,y\n',
  );
  const head = `${HEAD.join('\n')}\n${`${HEAD[1]}\n`.repeat(30)}`;
  return fc.assert(
    fc.asyncProperty(
      fc.array(piece, { maxLength: 60, size: 'max' }),
      fc.integer({ min: 1, max: 90 }),
      async (pieces, bytes) => {
        const text = head + pieces.join('');
        expect(await read(text, { ...COLUMNS, chunkBytes: bytes, partBytes: bytes + 40 })).toEqual(
          await read(text, COLUMNS),
        );
      },
    ),
  );
});
