import type { Pattern, PatternClass } from '../../engine/cells/pattern-classes.ts';
import type { Mark } from '../../workers/session/types.ts';
import { type Colour, colourOf, quiet, type Theme } from './scales.ts';

/** Warm for hot and cool for cold, told apart by lightness as well as hue. The legend can isolate any one. */
const PATTERN_COLOURS: Record<PatternClass, [hot: string, cold: string]> = {
  intensifying: ['#9c0b2b', '#253c94'],
  persistent: ['#e3402a', '#2f7ec4'],
  diminishing: ['#f7a08b', '#9cc8ea'],
  historical: ['#9a7354', '#6f8799'],
  new: ['#f5d327', '#4fe0d5'],
  consecutive: ['#f5901e', '#10998e'],
  oscillating: ['#d34fa8', '#7a63d1'],
  sporadic: ['#f3dcae', '#c2e3cd'],
};

export function patternColour(pattern: Pattern, theme: Theme): Colour {
  if (pattern === 'no pattern') return quiet(theme);
  const [name, side] = pattern.split(' ') as [PatternClass, string];
  return colourOf(PATTERN_COLOURS[name][side === 'hot' ? 0 : 1]);
}

/** Okabe and Ito's colours. */
export const MARKS: Record<Mark['kind'], { label: string; colour: Colour }> = {
  missing: { label: 'Missing from the answer', colour: colourOf('#d55e00', 200) },
  extra: { label: 'Extra in the answer', colour: colourOf('#cc79a7', 200) },
  value: { label: 'Off in value', colour: colourOf('#e69f00', 200) },
  order: { label: 'Out of order', colour: colourOf('#56b4e9', 200) },
  line: { label: 'In the answer', colour: colourOf('#009e73', 170) },
};

export const MATCH_COLOUR = colourOf('#1f8fff', 255);
