import { expect, test } from 'vitest';
import { flatProjection, type Projection, placeBadges } from './labels.ts';

const shown = (project: Projection, ...positions: [number, number][]) =>
  placeBadges(
    positions.map((position, at) => ({ text: String(at + 1), position })),
    project,
    () => 20,
  ).map(({ text }) => text);

test('a badge gives way to a better one until the zoom parts them, also across 180°', () => {
  expect(shown(flatProjection(5, 180), [179.9, 0], [-179.9, 0], [175, 0])).toEqual(['1', '3']);
  expect(shown(flatProjection(7, 180), [179.9, 0], [-179.9, 0], [175, 0])).toEqual(['1', '2', '3']);
});

test('badges that a tilt brings together give way too', () => {
  expect(shown(([x, y]) => [x, y], [0, 0], [0, 20])).toEqual(['1', '2']);
  expect(shown(([x, y]) => [x, y / 2], [0, 0], [0, 20])).toEqual(['1']);
});
