import { isoTime } from '../calendar.ts';
import { type Grid, GridGeometry } from '../cells/grid.ts';
import type { HotCells } from '../cells/hot-cells.ts';
import { findPatterns, PATTERN_LEVEL } from '../cells/patterns.ts';
import { formatStep } from '../cells/settings.ts';
import { csvOf, inGroups } from './csv.ts';
import type { CellFormat, PatternFormat } from './formats.ts';
import { boxFeature, featureCollection } from './geojson.ts';

const BOX = ['west', 'south', 'east', 'north'] as const;
const CELL_COLUMNS = [
  'x',
  'y',
  'step',
  ...BOX,
  'start',
  'count',
  'neighbour_sum',
  'neighbours',
  'z',
  'p',
  'confidence',
] as const;
const PATTERN_COLUMNS = [
  'x',
  'y',
  ...BOX,
  'pattern',
  'count',
  'hot_steps',
  'cold_steps',
  'trend_z',
  'trend_p',
] as const;

export function gridSettings(grid: Grid) {
  const { time } = grid;
  return {
    preset: grid.course ? ('course' as const) : ('auto' as const),
    cell: [grid.lon.size, grid.lat.size],
    bounds: new GridGeometry(grid).area(),
    step: time.kind === 'calendar' ? formatStep(time.step) : time.kind === 'none' ? 'none' : 'day of month',
    steps: time.steps,
    period: time.kind === 'calendar' ? [isoTime(time.from), isoTime(time.to)] : null,
  };
}

/** Everything that a result depends on, for the files that carry it along. */
export function settingsOf({ grid, rules, moments }: HotCells, weight: string | null) {
  return { ...gridSettings(grid), ...rules, weight, ...moments };
}

export function* describeCells(hot: HotCells, ranked: number[]) {
  for (const cell of ranked) yield hot.describe(cell);
}

export function* writeCells(
  hot: HotCells,
  ranked: number[],
  format: CellFormat,
  weight: string | null,
): Generator<string> {
  if (format === 'csv') return yield* csvOf(CELL_COLUMNS, describeCells(hot, ranked));
  if (format === 'geojson')
    return yield* featureCollection(describeCells(hot, ranked), boxFeature, settingsOf(hot, weight));
  const { geometry, z } = hot;
  const line = (cell: number) =>
    `${geometry.x(cell)},${geometry.y(cell)},${geometry.step(cell)}${format === 'scored' ? `,${z[cell]}` : ''}\n`;
  for (const group of inGroups(ranked)) yield group.map(line).join('');
}

export function writePatterns(hot: HotCells, format: PatternFormat, weight: string | null): Generator<string> {
  const patterns = findPatterns(hot);
  if (format === 'csv') return csvOf(PATTERN_COLUMNS, patterns);
  return featureCollection(patterns, boxFeature, { ...settingsOf(hot, weight), level: PATTERN_LEVEL });
}
