// The surges' section of the report.

import { DAY, isoDate } from '../../base/time/calendar.ts';
import { excerpt, formatCount, plural } from '../../base/words.ts';
import { pastPaths } from '../../output/draw/past.ts';
import { html } from '../../output/report/markup.ts';
import type { Section } from '../../output/report/page.ts';
import { asCondition } from '../../sources/coverage.ts';
import { requireEvents } from '../../sources/source.ts';
import type { Inputs } from '../analysis.ts';
import { accountOf, MOST_LISTED, markedMap, NEVER_RECORDED, subjectOf } from '../regions/report.ts';
import { pastOf, shapesOf } from './page.ts';
import type { Surge, Surges } from './surges.ts';
import { describeSearch, describeSurge, leadingSentence, surgesHeadline } from './words.ts';

const COLOURS = { surge: '#d9381e', watch: '#f2b134', chance: '#a0a5af' };
const CHART = { width: 160, height: 34 };

export async function section(found: Surges, inputs: Inputs): Promise<Section> {
  const [events, surges] = [requireEvents(inputs.source('cells')), found.surges.slice(0, MOST_LISTED)];
  const { polygons, shapes } = shapesOf(surges);
  const marks = surges.map(({ name, level }, at) => ({
    name,
    ...shapes[at],
    rings: polygons[at].flat(),
    colour: COLOURS[level],
  }));
  const row = (surge: Surge) => {
    const { earlier, recent, expected } = pastPaths(pastOf(found, surge), CHART.width, CHART.height);
    return html`<tr><td>${formatCount(surge.rank)}</td><td><b><bdi>${excerpt(surge.name, 120)}</bdi></b><br>${describeSurge(found, surge)}</td>
<td><svg width="${CHART.width}" height="${CHART.height}" aria-hidden="true"><path class="all" d="${earlier}"/><path fill="${COLOURS[surge.level]}" d="${recent}"/><path fill="none" stroke="#161a21" d="${expected}"/></svg></td></tr>`;
  };
  const [first] = surges;
  // The whole period's events would show the usual pattern, and not the surge.
  const recentDays = found.windows * found.step;
  return {
    title: 'Surges',
    subject: `${subjectOf(events, found.all, found.noun)}, ${found.period.map((day) => isoDate(day * DAY)).join(' to ')}`,
    headline: surgesHeadline(found),
    lead: html`<p class="lead">${leadingSentence(found) ?? html`The strongest is <b><bdi>${excerpt(first.name, 120)}</bdi></b>: ${describeSurge(found, first)}`}</p>`,
    doubts: found.warnings,
    map: markedMap(events.within([asCondition([found.period[1] - recentDays + 1, found.period[1]])]), {
      ...{ noun: 'surges', firstIs: first?.level === 'surge' ? 'Strongest surge' : 'Place to watch', marks },
      notable: surges.filter(({ level }) => level !== 'chance').length,
      groundIs: `Events of the last ${plural(recentDays, 'day')} searched`,
      keys: [
        [COLOURS.surge, 'Surge'],
        [COLOURS.watch, 'To watch'],
        [COLOURS.chance, 'Chance'],
      ],
    }),
    body: html`${
      first &&
      html`<table><thead><tr><th>#</th><th>Surge, strongest first</th><th>Its past; the line is what was expected</th></tr></thead>
<tbody>${surges.map(row)}</tbody></table>`
    }`,
    cautions: found.notes,
    limits: [
      'A rise that the whole map shares, or one that is slower than the windows. A surge is local and recent.',
      NEVER_RECORDED,
    ],
    data: accountOf(events),
    settings: [
      `${describeSearch(found)} Each was set against up to 999 shuffles of the dates (the space-time permutation scan).`,
    ],
  };
}
