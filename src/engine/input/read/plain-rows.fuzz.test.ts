import fc from 'fast-check';
import { expect, test } from 'vitest';
import { datasetOf } from '../../../../test/support/engine.ts';
import { openBlob } from '../files/blob.ts';
import { blobFile } from '../files/bytes.ts';
import { PlainRows } from './plain-rows.ts';
import { PointWriter } from './point-writer.ts';
import { readPart } from './read-part.ts';

const LAYOUT = {
  ...{ place: { kind: 'columns', lon: 0, lat: 1 }, time: { kind: 'none' }, weight: null },
  ...{ dateOrder: 'mdy', timeZone: null },
};

/** `rare` gets each row whose time is left to the general parser. */
function opened(layout, mostFields, rare = []) {
  const writer = new PointWriter({
    name: 'a',
    layout,
    toDegrees: null,
    unplacedRoom: 0,
    currentRow: () => ({ line: 0, text: '' }),
  });
  const rows = PlainRows.open(layout, 59, mostFields, writer, (row, _, end) => end > 0 && rare.push(row));
  return { rows, batch: writer.batch };
}

function plainPoints(text, layout = LAYOUT, rare = []) {
  const { rows, batch } = opened(layout, 4, rare);
  const bytes = Buffer.from(`${text}\n\n\n`);
  rows.load(bytes, bytes.length - 1);
  rows.read(0, bytes.length - 2);
  rows.close();
  return Array.from({ length: batch.length }, (_, i) => [batch.x[i], batch.y[i], batch.time[i]]);
}

test('the rows of the taxi layouts are plain, quoted or not', () => {
  const layout = { ...LAYOUT, place: { kind: 'pair', column: 2, latFirst: false }, time: { kind: 'stamp', column: 1 } };
  const row = ['a "b"', '2009-01-24 16:18:23', '(-74.001580000000004,40.719382000000003)', 'x;y'.repeat(50)];
  const quoted = row.map((field) => `"${field.replaceAll('"', '""')}"`).join(';');
  const point = [-74.00158, 40.719382, Date.UTC(2009, 0, 24, 16, 18, 23) / 1000];
  expect(plainPoints(`a;${row[1]};${row[2]}\r\n${quoted}`, layout)).toEqual([point, point]);
});

test('the common spellings of a time need no general parser', () => {
  const stamps = ['04/27/2016 01:44:00 PM', '4/27/16 13:44', '2016-04-27T13:44:00.250Z', '2016/04/27 13:44:00-05:00'];
  const rare = [];
  const layout = { ...LAYOUT, time: { kind: 'stamp', column: 2 } };
  const points = plainPoints([...stamps, '27 Apr 2016 13:44'].map((one) => `1;2;${one}`).join('\n'), layout, rare);
  expect(points.map(([, , time]) => time)).toEqual(Array(5).fill(Date.UTC(2016, 3, 27, 13, 44) / 1000));
  expect(rare).toEqual([4]);
});

test('more dates than are remembered, in any order, are all read right', () => {
  const days = Array.from({ length: 40_000 }, (_, at) => ((at * 7919) % 20_000) - 5000);
  const layout = { ...LAYOUT, time: { kind: 'stamp', column: 2 } };
  const lines = days.map((day) => `1;2;${new Date(day * 86_400_000).toISOString().slice(0, 19)}`);
  const { rows, batch } = opened(layout, 3);
  const bytes = Buffer.from(`${lines.join('\n')}\n\n\n`);
  rows.load(bytes, bytes.length - 1);
  while (rows.read(rows.position, bytes.length - 3) > 0);
  rows.close();
  expect([...batch.time.subarray(0, batch.length)].join()).toBe(days.map((day) => day * 86_400).join());
});

test('a date that is remembered from a file with the month first is judged again in one with the day first', () => {
  const monthOf = (dateOrder) => {
    const [[, , time]] = plainPoints('1;2;03/04/2020 10:00:00', {
      ...LAYOUT,
      dateOrder,
      time: { kind: 'stamp', column: 2 },
    });
    return new Date(time * 1000).getUTCMonth() + 1;
  };
  expect(['mdy', 'dmy', 'mdy'].map(monthOf)).toEqual([3, 4, 3]);
});

test('a row is plain only up to the expected number of fields, wherever the last separator lies', () => {
  for (let length = 0; length < 200; length++) {
    const row = `1;2;${'x'.repeat(length)};`;
    expect([plainPoints(`${row}\n;;;`).length, plainPoints(`${row};`).length]).toEqual([1, 0]);
  }
});

const digits = (least, most) =>
  fc.string({ unit: fc.constantFrom(...'0123456789'), minLength: least, maxLength: most, size: 'max' });
