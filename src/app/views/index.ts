import { cellsView } from './cells/index.ts';
import { changeView } from './change/index.ts';
import { checkView } from './check.tsx';
import { compareView } from './compare/index.ts';
import { cubeView } from './cube.ts';
import { outlinesView } from './outlines.ts';
import { patternsView } from './patterns.ts';
import { peakView } from './peak.ts';
import { ratesView } from './rates.ts';
import { sitesView } from './sites/index.ts';
import { spotsView } from './spots/index.ts';
import { surgesView } from './surges/index.ts';
import { zonesView } from './zones/index.ts';

/** The views in the toolbar's order. If the chosen view has no data, the first that has some is shown. */
export const VIEWS = [
  spotsView,
  cellsView,
  peakView,
  cubeView,
  patternsView,
  ratesView,
  zonesView,
  checkView,
  outlinesView,
  sitesView,
  changeView,
  compareView,
  surgesView,
];
