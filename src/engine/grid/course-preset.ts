import type { Preset } from './rules.ts';
import type { SquaresSpec } from './space/squares.ts';

/** The assignment floors `degrees / 0.01` in floating point, so 40.73 falls in cell 4072, not 4073. */
export const COURSE_SPACE: SquaresSpec = {
  kind: 'squares',
  edges: 'floor',
  lon: { size: 0.01, first: -7450, count: 81, wrapAt: null },
  lat: { size: 0.01, first: 4050, count: 41, wrapAt: null },
};

export const COURSE_PRESET: Preset = {
  rules: {
    preset: 'course',
    near: 'queen',
    neighbours: 'occupied',
    studyArea: 'box',
    timeNeighbours: 'both',
    test: 'normal',
    correction: 'fdr',
    ranksEmpty: false,
  },
  grid: { space: COURSE_SPACE, steps: { kind: 'dayOfMonth', count: 31, month: null } },
  cellFormat: 'answer',
};
