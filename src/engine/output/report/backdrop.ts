// The user's streets and borders, beneath the findings.
import { boundsOfRing, type Ring } from '../../base/shapes/zone.ts';
import type { Frame } from './map-frame.ts';
import type { Scenery } from './map-plan.ts';
import { html, type Markup } from './markup.ts';
import { withinBudget } from './shapes.ts';

/** The lines that are in sight, longest first, since the last are left out if there are too many. */
function inSight(frame: Frame, lines: Ring[]): Ring[] {
  return lines
    .flatMap((line) => {
      const [left, top, right, bottom] = frame.box(boundsOfRing(line));
      const isOut = right < 0 || bottom < 0 || left > frame.width || top > frame.height;
      return isOut ? [] : { line, size: right - left + bottom - top };
    })
    .sort((a, b) => b.size - a.size)
    .map(({ line }) => line);
}

/** Where a map has no picture of the streets, the backdrop may take the bytes of one. */
export function backdropOf(frame: Frame, scenery: Scenery, hasPicture: boolean): Markup {
  const [borders, lines] = [inSight(frame, scenery.borders), inSight(frame, scenery.lines)];
  const paths = withinBudget((hasPicture ? 1 : 3) * frame.budget, (tolerance) =>
    [...borders, ...lines].map((line) => frame.line(line, tolerance)),
  );
  const [ofBorders, ofLines] = [paths.slice(0, borders.length).join(''), paths.slice(borders.length).join('')];
  return html`${ofLines && html`<path class="backdrop" fill="none" stroke="#a3aab5" stroke-width="2" d="${ofLines}"/>`}${ofBorders && html`<path class="borders" fill="none" stroke="#6c7686" stroke-width="2.5" d="${ofBorders}"/>`}`;
}
