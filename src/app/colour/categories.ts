// Colours for categories. Their test simulates each type of colour blindness on both basemaps.

import type { Mark } from '../../engine/analyses/check/page.ts';
import { type Colour, colourOf, quiet, type Theme } from '../../engine/output/draw/scales.ts';
import type { Pattern, PatternClass } from '../../engine/statistics/pattern-classes.ts';

/** The marks of the answer check, most serious first. `line` is shown only when the answer has no difference. */
export const MARKS: Record<Mark['kind'], { label: string; symbol?: string; colour: Colour }> = {
  missing: { label: 'Missing from the answer', symbol: '−', colour: colourOf('#c8400a') },
  extra: { label: 'Extra in the answer', symbol: '+', colour: colourOf('#2456c9') },
  value: { label: 'Off in value', symbol: '≠', colour: colourOf('#f0c814') },
  order: { label: 'Out of order', symbol: '↕', colour: colourOf('#6fd0f2') },
  line: { label: 'In the answer', colour: colourOf('#009e73', 170) },
};

/**
 * Hot patterns are warm and cold ones are cool. They differ in lightness as well as hue, to be easier to tell apart.
 */
const PATTERN_COLOURS: Record<PatternClass, [hot: string, cold: string]> = {
  intensifying: ['#972929', '#203b93'],
  persistent: ['#e4351a', '#566ec0'],
  diminishing: ['#f9aa9c', '#8b96ff'],
  historical: ['#9b7455', '#5b91ac'],
  new: ['#f5d400', '#31faff'],
  consecutive: ['#f29019', '#047b70'],
  oscillating: ['#cb5685', '#5142ff'],
  sporadic: ['#ffe6a9', '#77bdc3'],
};

export function patternColour(pattern: Pattern, theme: Theme): Colour {
  if (pattern === 'no pattern') return quiet(theme);
  const [name, side] = pattern.split(' ') as [PatternClass, string];
  return colourOf(PATTERN_COLOURS[name][side === 'hot' ? 0 : 1]);
}
