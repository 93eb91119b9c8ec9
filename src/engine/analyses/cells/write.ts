import type { CellFormat } from '../../base/options/formats.ts';
import { pickOptions } from '../../base/options/table.ts';
import { isoTime } from '../../base/time/calendar.ts';
import { formatStep, type Steps } from '../../grid/time/steps.ts';
import { csvOf } from '../../output/csv.ts';
import { feature, featureCollection } from '../../output/geojson.ts';
import type { HotCells } from '../../statistics/hot-cells.ts';
import { writeCellsAnswer } from '../check/graded-lines.ts';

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
