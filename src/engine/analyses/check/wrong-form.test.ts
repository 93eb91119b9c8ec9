import { describe, expect, test } from 'vitest';
import { datasetOf, zonesOf } from '../../../../test/support/engine.ts';
import {
  CELLS_ANSWER,
  CELLS_ANSWER_ALL,
  COURSE_FILES,
  TRIPS,
  ZONES_ANSWER,
} from '../../../../test/support/synthetic.ts';
import { decodeText } from '../../base/text/decoding.ts';
import { parseAnswer } from '../../input/course-answer.ts';
import { roleOf } from '../../input/detect/role.ts';
import { textTable } from '../../input/detect/text-table.ts';
import { rankCells } from '../../statistics/ranking.ts';
import { analyseCells } from '../cells/find.ts';
import { writeCells } from '../cells/write.ts';
import { analyseZones } from '../zones/run.ts';
import { checkCells } from './check-cells.ts';
import { checkZones } from './check-zones.ts';
import { describeDifference, isIdentical } from './differences.ts';

const hot = await analyseCells(await datasetOf(TRIPS), {});
const zones = await analyseZones(await datasetOf(TRIPS), await zonesOf(COURSE_FILES['zones.csv']));

const roleIn = (text) => roleOf(textTable('file', new TextEncoder().encode(text), true));
function check(...texts) {
  const answer = parseAnswer(
    'out',
    texts.map((text, at) => ({ name: `out/part-0000${at}`, text: decodeText(Buffer.from(text)) })),
  );
  return answer.kind === 'cells' ? checkCells(answer, hot) : checkZones(answer, zones);
}

const linesOf = (text) => text.trim().split('\n');
const CELLS = linesOf(CELLS_ANSWER);
const cellsAs = (write, lines = CELLS) => lines.map((line) => `${write(...line.split(',').map(Number))}\n`).join('');
const zonesAs = (write) =>
  linesOf(ZONES_ANSWER)
    .map((line) => `${write(...line.slice(1).split('",'))}\n`)
    .join('');
const ours = (format, ranking?) => [...writeCells(hot, rankCells(hot, ranking), format)].join('');
const FRAME = '+-----+----+---+\n';

test.each([
  ['a header x,y,z', `x,y,z\n${CELLS_ANSWER}`, [/^A header, on line 1 \(x,y,z\)\./]],
  ['a header _c0', `_c0,_c1,_c2\n${CELLS_ANSWER}`, [/header/]],
  ['a header with a score', `x,y,z,gscore\n${ours('scored')}`, [/header/]],
  ['rows', cellsAs((...cell) => `[${cell}]`), [/^Brackets.*on line 1 .* and 49 others/]],
  ['tuples', cellsAs((...cell) => `(${cell.join(', ')})`), [/Brackets/]],
  ['nested tuples', cellsAs((x, y, t, z) => `((${x},${y},${t}),${z})`, linesOf(ours('scored'))), [/Brackets/]],
  ["PySpark's rows", cellsAs((x, y, t) => `Row(x=${x}, y=${y}, z=${t})`), [/Brackets/]],
  [
    'show()',
    `${FRAME}|  x|  y|  z|\n${FRAME}${cellsAs((...cell) => `| ${cell.join('| ')}|`)}${FRAME}only showing top 50 rows\n`,
    [/show\(\)/],
  ],
  ['tabs', cellsAs((...cell) => cell.join('\t')), [/other than commas/]],
  ['spaces alone', cellsAs((...cell) => cell.join(' ')), [/other than commas/]],
  ['spaces after commas', cellsAs((...cell) => cell.join(', ')), [/Spaces/]],
  ['one quoted column', cellsAs((...cell) => `"${cell}"`), [/Quotes/]],
  ['floats', cellsAs((x, y, t) => `${x}.0,${y}.0,${t}`), [/integers/]],
  ['more columns', cellsAs((...cell) => `${cell},12,27`), [/Columns that/]],
  ['a comma at the end', cellsAs((...cell) => `${cell},`), [/Columns that/]],
  ['row numbers', `,x,y,z\n${CELLS.map((line, at) => `${at},${line}`).join('\n')}`, [/header/, /Row numbers/]],
  ['a blank line', CELLS.toSpliced(4, 0, '').join('\n'), [/blank line, on line 5\./]],
  ['x and y swapped', cellsAs((x, y, t) => [y, x, t]), [/another order/]],
  ['the day first', cellsAs((x, y, t) => [t, x, y]), [/another order/]],
  ['corners in degrees', cellsAs((x, y, t) => [x / 100, y / 100, t]), [/Degrees/]],
  ['middles in degrees', cellsAs((x, y, t) => [(x + 0.5) * 0.01, (y + 0.5) * 0.01, t]), [/Degrees/]],
  [
    'several at once',
    `lat,lon,day\r\n${cellsAs((x, y, t) => `[${y / 100},${x / 100},${t}]\r`)}`,
    [/header/, /Brackets/, /Degrees/, /another order/],
  ],
  ['zones without quotes', zonesAs((zone, count) => `${zone},${count}`), [/No double quotes/]],
  ['zones with a header', `rectangle,count\n${ZONES_ANSWER}`, [/header/]],
  [
    'zones with a header and no quotes',
    `rectangle,count\n${zonesAs((zone, count) => `${zone},${count}`)}`,
    [/header/, /No double quotes/],
  ],
  ['zones as rows', zonesAs((zone, count) => `[${zone},${count}]`), [/Brackets/]],
  ['zones as tuples', zonesAs((zone, count) => `('${zone}', ${count})`), [/Brackets/]],
  ['zones as JSON-like rows', zonesAs((zone, count) => `Row(rectangle='${zone}', count=${count})`), [/Brackets/]],
  ['zones with tabs', zonesAs((zone, count) => `${zone}\t${count}`), [/other than commas/, /No double quotes/]],
  ['zones with floats', zonesAs((zone, count) => `"${zone}",${count}.0`), [/integers/]],
  ['zones printed anew', zonesAs((zone, count) => `"${zone.replaceAll(',', ', ')}",${count}`), [/as in the zone file/]],
])('%s: an answer, right in content, with its mistake named', (_, text, mistakes) => {
  expect(roleIn(text)).toBe('answer');
  const result = check(text);
  expect(result).toMatchObject({ differences: [], form: mistakes.map((one) => expect.stringMatching(one)) });
  expect(isIdentical(result)).toBe(false);
});

