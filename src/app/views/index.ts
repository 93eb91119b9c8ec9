import { cellsView } from './cells/index.ts';
import { checkView } from './check.tsx';
import { compareView } from './compare/index.ts';
import { cubeView } from './cube.ts';
import { patternsView } from './patterns.ts';
import { peakView } from './peak.ts';
import { spotsView } from './spots/index.ts';
import { zonesView } from './zones.tsx';

/** In the toolbar's order. The first that has data stands in for one that has none. */
export const VIEWS = [spotsView, cellsView, peakView, cubeView, patternsView, zonesView, compareView, checkView];
