import { cellsView } from './cells/index.ts';
import { checkView } from './check.tsx';
import { compareView } from './compare/index.ts';
import { cubeView } from './cube.ts';
import { outlinesView } from './outlines.ts';
import { patternsView } from './patterns.ts';
import { peakView } from './peak.ts';
import { ratesView } from './rates.ts';
import { spotsView } from './spots/index.ts';
import { zonesView } from './zones/index.ts';

/** In the toolbar's order. The first that has data stands in for one that has none. */
export const VIEWS = [
  spotsView,
  cellsView,
  peakView,
  cubeView,
  patternsView,
  ratesView,
  zonesView,
  compareView,
  checkView,
  outlinesView,
];
