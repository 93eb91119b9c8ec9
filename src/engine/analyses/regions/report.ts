// What the report's sections on sites, surges and change share: their map, and their account of the data.
import { type Bounds, grownBounds } from '../../base/geometry.ts';
import { type Condition, describeConditions } from '../../base/options/conditions.ts';
import type { Ring } from '../../base/shapes/zone.ts';
import { excerpt, plural } from '../../base/words.ts';
import { rowCount } from '../../events/summary.ts';
import { frameOf, fullGreyOf } from '../../output/draw/framing.ts';
import { noteLine, rowNotes } from '../../output/notes.ts';
import { GREYS, type Labelled, legendKey, mapFigure } from '../../output/report/map.ts';
import { FINENESS, Frame, WIDTH } from '../../output/report/map-frame.ts';
import { html, type Markup } from '../../output/report/markup.ts';
import { countingNote } from '../../sources/counting.ts';
import type { Events } from '../../sources/source.ts';
import { latticeFold, pointsOf } from '../sites/lattice-fold.ts';

export const MOST_LISTED = 25;

/** The ground is drawn in squares of this many pixels, and never so finely that one could show an address. */
const GROUND = { pixels: 4, leastMetres: 50 };

export interface Mark extends Labelled {
  rings: Ring[];
  colour: string;
}

/** Where the events are, in grey. */
async function groundOf(events: Events, frame: Frame): Promise<Markup | null> {
  if (!events.hasCoordinates) return null;
  const metres = Math.max(GROUND.leastMetres, GROUND.pixels * frame.metresPerPixel);
  const [west, south, east, north] = frame.bounds();
  const among =
    west >= -180 && east <= 180 ? [{ kind: 'rectangle' as const, bounds: [west, south, east, north] as Bounds }] : [];
  const spec = {
    metres,
    regions: { kind: 'all' as const, among },
    score: 'count' as const,
    earlier: [0, 0] as [number, number],
  };
  const cells = (await events.foldRows(latticeFold, spec))?.get('');
  if (!cells) return null;
  const { lon, lat, score } = pointsOf(cells, metres);
  const [full, side, paths] = [fullGreyOf(score), metres / frame.metresPerPixel, GREYS.map(() => new Set<string>())];
  const size = Math.round(side * FINENESS);
  for (const [at, count] of score.entries()) {
    const [x, y] = frame.pixel(lon[at], lat[at]);
    if (x < 0 || x > WIDTH || y < 0 || y > frame.height) continue;
    const shade = Math.min(GREYS.length - 1, 1 + Math.floor(Math.min(1, count / full) ** 0.7 * (GREYS.length - 1)));
    paths[shade].add(`M${Math.floor(x / side) * size} ${Math.floor(y / side) * size}h${size}v${size}h-${size}z`);
  }
  return html`${paths.map((path, at) => path.size > 0 && html`<path fill="${GREYS[at]}" d="${[...path].sort().join('')}"/>`)}`;
}

/** A map that frames the marks. `keys` say what each of their colours means. */
export async function markedMap(events: Events, label: string, marks: Mark[], keys: [colour: string, text: string][]) {
  if (marks.length === 0) return null;
  const bounds = frameOf(marks.map((mark) => mark.bounds));
  const margin = Math.max(0.006, 0.06 * (bounds[2] - bounds[0]), 0.06 * (bounds[3] - bounds[1]));
  const frame = new Frame(grownBounds(bounds, margin, margin), false);
  const shape = ({ rings, colour }: Mark) =>
    html`<path fill="${colour}" d="${rings.map((ring) => frame.path(ring)).join('')}"/>`;
  const ground = await groundOf(events, frame);
  return mapFigure(
    frame,
    label,
    html`${ground}<g stroke="#161a21" stroke-width="3" fill-opacity=".75">${marks.toReversed().map(shape)}</g>`,
    marks.filter(({ name }) => name !== '').slice(0, MOST_LISTED),
    html`${keys.map(([colour, text]) => legendKey(colour, text))} ${ground && legendKey(GREYS[3], 'Events, darker where more')}`,
  );
}

/** "12,408 events with kind = theft" */
export function subjectOf({ conditions }: Events, count: number, noun: string, more: Condition[] = []): string {
  const all = [...conditions, ...more];
  return `${plural(count, noun)}${all.length > 0 ? ` with ${excerpt(describeConditions(all), 300)}` : ''}`;
}

export function accountOf(events: Events): string[] {
  const summary = events.summary();
  const skipped = rowNotes(summary).map((note) => `${noteLine(note)}.`);
  return [
    `The files have ${plural(rowCount(summary), 'row')}.`,
    countingNote(summary) ?? [],
    skipped,
    events.assumptions(),
  ].flat();
}

export const NEVER_RECORDED =
  'What was never recorded. A place may stand out because more is reported or looked for there.';
