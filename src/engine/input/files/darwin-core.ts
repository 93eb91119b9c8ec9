// A Darwin Core archive's meta.xml says which file holds the events, what its columns are, and how it is quoted.
import type { Table } from '../read/layout.ts';

export interface Core {
  /** The Darwin Core term of each column. The terms name the columns of a file with no header. */
  terms: string[];
  /** The fields are separated by tabs, and a quote is an ordinary character. */
  hasNoQuoting: boolean;
}

const attribute = (tag: string, name: string) => new RegExp(`\\s${name}\\s*=\\s*(["'])(.*?)\\1`, 's').exec(tag)?.[2];

/** Reads the core from meta.xml, or null if it has none. `locations` are relative to it. No XML entity is expanded. */
export function coreOf(metaXml: string): (Core & { locations: string[] }) | null {
  const xml = metaXml.replace(/<!--.*?(?:-->|$)/gs, '');
  const core = /<(?:\w+:)?core[\s>].*?(?:<\/(?:\w+:)?core>|$)/s.exec(xml)?.[0];
  if (!core) return null;
  const opening = core.slice(0, core.indexOf('>'));
  const terms: string[] = [];
  for (const [tag] of core.matchAll(/<(?:\w+:)?(?:id|field)\s[^<>]*>/g)) {
    const index = Number(attribute(tag, 'index'));
    if (index >= 0 && index < 2 ** 14) terms[index] = attribute(tag, 'term')?.replace(/^.*[/#:]/, '') ?? 'id';
  }
  return {
    terms,
    hasNoQuoting: attribute(opening, 'fieldsEnclosedBy') === '' && attribute(opening, 'fieldsTerminatedBy') === '\\t',
    locations: [...core.matchAll(/<(?:\w+:)?location>([^<]*)</g)].map(([, location]) =>
      location.trim().replace(/^\.\//, '').replaceAll('&amp;', '&'),
    ),
  };
}

export function withTerms(table: Table, core: Core | undefined): Table {
  if (!core || table.named || core.terms.length === 0) return table;
  return { ...table, named: true, columns: table.columns.map((name, at) => core.terms[at] ?? name) };
}

const [TAB, LF, CR, QUOTE] = [9, 10, 13, 34];

/** Adds CSV quoting to the tab-separated fields that begin with a quote, so that their own quotes are kept. */
export async function* withQuotesKept(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let [isAtStart, isQuoted] = [true, false];
  const endsField = (byte: number) => byte === TAB || byte === LF || byte === CR;
  for await (const chunk of chunks) {
    if (!isQuoted && !chunk.includes(QUOTE)) {
      isAtStart = endsField(chunk[chunk.length - 1]);
      yield chunk;
      continue;
    }
    const out = new Uint8Array(3 * chunk.length + 1);
    let length = 0;
    for (const byte of chunk) {
      if (isAtStart && byte === QUOTE) [isQuoted, out[length++]] = [true, QUOTE];
      isAtStart = endsField(byte);
      if (isQuoted && (isAtStart || byte === QUOTE)) out[length++] = QUOTE;
      if (isAtStart) isQuoted = false;
      out[length++] = byte;
    }
    yield out.subarray(0, length);
  }
  if (isQuoted) yield Uint8Array.of(QUOTE);
}
