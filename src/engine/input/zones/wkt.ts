// Parses WKT. The library ignores junk after a number or a shape, so the text is checked and normalised first.
import { wktToGeoJSON } from 'betterknown';

const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:E[-+]?\d+)?$/;
const DEEPEST = 12;

/** Keeps only x and y. PostGIS writes heights with no Z after the type. */
function flatCorner(corner: string): string {
  const numbers = corner.split(' ');
  const isSound = numbers.every((number, at) => NUMBER.test(number) || (at >= 2 && number === 'NAN'));
  if (!isSound || numbers.length < 2 || numbers.length > 4) throw new Error('not a corner');
  return `${numbers[0]} ${numbers[1]}`;
}

function closesAtItsEnd(text: string): boolean {
  let depth = 0;
  for (const { 0: bracket, index } of text.matchAll(/[()]/g)) {
    depth += bracket === '(' ? 1 : -1;
    if (depth <= 0 || depth > DEEPEST) return depth === 0 && index === text.length - 1;
  }
  return /^[A-Z]+ EMPTY$/.test(text);
}

/** Returns null for an empty shape, and undefined for text that is not WKT. */
export function parseWkt(source: string): GeoJSON.Geometry | null | undefined {
  const text = source
    .toUpperCase()
    .replace(/\s+/g, ' ')
    .replace(/ ?([(),]) ?/g, '$1')
    .replace(/(POINT|STRING|POLYGON|COLLECTION) ?(?:ZM?|M)\b/g, '$1')
    .trim();
  if (!closesAtItsEnd(text)) return undefined;
  try {
    const flat = text.replace(/(?<=[(,])(?![A-Z]+(?:\(| EMPTY))[^(),]+/g, flatCorner);
    // The library passes each corner of a multipolygon as an argument, and a long coast overflows the stack.
    const parted = flat.startsWith('MULTIPOLYGON(((')
      ? flat.replace('MULTIPOLYGON(', 'GEOMETRYCOLLECTION(POLYGON').replaceAll(')),((', ')),POLYGON((')
      : flat;
    return wktToGeoJSON(parted);
  } catch {
    return undefined;
  }
}
