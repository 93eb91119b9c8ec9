import { expect, test } from 'vitest';
import { zonesOf } from '../../../../test/support/engine.ts';

const RECTANGLES = '-87.6,41.8,-87.5,41.9\n-87.7,41.8,-87.5,41.9\n-87.8,41.8,-87.5,41.9\n';
const POLYGONS = '"POLYGON((0 0,1 0,1 1,0 0))"\n"POLYGON((2 2,3 2,3 3,2 2))"\n';

test.each([
  ...['-87.6 41.8 -87.5 41.9', '-87.6,41.8', '-87.6', '-87.6,abc,def,ghi', 'NaN,NaN,NaN,NaN', '-87.6;41.8\n-87'].map(
    (line) => `${line}\n${RECTANGLES}`,
  ),
  `"POLYGON((0 0,1 0,1"\n${POLYGONS}`,
  `"POLYGN((0 0,1 0,1 1,0 0))"\n${POLYGONS}`,
])('a damaged first line is an error: %j', async (text) => {
  await expect(zonesOf(text)).rejects.toThrow(/line 1 is not/);
});

test.each(['Zones 2024', 'Ward 42', 'Exported 2024-05-01 10:42', '# -87.6 41.8', 'x1,y1,x2,y2', 'a,b,c,d'])(
  'the title or header %j is passed over',
  async (line) => {
    expect((await zonesOf(`${line}\n${RECTANGLES}`)).zones).toHaveLength(3);
  },
);

test.each(['', 'polygon\n', 'Polygons of 2024\nwkt\n'])('WKT under %j keeps every zone', async (top) => {
  expect((await zonesOf(top + POLYGONS)).zones).toHaveLength(2);
});
