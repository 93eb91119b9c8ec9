// Selects the two groups of a comparison, and checks that neither is empty and that they do not overlap.

import { InputError, UsageError } from '../../base/errors.ts';
import { ALL_TIME, describeConditions, needsHour, parseChoice } from '../../base/options/conditions.ts';
import { mention } from '../../base/options/mention.ts';
import type { Options } from '../../base/options/table.ts';
import { plural } from '../../base/words.ts';
import type { Selection } from '../../events/select/selection.ts';
import { choiceFold } from '../../sources/choice-fold.ts';
import { choose, conditionsFor, requireColumns, requireSome } from '../../sources/choose.ts';
import { type Events, requirePoints } from '../../sources/source.ts';

export interface Groups {
  a: Selection;
  b: Selection;
  /** Whichever has fewer events. */
  smaller: Selection;
  labels: [a: string, b: string];
  notes: string[];
}

const WITH_HOUR = parseChoice('hours:0-24');

export async function groupsOf(events: Events, options: Options<'comparing'>): Promise<Groups> {
  const [a, b] = [options.a, options.b].map((texts = []) => conditionsFor(events.files, texts.map(parseChoice)));
  if (a.length === 0) throw new UsageError(`A comparison needs a group A. Choose its events${mention('a')}.`);
  requireColumns(events.files, [...a, ...b]);
  // If A is chosen by time, an event with no time might belong to it, so it is kept out of "all others" too.
  const known = a.some(needsHour) ? WITH_HOUR : ALL_TIME;
  const others: Selection = [{ kind: 'none', of: [a] }, ...(a.some(({ kind }) => kind !== 'column') ? [known] : [])];
  const count = async (selection: Selection) => (await events.fold(choiceFold, [], selection)).summary.points;
  const [inA, inB, more] = await Promise.all([
    choose(events, a, 'a'),
    b.length > 0 ? choose(events, b, 'b') : null,
    count(b.length > 0 ? [...a, ...b] : others),
  ]);
  requirePoints(events);
  requireSome(events.name, inA, 'group A is empty');
  if (inB) requireSome(events.name, inB, 'group B is empty');
  const labels: Groups['labels'] = [describeConditions(a), inB ? describeConditions(b) : 'all others'];
  if (inB && more > 0)
    throw new InputError(
      events.name,
      `A (${labels[0]}) and B (${labels[1]}) overlap: ${plural(more, 'event is', 'events are')} in both. Narrow one, or leave B out to compare with all other events${mention('a', 'b')}.`,
    );
  if (!inB && more === 0)
    throw new InputError(
      events.name,
      `every event meets ${labels[0]}, so there is nothing to compare with. Narrow A${mention('a')}.`,
    );
  const second = inB ? b : others;
  const smaller = inA.summary.points < (inB?.summary.points ?? more) ? a : second;
  return { a, b: second, smaller, labels, notes: [...new Set([...inA.notes, ...(inB?.notes ?? [])])] };
}
