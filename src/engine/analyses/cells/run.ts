import { InputError } from '../../base/errors.ts';
import type { CellFormat } from '../../base/options/formats.ts';
import { type Options, pickOptions } from '../../base/options/table.ts';
import { placesAsked } from '../../grid/plan/request.ts';
import { PRESETS } from '../../grid/presets.ts';
import { cellNotes, cellWarnings, sourceNotes } from '../../output/notes.ts';
import type { HotCells } from '../../statistics/hot-cells.ts';
import { rankCells } from '../../statistics/ranking.ts';
import { zoneCautions } from '../../statistics/zone-cautions.ts';
import type { Inputs } from '../analysis.ts';
import { lookForRepeats } from '../repeats.ts';
import { analyseCells } from './find.ts';
import { writeCells } from './write.ts';

export async function run(inputs: Inputs): Promise<HotCells> {
  const [source, { options }] = [inputs.source('cells'), inputs];
  const { preset, fallback, places } = options;
  // Saved counts bring their own grid, and a property of the zones has none.
  const withoutGrid = {
    ...pickOptions(options, ['statistic', 'rates']),
    ...{ fallback, places, preset: preset === 'robust' ? preset : undefined },
  };
  const zones = placesAsked(options) === 'zones' || !source.hasCoordinates ? inputs.zones() : null;
  const [hot] = await Promise.all([
    analyseCells(source, !source.events && inputs.isLenient ? withoutGrid : options, zones),
    lookForRepeats(inputs, source),
  ]);
  inputs.note(...(zones?.notes ?? []), ...(hot.isOfValues ? [] : sourceNotes(source)), ...cellNotes(hot));
  const problem = hot.whyUndefined();
  if (problem) inputs.note(...zoneCautions(hot));
  if (problem) throw new InputError(null, problem);
  inputs.note(...cellWarnings(hot, source.summary()).map((text) => `Warning: ${text}`));
  return hot;
}

export const formatFor = ({ rules }: HotCells) => PRESETS[rules.preset].cellFormat;

export const write = (hot: HotCells, format: string, options: Options) =>
  writeCells(hot, rankCells(hot, options), format as CellFormat);

export function fields(hot: HotCells, options: Options) {
  const ranked = rankCells(hot, options);
  return {
    cells: ranked.map((cell) => hot.describe(cell)),
    preset: hot.rules.preset,
    neighbours: hot.rules.neighbours,
    answer: [...writeCells(hot, ranked, 'answer')].join(''),
  };
}
