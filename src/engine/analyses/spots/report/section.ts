// One HTML file to hand on, with no script, no request and no single event's row. It is the same wherever it is made.
import { worded } from '../../../base/options/mention.ts';
import { excerpt, formatCount, listSome } from '../../../base/words.ts';
import { cellWarnings } from '../../../output/notes.ts';
import { html, type Markup } from '../../../output/report/markup.ts';
import { STYLE } from '../../../output/report/style.ts';
import type { Source } from '../../../sources/source.ts';
import { FROM_NORMAL_TEST, wholeMapNote, whyThin } from '../../../statistics/cautions.ts';
import { changeHeadline } from '../change.ts';
import { describeSpot } from '../sentence.ts';
import { type Spot, type Spots, spotsHeadline } from '../spots.ts';
import type { Stack } from '../stack.ts';
import { leftOutOf, limitsOf, settingsOf, subjectOf } from './account.ts';
import { chartOverTime, hasChart, smallChart } from './chart.ts';
import { reportMap } from './map.ts';

const MOST_LISTED = 25;
const MOST_NOTES = 20;
const LONGEST = { name: 120, note: 600, command: 4000 };

export interface ReportRequest {
  found: Spots;
  source: Source;
  /** By each file's path, the name to give it. A reader has no use for the writer's folders. */
  files: Map<string, string>;
  command: string;
  isPlanar: boolean;
  isSynthetic: boolean;
}

/** The coordinate itself is left out, since it may be someone's address. */
const stackNote = ({ doubt }: Stack) =>
  html` Most are at one coordinate.${doubt && html` <span class="warning">${doubt}</span>`}`;

function spotTable(found: Spots): Markup {
  const { spots, cold } = found;
  const row = (spot: Spot) => html`<tr><td>${formatCount(spot.rank)}</td>
<td><b><bdi>${excerpt(spot.name, LONGEST.name)}</bdi></b><br>${describeSpot(found, spot)}${spot.stack && stackNote(spot.stack)}</td>
${hasChart(found) && html`<td>${smallChart(found, spot)}</td>`}</tr>`;
  const more = spots.length - MOST_LISTED;
  return html`<table><thead><tr><th>#</th><th>Spot, strongest first</th>${hasChart(found) && html`<th>When ${cold ? 'cold' : 'hot'}</th>`}</tr></thead>
<tbody>${spots.slice(0, MOST_LISTED).map(row)}</tbody></table>
${more > 0 && html`<p class="quiet">And ${formatCount(more)} weaker. The map shows those within its frame, with no label.</p>`}`;
}

export async function writeReport({
  found,
  source,
  files,
  command,
  isPlanar,
  isSynthetic,
}: ReportRequest): Promise<string> {
  const { hot, spots, cold } = found;
  const paths = [...files].sort(([a], [b]) => b.length - a.length);
  const plain = (text: string) =>
    excerpt(
      paths.reduce((all, [path, name]) => all.replaceAll(path, () => name), worded(text)),
      LONGEST.note,
    );
  const list = (texts: string[]) =>
    html`<ul>${texts.slice(0, MOST_NOTES).map((text) => html`<li>${plain(text)}</li>`)}${texts.length > MOST_NOTES && html`<li>And ${formatCount(texts.length - MOST_NOTES)} more notes.</li>`}</ul>`;
  const doubts = [
    whyThin(hot) ?? [],
    hot.rules.test === 'normal' && spots.length > 0 ? `${FROM_NORMAL_TEST}.` : [],
  ].flat();
  const cautions = cellWarnings(hot, source.summary()).filter((text) => !doubts.includes(text));
  const [title, subject, [first]] = [cold ? 'Cold spots' : 'Hot spots', subjectOf(hot, source), spots];
  const changes = [changeHeadline(found), hot.rules.test === 'poisson' && wholeMapNote(hot)].filter(Boolean).join(' ');
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${title}: ${subject}</title>
<style>${STYLE}</style>
</head>
<body${cold && html` class="cold"`}>
<main>
<p class="quiet">${isSynthetic && html`<b>Synthetic sample data.</b> `}${title} among ${subject}</p>
<h1>${spotsHeadline(found)}</h1>
${first && html`<p class="lead">The strongest is <b><bdi>${excerpt(first.name, LONGEST.name)}</bdi></b>: ${describeSpot(found, first)}</p>`}
${changes && html`<p class="lead">${changes}</p>`}
${doubts.map((text) => html`<p class="warning">${plain(text)}</p>`)}
${await reportMap(found, MOST_LISTED, isPlanar)}
${first && html`<h2>The spots</h2>${spotTable(found)}`}
${hasChart(found) && html`<h2>Over time</h2>${chartOverTime(found)}`}
${cautions.length > 0 && html`<h2>Read with care</h2>${list(cautions)}`}
<h2>What this does not show</h2>
${list(limitsOf(found))}
<h2>The data, and what was left out</h2>
${list([`From ${listSome([...new Set(files.values())], 5, 80)}.`, ...leftOutOf(hot, source)])}
<h2>The settings</h2>
${list(settingsOf(found))}
<p>Made with Hotspot Explorer. This command repeats it, in the folder that holds the files:</p>
<pre>${command.length > LONGEST.command ? `${command.slice(0, LONGEST.command)}…` : command}</pre>
</main>
</body>
</html>
`.text;
}
