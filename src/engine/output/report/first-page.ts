// Finds how much of the first printed page the findings leave for the map. The report has no script to measure them.
import type { Markup } from './markup.ts';
import { linesOf } from './text-width.ts';

/** In pixels, within the margins: as wide as A4, and as high as Letter. */
const PAGE = { width: 680, height: 940 };
/** The map's legend and margins. */
const AROUND_MAP = 66;
const [LEAST, MOST] = [220, 520];

/** The font size of a block in print, its widening if bold, and its margins. These follow `STYLE`. */
function typeOf(tag: string, isSeveral: boolean): [size: number, widening: number, margins: number] {
  if (tag.startsWith('h1')) return [22, 1.14, 6];
  if (tag.startsWith('h2')) return [isSeveral ? 15 : 18, 1.14, 2];
  if (tag.includes('note')) return [12.5, 1, 6];
  if (tag.includes('topic')) return [isSeveral ? 10.5 : 11.5, 1, isSeveral ? 13 : 22];
  if (tag.includes('warning')) return [isSeveral ? 10.5 : 11.5, 1, isSeveral ? 3 : 6];
  return isSeveral ? [11.5, 1.03, 3] : [13, 1.03, 6];
}

/** The most that the map may be high. Findings that fill the page by themselves send it to the next one. */
export function roomForMap(findings: Markup, isSeveral: boolean): number {
  let left = PAGE.height - AROUND_MAP;
  for (const [, tag, , content] of findings.text.matchAll(/<((h1|h2|p)\b[^>]*)>(.*?)<\/\2>/gs)) {
    const [size, widening, margins] = typeOf(tag, isSeveral);
    const text = content.replace(/<[^>]*>/g, '').replace(/&#\d+;/g, 'n');
    for (const line of tag.includes('note') ? text.split('\n') : [text])
      left -= 1.35 * size * linesOf(line, size * widening, PAGE.width);
    left -= margins;
  }
  return left < LEAST ? MOST : Math.min(MOST, Math.floor(left));
}
