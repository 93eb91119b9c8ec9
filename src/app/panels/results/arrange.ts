// Searches and sorts the lines of a table. A line keeps its rank wherever it is shown.
import { wordsOf } from '../../../engine/base/words.ts';

export type Value<Item> = (item: Item) => string | number;

const collator = new Intl.Collator(undefined, { numeric: true });

/** The indexes of the lines that hold every searched word. Text sorts from A, and numbers from the highest. */
export function arrange<Item>(
  items: Item[],
  values: Value<Item>[],
  search: string,
  order: { by: Value<Item>; isReversed: boolean } | null,
): number[] {
  const words = wordsOf(search).split(' ').filter(Boolean);
  const textOf = (item: Item) => wordsOf(values.map((value) => value(item)).join(' '));
  const found = [...items.keys()].filter((at) => words.every((word) => textOf(items[at]).includes(word)));
  if (!order) return found;
  const keys = items.map(order.by);
  const compare = (a: string | number, b: string | number) =>
    typeof a === 'number' && typeof b === 'number' ? b - a : collator.compare(String(a), String(b));
  return found.sort((a, b) => (order.isReversed ? -1 : 1) * compare(keys[a], keys[b]));
}
