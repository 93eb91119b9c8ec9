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
  /** Maps, tables and charts. */
  body: Markup;
  cautions: string[];
  limits: string[];
  data: string[];
  settings: string[];
  /** Its marks are blue, not red. */
  isCold?: boolean;
}

export interface Provenance {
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
  const sectionOf = ({ title, subject, headline, lead, doubts, body }: Section) =>
    html`<p class="quiet">${isSynthetic && html`<b>Synthetic sample data.</b> `}${title} among ${subject}</p>
<h1>${headline}</h1>
${lead}
${[...partial, ...doubts].map((text) => html`<p class="warning">${plain(text)}</p>`)}
${body}`;
  const [{ title, subject, isCold }] = sections;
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
<body${isCold && html` class="cold"`}>
<main>
${sections.map(sectionOf)}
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
