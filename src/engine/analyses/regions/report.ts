// What the report's sections on sites, surges and change share: their map, and their account of the data.
import { type Condition, describeConditions } from '../../base/options/conditions.ts';
import type { Ring } from '../../base/shapes/zone.ts';
import { excerpt, plural } from '../../base/words.ts';
import { rowCount } from '../../events/summary.ts';
import { noteLine, rowNotes } from '../../output/notes.ts';
import { GREYS, legendKey } from '../../output/report/map.ts';
import type { Frame } from '../../output/report/map-frame.ts';
import type { MapPlan, Pin } from '../../output/report/map-plan.ts';
import { html } from '../../output/report/markup.ts';
import { withinBudget } from '../../output/report/shapes.ts';
import { countingNote } from '../../sources/counting.ts';
import type { Events } from '../../sources/source.ts';
import { eventDots, eventGround } from './event-layers.ts';

export const MOST_LISTED = 25;

export interface Mark extends Omit<Pin, 'badge'> {
  rings: Ring[];
}

interface Marked extends Pick<MapPlan, 'noun' | 'firstIs' | 'notable'> {
  /** In the order of their ranks. */
  marks: Mark[];
  /** What each of their colours means. */
  keys: [colour: string, text: string][];
  /** What the legend calls the events. */
  groundIs?: string;
}

/** A map of marks over `events`, which should be just those that the section counts. */
export function markedMap(events: Events, { marks, keys, groundIs = 'Events', ...words }: Marked): MapPlan | null {
  if (marks.length === 0) return null;
  function shapes(frame: Frame) {
    const paths = withinBudget(frame.budget, (tolerance) =>
      marks.map(({ rings }) => rings.map((ring) => frame.path(ring, tolerance)).join('')),
    );
    const drawn = paths.map(
      (d, at) =>
        d && html`<path fill="${marks[at].colour}"${at >= words.notable && html` stroke="#8a909a"`} d="${d}"/>`,
    );
    return html`<g stroke="#161a21" stroke-width="2">${drawn.toReversed()}</g>`;
  }
  const used = keys.filter(([colour]) => marks.some((mark) => mark.colour === colour));
  return {
    ...words,
    isPlanar: false,
    pins: marks.map(({ name, bounds, centre, colour }, at) => ({ name, bounds, centre, colour, badge: `${at + 1}` })),
    listed: Math.min(MOST_LISTED, words.notable || MOST_LISTED),
    whole: null,
    ground: (frame) => eventGround(events, frame),
    shapes,
    events: (frame) => eventDots(events, frame),
    legend: html`${used.map(([colour, text]) => legendKey(colour, text))} ${events.hasCoordinates && legendKey(GREYS[3], `${groundIs}, darker where more`)}`,
  };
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