const decimal = fc
  .tuple(
    fc.constantFrom('', '-'),
    fc.oneof(fc.nat(3), fc.nat(95), fc.nat(95), fc.nat()),
    fc.oneof(digits(0, 17), digits(13, 16), digits(0, 7), fc.constant(null)),
  )
  .map(([sign, whole, fraction]) => `${sign}${whole}${fraction === null ? '' : `.${fraction}`}`);

test('a decimal is declined, or is the double that Number gives', () => {
  let accepted = 0;
  fc.assert(
    fc.property(fc.array(decimal, { minLength: 200, maxLength: 200 }), (all) => {
      const { rows, batch } = opened({ ...LAYOUT, planar: true }, 2);
      for (const text of all) {
        const bytes = Buffer.from(`${text};1\n1;1\n\n\n`);
        rows.load(bytes, bytes.length - 1);
        const count = rows.read(0, 1);
        if (count > 0) expect(batch.x[batch.length - 1], text).toBe(Number(text));
        accepted += count;
      }
      rows.close();
    }),
  );
  expect(accepted).toBeGreaterThan(100);
});

/** The layout is detected once, from `head`. Each part has its first line, and then the rows. */
async function partMaker(head, options) {
  const [{ part }] = (await datasetOf(head, options)).slots;
  return (rows) => {
    const file = blobFile('data.csv', new Blob([head.slice(0, part.start), rows]));
    return { ...part, input: { name: file.name, file }, end: file.size };
  };
}

/** A filter on rows turns the plain reader off. */
async function pointsAndReport(part, options) {
  const points = [];
  const batches = readPart(openBlob, part, options);
  for (;;) {
    const { done, value } = await batches.next();
    if (done) return { points: points.join(' '), report: value };
    for (let i = 0; i < value.length; i++) {
      const { weight, zoneId } = value.columns;
      points.push([value.x[i], value.y[i], value.time[i], weight?.values[i], zoneId?.labels[zoneId.values[i]]]);
    }
  }
}

const two = (most) => fc.nat(most).map((number) => String(number).padStart(2, '0'));
const stamp = fc
  .tuple(fc.constantFrom('0000', '1900', '2000', '2022'), two(13), two(32), two(24), two(60), two(61))
  .map(([year, month, day, ...clock]) => `${year}-${month}-${day} ${clock.join(':')}`);
const note = fc.string({ unit: fc.constantFrom(...'aaaaaaaaaaaaaaa1é'), maxLength: 140, size: 'max' });
const damage = fc.array(fc.tuple(fc.nat(), fc.nat(1), fc.constantFrom(...'""";;\r\n T-.,():/9', '""', '')), {
  maxLength: 2,
});
const row = fc.record({
  cells: fc.tuple(note, decimal, decimal, stamp, note),
  quoted: fc.array(fc.boolean(), { minLength: 5, maxLength: 5 }),
  end: fc.constantFrom('\n', '\r\n', '\r'),
  damage,
});

test.each([
  ['columns', (cells) => cells],
  ['decimal commas', (cells) => cells.map((cell) => cell.replace('.', ','))],
  ['a pair', ([first, x, y, ...rest]) => [first, `(${x},${y})`, ...rest]],
  ['a spaced pair', ([first, x, y, ...rest]) => [first, `(${x}, ${y})`, ...rest]],
])('whole and damaged rows with %s are read as the general scanner reads them', async (_, arrange) => {
  const head = arrange(['a', '-73.5', '40.5', '2020-01-01 00:00:00', 'b']);
  const names = head.length === 5 ? 'note;lon;lat;time;more' : 'note;location;time;more';
  const line = ({ cells, quoted, end, damage }) =>
    damage.reduce(
      (text, [at, cut, piece]) => text.slice(0, at % text.length) + piece + text.slice((at % text.length) + cut),
      arrange(cells)
        .map((cell, column) => (quoted[column] ? `"${cell}"` : cell))
        .join(';') + end,
    );
  const partOf = await partMaker(`${names}\n${`${head.join(';')}\n`.repeat(5)}`, { time: 'time' });
  return fc.assert(
    fc.asyncProperty(fc.array(row, { maxLength: 40, size: 'max' }), async (rows) => {
      const part = partOf(rows.map(line).join(''));
      expect(await pointsAndReport(part)).toEqual(await pointsAndReport(part, { rowsWhere: () => false }));
    }),
  );
});

