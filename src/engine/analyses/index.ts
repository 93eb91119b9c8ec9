import { CELLS } from './cells/index.ts';
import { CHANGE } from './change/index.ts';
import { COMPARE } from './compare/index.ts';
import { PATTERNS } from './patterns/index.ts';
import { SITES } from './sites/index.ts';
import { SPOTS } from './spots/index.ts';
import { SURGES } from './surges/index.ts';
import { ZONES } from './zones/index.ts';

/** In the order of the command's help. */
export const ANALYSES = {
  spots: SPOTS,
  sites: SITES,
  surges: SURGES,
  zones: ZONES,
  cells: CELLS,
  patterns: PATTERNS,
  compare: COMPARE,
  change: CHANGE,
};

export type AnalysisName = keyof typeof ANALYSES;
