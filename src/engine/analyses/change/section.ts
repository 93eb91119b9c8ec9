// The section of the report on what changed.
import { excerpt, formatCount } from '../../base/words.ts';
import { formatTimes, intervalOnBar, VERDICT_COLOURS } from '../../output/draw/interval.ts';
import { html } from '../../output/report/markup.ts';
import type { Section } from '../../output/report/page.ts';
import { requireEvents } from '../../sources/source.ts';
import type { Inputs } from '../analysis.ts';
import { accountOf, MOST_LISTED, markedMap, NEVER_RECORDED, subjectOf } from '../regions/report.ts';
import type { Change } from './change.ts';
import { type ChangeRow, rowsOf } from './page.ts';
import { changeHeadline, describeGroups, regressionNote } from './words.ts';

const MOST_DRAWN = 300;
const UNCLEAR = '#ffffff22';

function bar(row: ChangeRow) {
  const [[low, ratio, high], colour] = [intervalOnBar(row), VERDICT_COLOURS[row.verdict]];
  return html`<svg width="108" height="14" viewBox="-4 0 108 14" aria-hidden="true"><path d="M50 0V14" stroke="#565f6c"/><path d="M${low} 7H${high}" stroke="${colour}" stroke-width="4"/><circle cx="${ratio}" cy="7" r="3.5" fill="#161a21"/></svg>`;
}

export async function section(change: Change, inputs: Inputs): Promise<Section> {
  const [events, rows, { wholeMap, totals, noun, kind }] = [
    requireEvents(inputs.source('cells')),
    rowsOf(change),
    change,
  ];
  const marks = rows.slice(0, MOST_DRAWN).flatMap((row, at) => {
    const rings = change.lines[at].polygons?.flat();
    return rings ? { ...row, rings, colour: row.verdict === 'unclear' ? UNCLEAR : VERDICT_COLOURS[row.verdict] } : [];
  });
  const line = (
    row: ChangeRow,
  ) => html`<tr><td>${formatCount(row.rank)}</td><td><b><bdi>${excerpt(row.name, 120)}</bdi></b><br>${row.sentence}</td>
<td class="number">${formatTimes(row.ratio)}${bar(row)}</td></tr>`;
  const more = rows.length - MOST_LISTED;
  // Before and after need no letters, so the first page gives just their dates.
  const isOverTime = change.periods?.earlier === 1;
  return {
    title: change.periods ? 'Change' : 'Comparison',
    subject: `${subjectOf(events, totals[0] + totals[1], noun)}${isOverTime ? `, ${change.labels.join(' against ')}` : ''}`,
    headline: wholeMap?.sentences ?? changeHeadline(change),
    lead: html`${wholeMap && html`<p class="lead">${changeHeadline(change)}</p>`}${!isOverTime && html`<p>${describeGroups(change)}</p>`}`,
    doubts: [...(wholeMap?.warnings ?? []), regressionNote(change) ?? []].flat(),
    map: markedMap(events.within([{ kind: 'some', of: change.selections }]), {
      ...{ noun: 'places compared', firstIs: change.periods ? 'Clearest change' : 'Clearest difference', marks },
      notable: marks.filter(({ verdict }) => verdict !== 'unclear').length,
      keys: [
        [VERDICT_COLOURS.more, 'More than the rest'],
        [VERDICT_COLOURS.fewer, 'Fewer'],
        [UNCLEAR, 'Unclear'],
      ],
    }),
    body: html`${
      rows.length > 0 &&
      html`<table><thead><tr><th>#</th><th>Place, clearest first</th><th class="number">Against the rest</th></tr></thead>
<tbody>${rows.slice(0, MOST_LISTED).map(line)}</tbody></table>
<p class="quiet">${more > 0 && `And ${formatCount(more)} more. `}Each bar shows the ratios that fit the counts. One that crosses the line is unclear, which does not mean unchanged.</p>`
    }`,
    cautions: change.notes,
    limits: [
      'Why anything changed. A place that parted from the rest may have done so for any reason.',
      NEVER_RECORDED,
    ],
    data: accountOf(events),
    settings: [
      ...(isOverTime ? [describeGroups(change)] : []),
      "Each place is compared with the rest of the map by Fisher's exact test, with 95% confidence after allowance for testing many places.",
      ...(kind === 'spots' || kind === 'sites'
        ? [
            `The ${kind} were chosen from both groups together, so that they do not seem to fall by regression to the mean.`,
          ]
        : []),
    ],
  };
}
