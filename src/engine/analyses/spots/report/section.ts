// The spots' section of the report.

import { excerpt, formatCount } from '../../../base/words.ts';
import { cellWarnings } from '../../../output/notes.ts';
import { html, type Markup } from '../../../output/report/markup.ts';
import type { Section } from '../../../output/report/page.ts';
import { periodAsked } from '../../../sources/coverage.ts';
import { FROM_NORMAL_TEST, wholeMapNote, whyThin } from '../../../statistics/cautions.ts';
import type { Inputs } from '../../analysis.ts';
import type { Stack } from '../../naming/stack.ts';
import { changeHeadline } from '../change.ts';
import { describeSpot } from '../sentence.ts';
import { type Spot, type Spots, spotsHeadline } from '../spots.ts';
import { leftOutOf, limitsOf, settingsOf, subjectOf } from './account.ts';
import { chartOverTime, hasChart, smallChart } from './chart.ts';
import { reportMap } from './map.ts';

const MOST_LISTED = 25;
const LONGEST_NAME = 120;

/** The coordinate itself is left out, since it may be someone's address. */
const stackNote = ({ doubt }: Stack) =>
  html` Most are at one coordinate.${doubt && html` <span class="warning">${doubt}</span>`}`;

function spotTable(found: Spots): Markup {
  const { spots, cold } = found;
  const row = (spot: Spot) => html`<tr><td>${formatCount(spot.rank)}</td>
<td><b><bdi>${excerpt(spot.name, LONGEST_NAME)}</bdi></b><br>${describeSpot(found, spot)}${spot.stack && stackNote(spot.stack)}</td>
${hasChart(found) && html`<td>${smallChart(found, spot)}</td>`}</tr>`;
  const more = spots.length - MOST_LISTED;
  return html`<table><thead><tr><th>#</th><th>Spot, strongest first</th>${hasChart(found) && html`<th>When ${cold ? 'cold' : 'hot'}</th>`}</tr></thead>
<tbody>${spots.slice(0, MOST_LISTED).map(row)}</tbody></table>
${more > 0 && html`<p class="quiet">And ${formatCount(more)} weaker. The map shows those within its frame, with no number.</p>`}`;
}

export async function section(found: Spots, inputs: Inputs): Promise<Section> {
  const [{ hot, spots, cold }, source] = [found, inputs.source('cells')];
  const [first] = spots;
  const events = source.events?.within(periodAsked(inputs.options)) ?? null;
  const doubts = [whyThin(hot) ?? [], hot.rules.test === 'normal' && first ? `${FROM_NORMAL_TEST}.` : []].flat();
  const changes = [changeHeadline(found), hot.rules.test === 'poisson' && wholeMapNote(hot)].filter(Boolean).join(' ');
  return {
    title: cold ? 'Cold spots' : 'Hot spots',
    subject: subjectOf(hot, source),
    headline: spotsHeadline(found),
    lead: html`${first && html`<p class="lead">The strongest is <b><bdi>${excerpt(first.name, LONGEST_NAME)}</bdi></b>: ${describeSpot(found, first)}</p>`}
${changes && html`<p class="lead">${changes}</p>`}`,
    doubts: [...found.records, ...doubts],
    map: reportMap(found, MOST_LISTED, events, inputs.options.planar === true),
    body: html`${first && html`<h2>The spots</h2>${spotTable(found)}`}
${hasChart(found) && html`<h2>Over time</h2>${chartOverTime(found)}`}`,
    cautions: cellWarnings(hot, source.summary()).filter((text) => !doubts.includes(text)),
    limits: limitsOf(found),
    data: leftOutOf(hot, source),
    settings: settingsOf(found),
    isCold: cold,
  };
}
