// The sites' section of the report.

import { excerpt, formatCount, formatShare } from '../../base/words.ts';
import { formatLength } from '../../output/draw/wording.ts';
import { html } from '../../output/report/markup.ts';
import type { Section } from '../../output/report/page.ts';
import { periodAsked } from '../../sources/coverage.ts';
import { requireEvents } from '../../sources/source.ts';
import type { Inputs } from '../analysis.ts';
import { drawnCircles } from '../regions/drawn-circles.ts';
import { accountOf, markedMap, NEVER_RECORDED, subjectOf } from '../regions/report.ts';
import type { Site, Sites } from './sites.ts';
import { checkSentence, describeScore, describeSite, fadingNote, sitesHeadline } from './words.ts';

const COLOUR = '#d9381e';
const MOST_LISTED = 100;

export async function section(found: Sites, inputs: Inputs): Promise<Section> {
  const [events, { by, metres, total, noun }] = [requireEvents(inputs.source('cells')), found];
  const sites = found.sites.slice(0, MOST_LISTED);
  const { shapes, rings } = drawnCircles(sites);
  const marks = sites.map(({ name }, at) => ({ name, ...shapes[at], rings: rings[at], colour: COLOUR }));
  const first = by === null ? sites.at(0) : undefined;
  const row = (
    site: Site,
    at: number,
  ) => html`<tr><td>${formatCount(at + 1)}</td>${by !== null && html`<td>${excerpt(site.group ?? '', 40)}</td>`}
<td><b><bdi>${excerpt(site.name, 120)}</bdi></b><br>${describeSite(found, site)}</td><td class="number">${formatShare(site.runningShare)}</td></tr>`;
  const [score, more] = [describeScore(found), found.sites.length - sites.length];
  return {
    title: 'Top sites',
    subject: subjectOf(events, total.count, noun, periodAsked(inputs.options)),
    headline: sitesHeadline(found),
    lead: html`${first && html`<p class="lead">The first is <b><bdi>${excerpt(first.name, 120)}</bdi></b>: ${describeSite(found, first)}</p>`}
<p class="lead">${checkSentence(found)}</p>`,
    doubts: [fadingNote(found) ?? []].flat(),
    map: markedMap(events.within(periodAsked(inputs.options)), {
      ...{ noun: 'top sites', firstIs: 'Top site', marks, notable: marks.length },
      keys: [[COLOUR, `Site, ${formatLength(metres)} in radius`]],
    }),
    body: html`${
      sites.length > 0 &&
      html`<table><thead><tr><th>#</th>${by !== null && html`<th>${excerpt(by, 40)}</th>`}<th>Site</th><th class="number">Running share</th></tr></thead>
<tbody>${sites.map(row)}</tbody></table>`
    }
${more > 0 && html`<p class="quiet">And ${formatCount(more)} more.</p>`}`,
    cautions: found.cautions.map((text) => text.replace(/ \(-?[\d.]+, -?[\d.]+\)/, '')),
    limits: ['That a site is unusual. Sites are ranked and not tested, so some come first by chance.', NEVER_RECORDED],
    data: accountOf(events),
    settings: [
      `Sites are circles of ${formatLength(metres)} radius. Each holds the ${score ? `highest score (${score})` : `most ${noun}s`} that it can without overlapping an earlier one.`,
    ],
  };
}
