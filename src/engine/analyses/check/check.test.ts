import { describe, expect, test } from 'vitest';
import { datasetOf, textOf, zonesOf } from '../../../../test/support/engine.ts';
import { courseCellsAnswer, pickupsOf, tripsText } from '../../../../test/support/reference.ts';
import { parseAnswer } from '../../input/course-answer.ts';
import { giStar } from '../../statistics/getis-ord.ts';
import { rankCells } from '../../statistics/ranking.ts';
import { analyseCells } from '../cells/find.ts';
import { writeCells } from '../cells/write.ts';
import { analyseZones } from '../zones/run.ts';
import { checkCells } from './check-cells.ts';
import { checkZones } from './check-zones.ts';

const answerOf = (text) => parseAnswer('answer.csv', [{ name: 'answer.csv', text }]);
const kindsOf = ({ differences }) => differences.map(({ kind, key }) => `${kind} ${key}`);

const trips = tripsText({ rows: 4000 });
const hot = await analyseCells(await datasetOf(trips), {});
const scored = (await textOf(writeCells(hot, rankCells(hot), 'scored'))).trim().split('\n');
const keys = scored.map((line) => line.split(',', 3).join());
const check = (lines) => checkCells(answerOf(lines.join('\n')), hot);

describe('cells', () => {
  test('scored or not, with CRLF, or in parts, the right answer is identical', () => {
    const parts = [
      { name: 'part-00001', text: keys.slice(20).join('\n') },
      { name: 'part-00000', text: keys.slice(0, 20).join('\n') },
    ];
    for (const answer of [answerOf(scored.join('\n')), answerOf(keys.join('\r\n')), parseAnswer('out', parts)])
      expect(checkCells(answer, hot)).toEqual({ lines: 50, differences: [], form: [], cause: null });
  });

  test('each kind of difference names only its own lines', () => {
    expect(kindsOf(check(keys.with(3, '1,2,3')))).toEqual([`missing ${keys[3]}`, 'extra 1,2,3']);
    expect(kindsOf(check([...keys.slice(1), keys[0]]))).toEqual([`order ${keys[0]}`]);
    expect(kindsOf(check(scored.with(4, `${keys[4]},1.5`)))).toEqual([`value ${keys[4]}`]);
  });

  test('the other neighbour rule is named', () => {
    expect(check([courseCellsAnswer(pickupsOf(trips), 'all')]).cause).toMatch(/other neighbour rule, "all"/);
  });

  test('a cell left out of its own block is named', () => {
    const lines = [...hot.tally.cells]
      .map((cell) => hot.describe(cell))
      .map(({ x, y, step, count, neighbour_sum, neighbours }) => [
        x,
        y,
        step,
        giStar(neighbour_sum - count, neighbours - 1, hot.moments) || 0,
      ])
      .sort((a, b) => b[3] - a[3]);
    expect(check(lines.slice(0, 50)).cause).toMatch(/cell itself was left out/);
  });

  test('ties in another order are named', async () => {
    const tied = await analyseCells(
      await datasetOf('lon,lat,time\n-73.955,40.755,2009-01-10\n-73.855,40.755,2009-01-10\n'),
      { preset: 'course' },
    );
    expect(checkCells(answerOf('-7396,4075,10\n-7386,4075,10\n'), tied).cause).toMatch(/equal z are in another order/);
  });

  test('no cause is made up', () => {
    expect(check(keys.with(3, '1,2,3')).cause).toBeNull();
  });
});

test('repeated rectangles counted once are named', async () => {
  const zones = await analyseZones(await datasetOf('lon,lat\n1.5,1.5\n'), await zonesOf('1,1,2,2\n1,1,2,2\n'));
  expect(checkZones(answerOf('"1,1,2,2",2\n'), zones).differences).toEqual([]);
  expect(checkZones(answerOf('"1,1,2,2",1\n'), zones).cause).toMatch(/counted once/);
});
