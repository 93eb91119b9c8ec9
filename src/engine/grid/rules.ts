import type { CellFormat } from '../base/options/formats.ts';
import type { Options } from '../base/options/table.ts';
import type { SquareGrid } from './space/index.ts';

export type PresetName = NonNullable<Options['preset']>;

/** The settings of the statistic: the user's options, with the preset's values for the rest. */
export interface Rules extends Required<Options<'statistic'>> {
  preset: PresetName;
  /** False if only cells that hold an event are ranked and drawn. */
  ranksEmpty: boolean;
}

export interface Preset {
  rules: Rules;
  /** Null if it is chosen from the data. */
  grid: SquareGrid | null;
  /** Choose an automatic grid for statistical power rather than for detail. */
  fitsGridToTest?: boolean;
  cellFormat: CellFormat;
}
