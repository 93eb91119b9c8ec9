import type { CellFormat } from '../base/options/formats.ts';
import type { Options } from '../base/options/table.ts';
import type { SquareGrid } from './space/index.ts';

export type PresetName = NonNullable<Options['preset']>;

/** How Gi* sees a tally: the user's options, and the preset's for the rest. */
export interface Rules extends Required<Options<'statistic'>> {
  preset: PresetName;
  /** False if only cells that hold an event are ranked and drawn. */
  ranksEmpty: boolean;
}

export interface Preset {
  rules: Rules;
  /** Null if it is chosen from the data. */
  grid: SquareGrid | null;
  /** A grid that is chosen from the data is chosen for the test, not for detail. */
  fitsGridToTest?: boolean;
  cellFormat: CellFormat;
}