test.each([
  ['columns', 'lon;lat;time', (x, y) => `${x};${y}`],
  ['a pair', 'location;time', (x, y) => `(${x},${y})`],
])(
  'many rows at (0, 0) in %s are counted, and the lines of others told, as by the general scanner',
  async (_, names, place) => {
    const partOf = await partMaker(`${names}\n${`${place(-73.5, 40.5)};2020-01-01 10:00:00\n`.repeat(5)}`, {
      time: 'time',
    });
    const axis = fc.constantFrom('0', '0', '0', '0.000', '-0', '1.5', '-1', '');
    const line = fc
      .tuple(axis, axis, fc.constantFrom(...Array(8).fill('2020-01-01 10:00:00'), 'soon'), fc.nat(9))
      .map(([x, y, time, damage]) => `${place(x, y).slice(damage === 0 ? 1 : 0)};${time}\n`);
    await fc.assert(
      fc.asyncProperty(fc.array(line, { maxLength: 120, size: 'max' }), async (lines) => {
        const part = partOf(lines.join(''));
        expect(await pointsAndReport(part)).toEqual(await pointsAndReport(part, { rowsWhere: () => false }));
      }),
    );
  },
);

const number = (most) => fc.tuple(fc.nat(most), fc.nat(2)).map(([value, width]) => String(value).padStart(width, '0'));
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''));
const anyOf = (...texts) => fc.constantFrom(...texts);
const date = fc
  .tuple(number(14), number(32), anyOf('2020', '1999', '20', '07', '202'), anyOf(...'/-.'), fc.boolean())
  .map(([first, second, year, mark, isIso]) => (isIso ? [year, first, second] : [first, second, year]).join(mark));
const clock = joined(
  number(25),
  anyOf(':', ':', ':', '.'),
  two(61),
  fc.oneof(anyOf(''), joined(anyOf(':'), two(61), anyOf('', '', '.5', '.', '.123456', ',5'))),
  anyOf(
    '',
    '',
    ' AM',
    ' pm',
    ' PM',
    'PM',
    'Z',
    ' UTC',
    '+05:30',
    '-0800',
    '+01',
    '+15:00',
    '+01:99',
    ' AM Z',
    '.5Z',
    ' ',
  ),
);
const fullClock = joined(
  two(25),
  anyOf(':'),
  two(61),
  anyOf(':', ':', ';'),
  two(61),
  anyOf('', '', ' AM', ' pm', ' Pm', '_PM', ' MM'),
);
const moment = fc.oneof(
  {
    weight: 4,
    arbitrary: joined(
      anyOf('2020-02-29', '2021-02-29', '04/27/2016', '04.05.2016', '1/2/20    '),
      anyOf(' ', 'T'),
      fullClock,
    ),
  },
  { weight: 6, arbitrary: joined(date, anyOf(' ', ' ', 'T', '  '), clock) },
  date,
  anyOf('', '1600000000'),
);
const amount = fc.oneof(decimal, number(300), anyOf('', '1e3', '1,234', 'x', '-0', '+5'));

test.each([
  ['a stamp and a weight', { time: 'time', weight: 'size' }],
  ['dates with the day first', { time: 'time', dateOrder: 'dmy' }],
  ['dates with the year first', { time: 'time', dateOrder: 'ymd' }],
  ['a time zone', { time: 'time', timeZone: 'Asia/Tokyo' }],
  ['a clock of its own', { time: 'time,clock' }],
  ['a point in WKT', { time: 'time', lon: 'wkt' }],
  ['zone ids', { time: 'time', zoneId: 'size' }],
  ['projected coordinates', { time: 'time', crs: 'EPSG:3857' }],
  ['scaled degrees', { time: 'time', crs: 'degrees-e5' }],
])('rows with %s are read as the general scanner reads them, with the same evidence', async (_, options) => {
  const line = ([x, y, ...rest], damage = []) =>
    damage.reduce(
      (text, [at, cut, piece]) => text.slice(0, at % text.length) + piece + text.slice((at % text.length) + cut),
      `${[x, y, `POINT (${x} ${y})`, ...rest].join(';')}\n`,
    );
  const head = `lon;lat;wkt;time;clock;size\n${line(['-73.5', '40.5', '2020-01-01 10:00:00', '10:00', '1']).repeat(5)}`;
  const rows = fc.array(
    fc.tuple(fc.tuple(decimal, decimal, moment, clock, amount), fc.option(damage, { freq: 2, nil: [] })),
    {
      maxLength: 80,
      size: 'max',
    },
  );
  const partOf = await partMaker(head, { ...(!options.lon && { lon: 'lon', lat: 'lat' }), ...options });
  return fc.assert(
    fc.asyncProperty(rows, async (all) => {
      const part = partOf(all.map((one) => line(...one)).join(''));
      expect(await pointsAndReport(part)).toEqual(await pointsAndReport(part, { rowsWhere: () => false }));
    }),
  );
});
