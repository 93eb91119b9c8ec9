// Each colour is laid over the basemap's land, seen with each full deficiency (Machado's model), and compared by CIEDE2000.
import {
  clampRgb,
  differenceCiede2000,
  filterDeficiencyDeuter,
  filterDeficiencyProt,
  filterDeficiencyTrit,
  type Rgb,
} from 'culori';
import { describe, expect, test } from 'vitest';
import {
  CLEAR,
  type Colour,
  colourOf,
  countScale,
  quiet,
  ratioScale,
  spotScale,
  zScale,
} from '../../engine/output/draw/scales.ts';
import { PATTERNS } from '../../engine/statistics/pattern-classes.ts';
import { DARK, LIGHT } from '../map/basemap.ts';
import { MARKS, patternColour } from './categories.ts';

const EYES = {
  'full colour vision': (colour: Rgb) => colour,
  protanopia: filterDeficiencyProt(1),
  deuteranopia: filterDeficiencyDeuter(1),
  tritanopia: filterDeficiencyTrit(1),
};
const difference = differenceCiede2000();
const { line: _, ...DIFFERENCES } = MARKS;

describe.each(['light', 'dark'] as const)('on the %s map', (theme) => {
  const land = colourOf((theme === 'dark' ? DARK : LIGHT).land);
  const onLand = (colour: Colour): Rgb => {
    const [r, g, b] = [0, 1, 2].map((at) => (land[at] + ((colour[at] - land[at]) * colour[3]) / 255) / 255);
    return { mode: 'rgb', r, g, b };
  };
  // About 2 is just noticeable. The classes of a ramp have their order to help, and kinds do not.
  const palettes: [string, number, Colour[]][] = [
    ['differences', 15, [CLEAR, ...Object.values(DIFFERENCES).map(({ colour }) => colour)]],
    ['patterns', 9, PATTERNS.map((pattern) => patternColour(pattern, theme))],
    ['z-scores', 5, zScale([-30, 90], 1.65, theme).colours],
    ['spots', 5, [CLEAR, ...spotScale([1, 3, 10, 30, 100], false, theme).colours]],
    ['counts', 4, [CLEAR, ...countScale([1, 1e6], theme).colours]],
    ['ratios', 9, [quiet(theme), ...ratioScale(theme).colours]],
  ];
  test.each(palettes)('any two %s differ by %d or more to every eye', (_, least, colours) => {
    expect(colours.length).toBeGreaterThan(4);
    for (const [eye, see] of Object.entries(EYES)) {
      const seen = colours.map((colour) => clampRgb(see(onLand(colour))));
      const gaps = seen.flatMap((one, at) => seen.slice(0, at).map((other) => difference(one, other)));
      expect.soft(Math.min(...gaps), eye).toBeGreaterThanOrEqual(least);
    }
  });
});

test('each kind of difference has a symbol of its own', () => {
  expect(new Set(Object.values(DIFFERENCES).flatMap(({ symbol }) => symbol ?? [])).size).toBe(4);
});
