// Classed, colour-blind-safe scales. The strongest values are dark on the light basemap and bright on the dark.
import {
  interpolateBlues,
  interpolateInferno,
  interpolateViridis,
  interpolateYlGnBu,
  interpolateYlOrRd,
} from 'd3-scale-chromatic';

export type Theme = 'light' | 'dark';
export type Colour = [red: number, green: number, blue: number, alpha: number];

/** A value below `breaks[0]` gets `colours[0]`, and so on up. */
export interface Scale {
  breaks: number[];
  colours: Colour[];
}

export const CLEAR: Colour = [0, 0, 0, 0];
const FILL_ALPHA = 220;
const SPOT_ALPHA = 200;

export const quiet = (theme: Theme): Colour => (theme === 'dark' ? [160, 168, 180, 48] : [112, 120, 132, 44]);
export const ink = (theme: Theme, alpha = 255): Colour =>
  theme === 'dark' ? [255, 255, 255, alpha] : [22, 26, 33, alpha];
export const paper = (theme: Theme, alpha = 255): Colour => ink(theme === 'dark' ? 'light' : 'dark', alpha);

/** From `#rrggbb` or `rgb(r, g, b)`. */
export function colourOf(text: string, alpha = FILL_ALPHA): Colour {
  const [red, green, blue] = text.startsWith('#')
    ? [1, 3, 5].map((at) => Number.parseInt(text.slice(at, at + 2), 16))
    : (text.match(/\d+/g) ?? []).map(Number);
  return [red, green, blue, alpha];
}

export const cssOf = ([red, green, blue, alpha]: Colour) =>
  `rgb(${red} ${green} ${blue} / ${(alpha / 255).toFixed(2)})`;

export function colourAt({ breaks, colours }: Scale, value: number): Colour {
  let at = 0;
  while (at < breaks.length && value >= breaks[at]) at++;
  return colours[at];
}

function ramp(interpolate: (t: number) => string, from: number, to: number, count: number): Colour[] {
  return Array.from({ length: count }, (_, at) =>
    colourOf(interpolate(from + (to - from) * (count > 1 ? at / (count - 1) : 0.5))),
  );
}

/** The nearest of 1, 1.5, 2, 3, 4, 5, 6 or 8 times a power of ten. */
function rounded(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  const distance = (step: number) => Math.abs(Math.log((step * power) / value));
  const nearest = [1, 1.5, 2, 3, 4, 5, 6, 8, 10].reduce((best, step) =>
    distance(step) < distance(best) ? step : best,
  );
  return Number((nearest * power).toPrecision(2));
}

/** Round breaks between two values, evenly spaced once raised to `power`. */
function breaksBetween(least: number, most: number, classes: number, power: number): number[] {
  const at = (share: number) => rounded((least ** power * (1 - share) + most ** power * share) ** (1 / power));
  const breaks = Array.from({ length: classes - 1 }, (_, index) => at((index + 1) / classes));
  return [...new Set(breaks)].filter((value) => value > least && value <= most);
}

/** One scale for all steps: cold classes, grey for what is not significant, hot classes. */
export function zScale([least, most]: [number, number], bar: number, theme: Theme): Scale {
  const side = (extreme: number, classes: number) =>
    extreme >= bar ? [bar, ...breaksBetween(bar * 1.1, extreme, classes, 0.5)] : [];
  const [hot, cold] = [side(most, 6), side(-least, 3)];
  const isDark = theme === 'dark';
  const colds = ramp(interpolateBlues, isDark ? 0.8 : 0.35, isDark ? 0.35 : 0.8, cold.length);
  const hots = isDark
    ? ramp(interpolateInferno, 0.33, 0.93, hot.length)
    : ramp(interpolateYlOrRd, 0.17, 0.95, hot.length);
  // The drawn z values are float32, so shrink the breaks a little to keep the weakest significant z in its class.
  return {
    breaks: [...cold.map((z) => -z * (1 - 1e-6)).reverse(), ...hot.map((z) => z * (1 - 1e-6))],
    colours: [...colds.reverse(), quiet(theme), ...hots],
  };
}

/** Colours spots by their ratio to the average. Every spot is significant, so no class is pale. */
export function spotScale(times: number[], isCold: boolean, theme: Theme): Scale {
  const [least, most] = times.reduce(([low, high], one) => [Math.min(low, one), Math.max(high, one)], [Infinity, 0]);
  // A spot that is hot only for a while may be below the average. All such spots share the lowest class.
  const from = Math.max(1, least);
  const breaks = most > from && !isCold ? breaksBetween(from, most, Math.min(5, times.length), 0.15) : [];
  const colours = isCold
    ? ramp(interpolateBlues, 0.6, 0.6, 1)
    : theme === 'dark'
      ? ramp(interpolateInferno, 0.45, 0.88, breaks.length + 1)
      : ramp(interpolateYlOrRd, 0.36, 0.92, breaks.length + 1);
  return { breaks, colours: colours.map(([red, green, blue]) => [red, green, blue, SPOT_ALPHA]) };
}

/** Counts are skewed, so breaks are nearly geometric; fully so, busy zones would share a class. Zero has no class. */
export function countScale(values: Iterable<number>, theme: Theme): Scale {
  let [least, most] = [Infinity, 0];
  for (const value of values) if (value > 0) [least, most] = [Math.min(least, value), Math.max(most, value)];
  const breaks = most > least ? breaksBetween(least, most, 8, 0.15) : [];
  const classes = breaks.length + 1;
  return {
    breaks,
    colours: theme === 'dark' ? ramp(interpolateViridis, 0.15, 1, classes) : ramp(interpolateYlGnBu, 0.15, 1, classes),
  };
}

/** By a ratio, from under a quarter to over four: purple below 1, orange above. */
export function ratioScale(theme: Theme): Scale {
  const colours =
    theme === 'dark'
      ? ['#d5c8ff', '#a48ef0', '#7361b8', '#a8651c', '#ec9130', '#ffcd85']
      : ['#45217c', '#7563ae', '#aca4d4', '#fbb65e', '#e27c12', '#a64b04'];
  return { breaks: [0.25, 0.5, 1, 2, 4], colours: colours.map((text) => colourOf(text)) };
}

/** The colour of a selection. No scale uses it. */
export const ACCENT: Colour = [31, 143, 255, 255];
