import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, test } from 'vitest';
import { zipOf } from '../../../../test/support/containers.ts';
import { csvOf, datasetOf, read } from '../../../../test/support/engine.ts';
import { refuseLayout } from '../../spark/refusals.ts';

const fileOf = (header, rows) =>
  csvOf(
    `lon,lat,${header}`,
    rows.map((row) => `-87.6,41.8,${row}`),
  );
async function timesIn(content, options) {
  const { all, assumptions } = await read(content, options);
  return { times: all.map(([, , time]) => time), notes: assumptions };
}
const timed = (header, rows, options) => timesIn(fileOf(header, rows), options);

describe('the choice of column', () => {
  const [OTHER, EVENT] = ['2025-06-05T09:00:00', '2024-05-01T08:05:00'];

  test.each([
    'dateIdentified,eventDate',
    'date_entered,date',
    'created_at,occurred_at',
    'fecha_registro,fecha_hecho',
    'Meldedatum,Datum',
    'date_publication,date_debut',
    'end_time,start_time',
    'received,observed_on',
  ])('%s: the second, and no note', async (header) => {
    expect(await timed(header, [`${OTHER},${EVENT}`])).toEqual({ times: [EVENT], notes: '' });
  });

  test('the start of something else loses, and is named', async () => {
    expect(await timed('shift_start,timestamp', [`${OTHER},${EVENT}`])).toEqual({
      times: [EVENT],
      notes: expect.stringMatching(/from "timestamp".*"shift_start".*--time/),
    });
  });

  test('plausible columns are named only if they differ', async () => {
    expect((await timed('a_date,b_date', [`${EVENT},${OTHER}`])).notes).toMatch(/"a_date".*"b_date"/);
    expect(await timed('date,gps_time', [`2024-05-01,${EVENT}`])).toEqual({ times: [EVENT], notes: '' });
  });

  test('year, month and day beat the paperwork, which alone is doubted', async () => {
    expect((await timed('created,year,month,day', [`${OTHER},2024,5,1`])).times).toEqual(['2024-05-01T00:00:00']);
    expect((await timed('modified', [OTHER])).notes).toMatch(/record's date/);
  });

  test("the event's date does not get the report's clock", async () => {
    expect((await timed('date,report_time,report_date', ['2024-05-01,09:00,2024-05-20'])).times).toEqual([
      '2024-05-01T00:00:00',
    ]);
  });
});

describe('epochs', () => {
  const iso = (seconds) => new Date(seconds * 1000).toISOString().slice(0, 19);

  test.each([
    ['timestamp', 1e3, [68_256_000, 68_281_860], true],
    ['timestamp', 1, [68_256_000, 68_281_860], true],
    ['time', 1e6, [68_256_000, 68_281_860], true],
    ['time', 1e3, [-600_000_000, -500_000_000], true],
    ['time', 1e3, [-600_000_000, -86_400, 0, 3600, 1_500_000_000], false],
    ['time_ms', 1e3, [1_000_000 * 3, 4_000_000], false],
    ['time', 1e9, [1_421_364_600], false],
  ])('%s at %d a second: %j', async (name, unit, seconds, isGuess) => {
    const { times, notes } = await timed(
      name,
      seconds.map((second) => BigInt(second) * BigInt(unit)),
    );
    expect(times).toEqual(seconds.map(iso));
    expect(notes.includes('by their size')).toBe(isGuess);
  });

  test('decimals, stand-ins and mixed units', async () => {
    const when = iso(1_421_364_600);
    expect((await timed('time', ['1421364600.75', 0, -1])).times).toEqual([when, null, null]);
    expect(await timed('time', [1_421_364_600, 1_421_364_600_000])).toEqual({
      times: [when, when],
      notes: expect.stringMatching(/mix/),
    });
  });
});

describe('two-digit years', () => {
  test('a full year gives each row its century', async () => {
    expect(await timed('year,date', ['1912,4/13/12', '2012,4/13/12', '1957,13-APR-57'])).toEqual({
      times: ['1912-04-13T00:00:00', '2012-04-13T00:00:00', '1957-04-13T00:00:00'],
      notes: '',
    });
  });

  test.each([
    ['date', '4/13/67'],
    ['year,month,day', '67,4,13'],
  ])('in %s they stay out of the future, and that is said', async (header, row) => {
    expect(await timed(header, [row])).toEqual({
      times: ['1967-04-13T00:00:00'],
      notes: expect.stringMatching(/two digits/),
    });
  });
});

describe('clocks', () => {
  test.each([
    ['time', [5, 716, 2330], ['00:05:00', '07:16:00', '23:30:00'], false],
    ['time', ['5.0', '716.0'], ['00:05:00', '07:16:00'], false],
    ['time', [5, 716, 233015], ['00:00:05', '00:07:16', '23:30:15'], false],
    ['time', [0, 0.25, 0.336805556], ['00:00:00', '06:00:00', '08:05:00'], false],
    ['time', [5, 29_100, 86_399], ['00:00:05', '08:05:00', '23:59:59'], true],
    ['seconds_since_midnight', [5, 1200], ['00:00:05', '00:20:00'], false],
    ['hour', [8.5, 13.75], ['08:30:00', '13:45:00'], true],
    ['hour,minute', ['8,5', '23,30'], ['08:05:00', '23:30:00'], false],
    ['heure', ['8h05'], ['08:05:00'], false],
    ['time', ['1899-12-30 08:05:00'], ['08:05:00'], false],
  ])('%s: %j', async (name, cells, clocks, isGuess) => {
    for (const [header, date] of [
      ['date', '2014-03-11'],
      ['year,month,day', '2014,3,11'],
    ]) {
      for (const time of [undefined, `${header},${name}`]) {
        const { times, notes } = await timed(
          `${header},${name}`,
          cells.map((cell) => `${date},${cell}`),
          { time },
        );
        expect(times).toEqual(clocks.map((clock) => `2014-03-11T${clock}`));
        expect(notes !== '').toBe(isGuess);
      }
    }
  });

  test('a clock that was left out is named', async () => {
    expect((await timed('date,kind,seen', ['2014-03-11,a,08:05'])).notes).toMatch(/"seen".*--time date,seen/);
  });
});

test.each([
  ['MILLIS', 'INT32', 29_100_500],
  ['MICROS', 'INT64', 29_100_500_000n],
  ['NANOS', 'INT64', 29_100_500_000_000n],
])('a Parquet TIME in %s', async (unit, type, clock) => {
  const columns = [
    [{ name: 'lon', type: 'DOUBLE' }, -87.6],
    [{ name: 'lat', type: 'DOUBLE' }, 41.8],
    [{ name: 'date', type: 'INT32', logical_type: { type: 'DATE' } }, 19_844],
    [{ name: 'time', type, logical_type: { type: 'TIME', isAdjustedToUTC: false, unit } }, clock],
  ];
  const buffer = parquetWriteBuffer({
    schema: [
      { name: 'root', num_children: 4 },
      ...columns.map(([element]) => ({ ...element, repetition_type: 'REQUIRED' })),
    ],
    columnData: columns.map(([{ name }, value]) => ({ name, data: [value] })),
  });
  const file = { 'a.parquet': new Uint8Array(buffer) };
  expect((await timesIn(file)).times).toEqual(['2024-05-01T08:05:00']);
  const [{ layout }] = (await datasetOf(file)).files;
  expect(() => refuseLayout('a.parquet', layout, [])).toThrow(/type TIME/);
});

test.each([
  ['"1"', 43_951],
  ['"true"', 43_951],
  ["'true'", 43_951],
  ['"false"', 45_413],
])('a workbook with date1904=%s', async (flag, day) => {
  const relations = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const names = ['lon', 'lat', 'date', 'time'].map(
    (name, at) => `<c r="${'ABCD'[at]}1" t="inlineStr"><is><t>${name}</t></is></c>`,
  );
  const values = [-87.6, 41.8, day, 0.25].map(
    (value, at) => `<c r="${'ABCD'[at]}2" s="${at >> 1}"><v>${value}</v></c>`,
  );
  const workbook = await zipOf({
    '[Content_Types].xml': '<Types/>',
    'xl/workbook.xml': `<workbook xmlns:r="${relations}"><workbookPr date1904=${flag}/><sheets><sheet name="a" sheetId="1" r:id="r1"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="r1" Type="${relations}/worksheet" Target="worksheets/sheet1.xml"/><Relationship Id="r2" Type="${relations}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>',
    'xl/worksheets/sheet1.xml': `<worksheet><sheetData><row r="1">${names.join('')}</row><row r="2">${values.join('')}</row></sheetData></worksheet>`,
  });
  expect((await timesIn({ 'a.xlsx': workbook })).times).toEqual(['2024-05-01T06:00:00']);
});

test.each([
  ['time', '68256000000', /before 1973/],
  ['year,date', '1957,4/13/57', /century/],
  ['year,month,day', '14,3,11', /two-digit years/],
  ['year,month,day,time', '2014,3,11,08:05', /more than two columns/],
  ['date,time', '2014-03-11,0.25', /spelling/],
])('the Spark job refuses %s: %s', async (header, row, cause) => {
  const [{ layout }] = (await datasetOf(fileOf(header, [row]))).files;
  expect(() => refuseLayout('a.csv', layout, [`-87.6,41.8,${row}`.split(',')])).toThrow(cause);
});
