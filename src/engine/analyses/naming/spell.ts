// Batches hold only a hash of each name. This turns the few that are wanted back into text.
import { InputError } from '../../base/errors.ts';
import { fieldText } from '../../base/text/fields.ts';
import type { Texts } from '../../events/texts.ts';
import { keyOfNames, NAME_KINDS } from '../../input/read/layout.ts';
import { readPart } from '../../input/read/read-part.ts';
import type { Events } from '../../sources/source.ts';

const KEYS = NAME_KINDS.map(keyOfNames);

/** `wanted` maps each hash to a part that holds it. That part is read again only if no part's report has the text. */
export async function spell(events: Events, wanted: Map<number, number>): Promise<Map<number, string>> {
  const slots = events.files.flatMap((file) => file.slots);
  const spelled = new Map<number, string>();
  const left = new Map(wanted);
  const lookIn = (texts?: Texts | null) => {
    for (let code = 0; texts && code < texts.count && left.size > 0; code++)
      if (left.delete(texts.hashes[code])) spelled.set(texts.hashes[code], fieldText(texts, code).trim());
  };
  for (const { report } of slots) for (const key of KEYS) lookIn(report?.spellings[key]);

  for (const [hash, index] of left) {
    const { part } = slots[index];
    const named = Object.entries(part.layout.further ?? {}).filter(([key]) => KEYS.includes(key));
    const further = Object.fromEntries(named.map(([key, { column }]) => [key, { column, as: 'text' as const }]));
    for await (const { columns } of readPart(events.open, { ...part, layout: { ...part.layout, further } })) {
      events.signal?.throwIfAborted();
      for (const key of KEYS) lookIn(columns[key]?.texts);
      if (![...left.values()].includes(index)) break;
    }
    if (left.has(hash)) throw new InputError(part.input.name, 'it changed while it was being read. Try again.');
  }
  return spelled;
}
