// Batches hold only a hash of each name. This turns the few that are wanted back into text.
import { InputError } from '../errors.ts';
import { fieldText } from '../read/fields.ts';
import { NAME_KEY } from '../read/layout.ts';
import type { Slot } from '../read/point-file.ts';
import { readPart } from '../read/read-part.ts';
import type { Texts } from '../read/texts.ts';
import type { Events } from '../source.ts';

/** `wanted` has a part that holds each hash. It is read again, as far as needed, only if no part noted the text. */
export async function spell(events: Events, wanted: Map<number, Slot>): Promise<Map<number, string>> {
  const spelled = new Map<number, string>();
  const left = new Map(wanted);
  const lookIn = (texts?: Texts | null) => {
    for (let code = 0; texts && code < texts.count && left.size > 0; code++)
      if (left.delete(texts.hashes[code])) spelled.set(texts.hashes[code], fieldText(texts, code).trim());
  };
  for (const { slots } of events.files) for (const { report } of slots) lookIn(report?.spellings[NAME_KEY]);

  for (const [hash, slot] of left) {
    const { input, layout } = slot.part;
    const column = layout.further?.[NAME_KEY]?.column;
    if (column === undefined) throw new TypeError(`Expected ${input.name} to have a name column`);
    const part = { ...slot.part, layout: { ...layout, further: { [NAME_KEY]: { column, as: 'text' as const } } } };
    for await (const { columns } of readPart(events.open, part)) {
      events.signal?.throwIfAborted();
      lookIn(columns[NAME_KEY]?.texts);
      if (![...left.values()].includes(slot)) break;
    }
    if (left.has(hash)) throw new InputError(input.name, 'it changed while it was being read. Try again.');
  }
  return spelled;
}
