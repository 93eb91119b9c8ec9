// The report's frame: one HTML file to hand on, with no script, no request and no single event's row.
import { worded } from '../../base/options/mention.ts';
import { excerpt, formatCount, listSome } from '../../base/words.ts';
import { drawMaps } from './figures.ts';
import { roomForMap } from './first-page.ts';
import type { MapPlan, Scenery } from './map-plan.ts';
import { html, type Markup } from './markup.ts';
import { STYLE } from './style.ts';

const MOST_NOTES = 20;
const LONGEST = { note: 600, command: 4000, title: 300, ownNote: 10_000 };
const OWN_TOTALS = 'Each section has its own period and area, so their totals may differ.';

/** Unlike an excerpt, this keeps the writer's lines. */
const cut = (text: string, most: number) => (text.length > most ? `${text.slice(0, most)}…` : text);

/** What one analysis adds to the report. The lists of all sections are joined at its end. */
export interface Section {
  /** "Hot spots", and what they were looked for among. */
  title: string;
  subject: string;
  headline: string;
  /** The finding in a paragraph or two, and the warnings that belong beside it. */
  lead: Markup;
  doubts: string[];
  map: MapPlan | null;
  /** Tables and charts. */
  body: Markup;
  cautions: string[];
  limits: string[];
  data: string[];
  settings: string[];
  /** Its marks are blue, not red. */
  isCold?: boolean;
}

export interface Provenance {
  title?: string;
  note?: string;
  files: string[];
  /** For each file's path, the name to give it in notes. A reader has no use for the writer's folders. */
  shortNames: Map<string, string>;
  /** Warnings that only some of the files were counted. */
  partial: string[];
  command: string;
  /** What the command cannot repeat. */
  commandNotes: string[];
  isSynthetic: boolean;
}

export async function reportPage(sections: Section[], provenance: Provenance, scenery: Scenery): Promise<string> {
  const { files, shortNames, partial, command, commandNotes, isSynthetic } = provenance;
  const paths = [...shortNames].sort(([a], [b]) => b.length - a.length);
  const plain = (text: string) =>
    excerpt(
      paths.reduce((all, [path, name]) => all.replaceAll(path, () => name), worded(text)),
      LONGEST.note,
    );
  const list = (heading: string, texts: string[]) =>
    texts.length > 0 &&
    html`<h2>${heading}</h2>
<ul>${texts.slice(0, MOST_NOTES).map((text) => html`<li>${plain(text)}</li>`)}${texts.length > MOST_NOTES && html`<li>And ${formatCount(texts.length - MOST_NOTES)} more notes.</li>`}</ul>`;
  const joined = (key: 'cautions' | 'limits' | 'data' | 'settings') => [
    ...new Set(sections.flatMap((one) => one[key])),
  ];
  const [{ title, subject, isCold }, ...others] = sections;
  const [heading, note] = [provenance.title?.trim(), provenance.note?.trim()];
  const isSeveral = others.length > 0;
  const said = new Set<string>();
  /** Sections may share a warning, which is then given with the first of them. */
  const warnings = (texts: string[]) =>
    texts.filter((text) => said.size < said.add(text).size).map((text) => html`<p class="warning">${plain(text)}</p>`);
  const finding = (section: Section, at: number) =>
    html`<section class="finding">
<p class="quiet topic">${isSynthetic && html`<b>Synthetic sample data.</b> `}<b>${section.title}</b> among ${section.subject}</p>
${at === 0 && !heading && !isSeveral ? html`<h1>${section.headline}</h1>` : html`<h2 class="headline">${section.headline}</h2>`}
${section.lead}
${warnings([...(at === 0 ? partial : []), ...section.doubts])}</section>`;
  const findings = html`${(heading || isSeveral) && html`<h1 dir="auto">${cut(heading || 'Briefing', LONGEST.title)}</h1>`}
${note && html`<p class="note" dir="auto">${cut(note, LONGEST.ownNote)}</p>`}
${sections.map(finding)}`;
  const { opening, figures } = await drawMaps(
    sections.map(({ map }) => map),
    roomForMap(findings, isSeveral),
    scenery,
  );
  const details = ({ title, body }: Section, at: number) => {
    const content = html`${figures[at]}${body}`;
    return content.text.trim() !== '' && html`${isSeveral && html`<h2 class="part">${title}</h2>`}${content}`;
  };
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${heading ? cut(heading, LONGEST.title) : `${isSeveral ? 'Briefing' : title}: ${subject}`}</title>
<style>${STYLE}</style>
</head>
<body${isCold && html` class="cold"`}>
<main>
<div class="${isSeveral ? 'summary several' : 'summary'}">
${findings}
${opening}
</div>
${sections.map(details)}
${isSeveral && html`<h2 class="part">About this briefing</h2>`}
${list(
  'Read with care',
  joined('cautions').filter((text) => !said.has(text)),
)}
${list('What this does not show', joined('limits'))}
${list('The data, and what was left out', [`From ${listSome([...new Set(files)], 12, 120)}.`, ...joined('data'), ...(isSeveral ? [OWN_TOTALS] : [])])}
${list('The settings', joined('settings'))}
<p class="made">Made with Hotspot Explorer. This command repeats it, in the folder that holds the files:</p>
<pre>${cut(command, LONGEST.command)}</pre>
${commandNotes.map((text) => html`<p class="warning">${plain(text)}</p>`)}
</main>
</body>
</html>
`.text;
}
