// The report's frame: one HTML file to hand on, with no script, no request and no single event's row.
import { worded } from '../../base/options/mention.ts';
import { excerpt, formatCount, listSome } from '../../base/words.ts';
import { html, type Markup } from './markup.ts';
import { STYLE } from './style.ts';

const MOST_NOTES = 20;
const LONGEST = { note: 600, command: 4000 };

/** What one analysis adds to the report. The lists of all sections are joined at its end. */
export interface Section {
  /** "Hot spots", and what they were looked for among. */
  title: string;
  subject: string;
  headline: string;
  /** The finding in a paragraph or two, and the warnings that belong beside it. */
  lead: Markup;
  doubts: string[];
  map: Markup | null;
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

export function reportPage(sections: Section[], provenance: Provenance): string {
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
  const hasHeading = provenance.title !== undefined;
  const finding = (section: Section, at: number) =>
    html`<p class="quiet topic">${isSynthetic && html`<b>Synthetic sample data.</b> `}${section.title} among ${section.subject}</p>
${at === 0 && !hasHeading ? html`<h1>${section.headline}</h1>` : html`<h2 class="headline">${section.headline}</h2>`}
${section.lead}
${[...(at === 0 ? partial : []), ...section.doubts].map((text) => html`<p class="warning">${plain(text)}</p>`)}`;
  const leading = sections.find(({ map }) => map);
  const details = (section: Section) =>
    html`${others.length > 0 && (section.body.text.trim() !== '' || (section.map && section !== leading)) && html`<h2 class="headline">${section.title}</h2>`}
${section !== leading && section.map}
${section.body}`;
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${provenance.title ?? `${title}: ${subject}`}</title>
<style>${STYLE}</style>
</head>
<body${isCold && html` class="cold"`}>
<main>
<div class="${others.length > 0 ? 'summary several' : 'summary'}">
${hasHeading && html`<h1>${provenance.title}</h1>`}
${provenance.note && html`<p class="note">${provenance.note}</p>`}
${sections.map(finding)}
${leading?.map}
</div>
${sections.map(details)}
${list('Read with care', joined('cautions'))}
${list('What this does not show', joined('limits'))}
${list('The data, and what was left out', [`From ${listSome([...new Set(files)], 12, 120)}.`, ...joined('data')])}
${list('The settings', joined('settings'))}
<p>Made with Hotspot Explorer. This command repeats it, in the folder that holds the files:</p>
<pre>${command.length > LONGEST.command ? `${command.slice(0, LONGEST.command)}…` : command}</pre>
${commandNotes.map((text) => html`<p class="warning">${plain(text)}</p>`)}
</main>
</body>
</html>
`.text;
}
