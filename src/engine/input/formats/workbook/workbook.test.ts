import { expect, test } from 'vitest';
import { workbookOf, zipOf } from '../../../../../test/support/containers.ts';
import { read } from '../../../../../test/support/engine.ts';

const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
const number = (value, style = 0) => `<c s="${style}"><v>${value}</v></c>`;
const rowsOf = (...rows) => rows.map((cells) => `<row>${cells.join('')}</row>`).join('');
const sheetOf = (...rows) => `<worksheet><sheetData>${rowsOf(...rows)}</sheetData></worksheet>`;
const eventsOf = (names, ...rows) =>
  sheetOf(['lon', 'lat', ...names].map(text), ...rows.map((cells) => [number(8.5), number(47.25), ...cells]));

/** Each sheet is its XML, further attributes and its type. The styles are General, `format`, and a clock. */
function bookOf(sheets, format = 'yyyymmdd', strings = '') {
  const each = (make) => sheets.map(make).join('');
  return zipOf({
    'xl/workbook.xml': `<workbook><sheets>${each(([, more = ''], at) => `<sheet name="s${at}" sheetId="${at}" ${more} r:id="r${at}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each(([, , type = 'worksheet'], at) => `<Relationship Id="r${at}" Type="x/${type}" Target="/xl/${at}.xml"/>`)}</Relationships>`,
    'xl/styles.xml': `<styleSheet><numFmt numFmtId="164" formatCode='${format}'/><cellXfs><xf numFmtId="0"/><xf numFmtId="164"><alignment/></xf><xf numFmtId="20"/></cellXfs></styleSheet>`,
    'xl/sharedStrings.xml': `<sst>${strings}</sst>`,
    ...Object.fromEntries(sheets.map(([xml], at) => [`xl/${at}.xml`, xml])),
  });
}

const timesIn = async (book, options) => (await read({ 'a.xlsx': await book }, options)).all.map(([, , time]) => time);

test.each([
  ['yyyymmddhhmm', '2024-05-01T06:00:00'],
  ['[$-411]ggge"年"m"月"d"日"', '2024-05-01T06:00:00'],
  ['m/d/yy h:mm:ss.000;@', '2024-05-01T06:00:00'],
  ['0.00" days"', null],
  ['[Red]#,##0\\m', null],
])('the format %s', async (format, time) => {
  expect(await timesIn(bookOf([[eventsOf(['seen'], [number(45413.25, 1)])]], format))).toEqual([time]);
});

test('an ISO date is read as written, and an impossible one in another column does no harm', async () => {
  const row = ['<c t="d"><v>2024-05-01T08:05:00</v></c>', number(1e30, 1), '<c t="e"><v>#N/A</v></c>'];
  expect(await timesIn(bookOf([[eventsOf(['time', 'note', 'more'], row)]]))).toEqual(['2024-05-01T08:05:00']);
});

test.each([
  [0.25, '2024-05-02T00:00:00'],
  [1.25, '2024-05-01T00:00:00'],
])('beside the clock %d, a whole day is %s', async (other, time) => {
  const rows = [1, other].map((clock) => [number(45413, 1), number(clock, 2)]);
  expect(await timesIn(bookOf([[eventsOf(['date', 'time'], ...rows)]]))).toEqual([time, '2024-05-01T06:00:00']);
});

test('shared strings are joined from their runs, and cells keep their columns', async () => {
  const strings = '<si/><si><r><t>A &amp; </t></r><r><t>&#x42;,"</t></r><rPh><t>x</t></rPh></si>';
  const book = await bookOf(
    [[eventsOf(['gap', 'kind'], ['<c r="D2" t="s"><v>1</v></c>'], [text('A & B,"')])]],
    '',
    strings,
  );
  expect((await read({ 'a.xlsx': book }, { where: ['kind=A & B,"'] })).points).toBe(1);
});

test('charts and very hidden sheets are not offered, and a damaged sheet stops only itself', async () => {
  const events = eventsOf([], []);
  const book = await bookOf([['<chartsheet/>', '', 'chartsheet'], [events, 'state="veryHidden"'], [events]]);
  expect(await read({ 'a.xlsx': book })).toMatchObject({ points: 1, assumptions: '' });
  const damaged = { 'a.xlsx': await bookOf([[events], [events.slice(0, -40)]]) };
  expect((await read(damaged, { sheet: 's0' })).points).toBe(1);
  await expect(read(damaged, { sheet: 's1' })).rejects.toThrow(/a\.xlsx: the sheet "s1" is damaged/);
});

test('the one sheet with events is taken, and the others are named', async () => {
  const book = await workbookOf({
    Codes: [
      ['zone_id', 'meaning'],
      [1, 'north'],
    ],
    Events: [
      ['lon', 'lat'],
      [8.5, 47.25],
    ],
  });
  const { points, assumptions } = await read({ 'a.xlsx': book });
  expect([points, assumptions]).toEqual([1, expect.stringMatching(/sheet "Events" was read, and not Codes/)]);
});

const cell = (value, more = '') => `<Cell${more}><Data ss:Type="String">${value}</Data></Cell>`;
const XML_2003 = `<?xml version="1.0"?><Workbook><Worksheet ss:Name="a"><Table><Row>${['time', 'gap', 'lon', 'lat'].map((name) => cell(name)).join('')}</Row>${[1, 2].map((x) => `<Row>${cell('2024-05-01T08:05:00.000')}${cell(`${x}.5`, ' ss:Index="3"')}${cell(47.25)}</Row>`).join('')}</Table></Worksheet></Workbook>`;
const HTML =
  '<html><TABLE><TR><TH>time<TH>lon<TH>lat<TR><TD rowspan=2>2024-05-01 08:05<TD><b>1.5</b>&nbsp;<TD>47.25</TD></TR><TR><TD>2.5<TD>47.25</TABLE>';

test.each(Object.entries({ XML_2003, HTML }))('"Excel" as %s is read, unless it is cut short', async (_, markup) => {
  expect((await read({ 'a.xls': markup })).all).toEqual([1.5, 2.5].map((x) => [x, 47.25, '2024-05-01T08:05:00']));
  await expect(read({ 'a.xls': markup.slice(0, -12) })).rejects.toThrow(/a\.xls: .*cut short/);
});
