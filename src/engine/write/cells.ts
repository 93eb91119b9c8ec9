import { isoTime } from '../calendar.ts';
import { writeCellsAnswer } from '../course/formats.ts';
import { pickOptions } from '../options/table.ts';
import { PATTERN_LEVEL } from '../stats/history.ts';
import type { HotCells } from '../stats/hot-cells.ts';
import { patternAt, placesWithPatterns } from '../stats/patterns.ts';
import { formatStep, type Steps } from '../time/steps.ts';
import { csvOf } from './csv.ts';
import type { CellFormat, TableFormat } from './formats.ts';
import { feature, featureCollection } from './geojson.ts';

export function periodSetting(steps: Steps): (string | null)[] | null {
  const ends = 'from' in steps ? [steps.from, steps.to].map((end) => (end === null ? null : isoTime(end))) : [];
  return ends.some(Boolean) ? ends : null;
}

/** Everything that a result depends on, for the files that carry it along. */
export function settingsOf(hot: HotCells) {
  const { space, study, rules, moments, tally } = hot;
  const { steps } = hot.grid;
  return {
    preset: rules.preset,
    ...space.settings(),
    step: formatStep(steps),
    steps: study.steps.size,
    period: periodSetting(steps),
    ...tally.filters,
    ...pickOptions(rules, ['statistic']),
    ...(rules.test === 'poisson' && { clump: hot.clump }),
    ...(tally.areIncidents && { count: 'incidents' }),
    weight: tally.weight,
    ...moments,
  };
}

export function writeCells(hot: HotCells, ranked: number[], format: CellFormat): Iterable<string> {
  const { space } = hot;
  const row = (cell: number) => hot.describe(cell);
  if (format === 'csv') return csvOf(Object.keys(row(0)), ranked, row);
  if (format === 'geojson')
    return featureCollection(ranked, (cell) => feature(row(cell), space.polygons(cell % space.size)), settingsOf(hot));
  return writeCellsAnswer(hot, ranked, format === 'scored');
}

/** A line of the patterns' `csv` format. */
export const patternRow = (hot: HotCells, place: number) => ({
  ...hot.space.key(place),
  ...hot.space.extent(place),
  ...patternAt(hot, place),
});

export function writePatterns(hot: HotCells, format: TableFormat): Iterable<string> {
  const places = placesWithPatterns(hot);
  const row = (place: number) => patternRow(hot, place);
  if (format === 'csv') return csvOf(Object.keys(row(0)), places, row);
  const settings = { ...settingsOf(hot), level: PATTERN_LEVEL };
  return featureCollection(places, (place) => feature(row(place), hot.space.polygons(place)), settings);
}