test.each([
  ['a byte-order mark and CRLF', `\ufeff${CELLS.join('\r\n')}`],
  ['blank lines at the end', `${CELLS_ANSWER}\n\n`],
  ['scores', ours('scored')],
  ['our csv', ours('csv')],
])('%s: identical', (_, text) => {
  expect(isIdentical(check(text))).toBe(true);
});

test('zones with names or ids keep them as written', () => {
  const text = `"12",3\n"St. Mary's (North); ""A"" 1",4\nUpper East Side,5\n7,6\n`;
  const { lines, faults } = parseAnswer('a', [{ name: 'a', text }]);
  expect(lines.map(({ key }) => key)).toEqual(['12', `St. Mary's (North); "A" 1`, 'Upper East Side', '7']);
  expect(faults).toEqual([]);
});

describe('line numbers', () => {
  const texts = (result) => result.differences.map(describeDifference);

  test("a bad line is named, and the rest are checked, by the file's own lines", () => {
    const result = check(`x,y,z\n\n${CELLS.with(6, '-7399,null').join('\n')}`);
    expect(result.form[0]).toMatch(/^Not a line of an answer, on line 9 \(-7399,null\)/);
    expect(texts(result)).toEqual([`${CELLS[6]} belongs on line 9`, '-7399,null on line 9']);
  });

  test('a bad first line is no header', () => {
    expect(check(CELLS.with(0, 'null,null,15').join('\n')).form).toEqual([expect.stringMatching(/^Not a line/)]);
  });

  test('a wrong count has its line', () => {
    expect(texts(check(`rectangle,count\n${ZONES_ANSWER.replace(/\d+\n/, '999999\n')}`))).toEqual([
      expect.stringMatching(/has 999999, should have \d+, on line 2$/),
    ]);
  });

  test('in a folder the part is named', () => {
    expect(texts(check(CELLS.slice(0, 20).join('\n'), CELLS.slice(20).with(1, '1,2,3').join('\n')))).toContain(
      '1,2,3 on line 2 of part-00001',
    );
  });

  test('a file that is mostly something else is refused', () => {
    expect(() => check(COURSE_FILES['zones.csv'])).toThrow(/line 1 is not a line of an answer/);
  });
});

test.each([
  ['days from 0', cellsAs((x, y, t) => [x, y, t - 1]), /^Days were counted from 0\. The first is 1\.$/],
  ['truncation', cellsAs((x, y, t) => [x + 1, y, t]), /^Coordinates were truncated.*floor\.$/],
  ['reversed cells', CELLS.toReversed().join('\n'), /^The order is reversed\. /],
  ['the coldest cells', ours('answer', { cold: true }), /other end/],
  ['reversed zones', linesOf(ZONES_ANSWER).toReversed().join('\n'), /^The order is reversed/],
  ['counts for scores', cellsAs((...cell) => `${cell},1000`), /fourth column is not their z/],
  [
    'several, in brackets',
    cellsAs((x, y, t) => `[${x + 1},${y},${t - 1}]`, linesOf(CELLS_ANSWER_ALL)),
    /truncated.*from 0.*other neighbour rule/,
  ],
])('the likely cause is named: %s', (_, text, cause) => {
  expect(check(text).cause).toMatch(cause);
});

const rows = (count, row) => Array.from({ length: count }, (_, at) => row(at)).join('\n');

test.each([
  ['planar x,y,z', `x,y,z\n${rows(3000, (at) => [583000 + at * 7, 4507000 + ((at * 131) % 9000), at % 31])}`, 'points'],
  ['small planar x,y,z', `x,y,z\n${rows(50, (at) => [1000 + at * 7, 4000 + at * 3, at % 31])}`, 'points'],
  ['events with a day', `x,y,z\n${rows(50, (at) => [-73.98123 + at / 997, 40.75321 + at / 991, at % 31])}`, 'points'],
  ['counts on a grid', `lon,lat,count\n${rows(20, (at) => [(at - 7400) / 100, 40.75, at])}`, 'points'],
  [
    'trips with passengers',
    rows(50, (at) => [-73.98, 40.75, -73.98 + Math.sin(at) / 50, 40.75 + Math.cos(at) / 50, 2]),
    'points',
  ],
  ['rectangles', COURSE_FILES['zones.csv'], 'zones'],
  ['rectangles with named corners', 'x1,y1,x2,y2,people\n-74,40.7,-73.9,40.8,12\n', 'zones'],
])('%s are no answer', (_, text, role) => {
  expect(roleIn(text)).toBe(role);
});
