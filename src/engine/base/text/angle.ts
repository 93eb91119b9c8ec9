// Degrees as people write them: with a compass letter on either side, or with minutes and seconds.

const PART = String.raw`(\d{1,3}(?:[.,]\d+)?)`;
const ANGLE = new RegExp(
  String.raw`^([NSEW+\u2212-]?) ?${PART}(?: ?[°º˚:d ] ?(?:${PART}(?: ?['′’´:m ] ?(?:${PART} ?(?:["″”]{1,2}|''|′′|’’|´´)?)?)?)?)? ?([NSEW]?)$`,
);
const LONGEST = 60;

export interface Angle {
  degrees: number;
  /** 0 for a longitude and 1 for a latitude, if a compass letter says so. */
  axis?: 0 | 1;
}

export function parseAngle(text: string): Angle | null {
  const found = text.length <= LONGEST && ANGLE.exec(text);
  if (!found) return null;
  const [, before, whole, minutes, seconds, after] = found;
  const parts = [whole, minutes, seconds].flatMap((part) => (part ? Number(part.replace(',', '.')) : []));
  const letter = after || /[NSEW]/.exec(before)?.[0];
  // Require a degree sign or a compass letter, since `9:30` is a time. A bare `S12` is more often a code.
  const isMarked = /[°º˚]/.test(text) || after !== '' || (letter !== undefined && /\d[.,: ]\d/.test(text));
  const isSexagesimal = parts.slice(0, -1).every(Number.isInteger) && parts.slice(1).every((part) => part <= 60);
  if (!isMarked || !isSexagesimal || (before && after)) return null;
  const size = parts.reduce((sum, part, at) => sum + part / 60 ** at, 0);
  const degrees = /[SW\u2212-]/.test(before + after) ? -size : size;
  return letter ? { degrees, axis: 'NS'.includes(letter) ? 1 : 0 } : { degrees };
}
