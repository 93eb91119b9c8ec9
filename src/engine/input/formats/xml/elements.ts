// Streams XML as small trees. saxes reads no DTD, so it expands only XML's five entities and fetches nothing.
import { SaxesParser } from 'saxes';
import { asInputError, InputError, messageOf } from '../../../base/errors.ts';
import { LIMITS, MiB } from '../../../base/limits.ts';
import { excerpt } from '../../../base/words.ts';
import { chunksOf } from '../features/byte-window.ts';
import type { Reading } from '../features/feature.ts';

export interface Element {
  /** The name without its namespace prefix. */
  name: string;
  attributes: Record<string, string>;
  text: string;
  children: Element[];
  /** An ancestor of a wanted element keeps only the `INHERITED` children that came before that element. */
  parent?: Element;
}

export const childOf = (element: Element | undefined, name: string) =>
  element?.children.find((child) => child.name === name);

export const textOf = (element: Element | undefined, name: string) => childOf(element, name)?.text.trim();

/** The elements by which a KML folder or a GPX track describes everything inside it. */
const INHERITED = /^(?:name|type|TimeStamp|TimeSpan|when|begin|end)$/;

function decoderFor({ input }: Reading, start: Uint8Array) {
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)/.exec(
    String.fromCharCode(...start.subarray(0, 200)),
  )?.[1];
  // UTF-16 has been recoded to UTF-8 by now, and some writers declare UTF-16 for text that is UTF-8.
  if (declared === undefined || input.utf16 || /^utf-?16/i.test(declared)) return new TextDecoder();
  try {
    return new TextDecoder(declared);
  } catch {
    throw new InputError(input.name, `its encoding, ${excerpt(declared, 30)}, is not known. Save it as UTF-8.`);
  }
}

/** Yields the elements whose name matches `wanted`, each with all its descendants. */
export async function* elementsOf(reading: Reading, wanted: RegExp): AsyncGenerator<Element[]> {
  const { input, label } = reading;
  const parser = new SaxesParser();
  const found: Element[] = [];
  let current: Element | undefined;
  let record: Element | undefined;
  let [depth, heldSince] = [0, 0];

  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > LIMITS.nesting)
      throw new InputError(
        input.name,
        `the ${label} is nested over ${LIMITS.nesting} deep. Export it with fewer folders.`,
      );
    current = { name: name.slice(name.indexOf(':') + 1), attributes, text: '', children: [], parent: current };
    if (!record && wanted.test(current.name)) record = current;
  });
  const addText = (text: string) => {
    if (current && (record || INHERITED.test(current.name))) current.text += text;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => {
    const closed = current as Element;
    depth--;
    current = closed.parent;
    if (closed === record) {
      found.push(closed);
      record = undefined;
    } else if (record || (INHERITED.test(closed.name) && !childOf(current, closed.name)))
      current?.children.push(closed);
    if (!record) heldSince = reading.bytes;
  });

  const explain = (cause: string) =>
    /undefined entity/.test(cause)
      ? `the ${label} uses an XML entity at line ${parser.line}, and entities are never expanded. Write the character itself.`
      : `the ${label} is damaged at line ${parser.line} (${excerpt(cause.replace(/^[\d:]+ |\.$/g, ''), 100)}). Repair it, or export it again.`;
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for await (const chunk of chunksOf(reading)) {
    const isFirst = !decoder;
    decoder ??= decoderFor(reading, chunk);
    const text = decoder.decode(chunk, { stream: true });
    if (text.includes('\uFFFD'))
      reading.notes.add('Some of its text is not in the encoding that it states, so names may look wrong.');
    try {
      parser.write(isFirst ? text.trimStart() : text);
    } catch (error) {
      throw asInputError(input.name, error, explain);
    }
    if (reading.bytes - heldSince > LIMITS.featureBytes)
      throw new InputError(
        input.name,
        `one element of the ${label} is over ${LIMITS.featureBytes / MiB} MiB. Split or simplify it.`,
      );
    yield found.splice(0);
  }
  try {
    parser.close();
  } catch (error) {
    const cause = excerpt(messageOf(error).replace(/^[\d:]+ |\.$/g, ''), 100);
    throw new InputError(input.name, `the ${label} ends too early (${cause}). Download or export it again.`);
  }
}
