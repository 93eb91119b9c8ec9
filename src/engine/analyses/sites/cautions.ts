// What could mislead a reader of the sites, and what was left out of them.
import { InputError } from '../../base/errors.ts';
import { mention } from '../../base/options/mention.ts';
import type { Options } from '../../base/options/table.ts';
import { DAY, isoDate } from '../../base/time/calendar.ts';
import { excerpt, formatCount, formatShare, plural } from '../../base/words.ts';
import { valuesFold } from '../../events/select/facet-folds.ts';
import { columnNumber } from '../../input/detect/names.ts';
import { coverageOf } from '../../sources/coverage.ts';
import type { Events } from '../../sources/source.ts';
import { eventsIn, sumsFold } from '../regions/sums-fold.ts';
import { foldUnplaced } from '../regions/unplaced.ts';
import type { Sites } from './sites.ts';

const ENDED =
  'Some sites have had few events lately. They may have been mended, or be a default address, such as a police station, that the records no longer use. Read their events before you act.';

/** Throws for a term that should be a number and never is. */
async function termNotes(events: Events, { score, total }: Sites): Promise<string[]> {
  const notes = await Promise.all(
    (Array.isArray(score) ? score : []).map(async ({ column, label, condition }, at) => {
      const name = excerpt(column, 60);
      const lacking = events.files.filter(({ layout }) => columnNumber(layout.columns, column) < 0);
      const absent = lacking.map(({ input }) => `${input.name} has no column ${name}, so it counts as empty there.`);
      if (condition)
        return total.terms[at] > 0 ? absent : [`No event meets ${excerpt(label, 80)}, so that term is 0 everywhere.`];
      const { events: rows, empty, numbers, values } = await events.rows.fold(valuesFold, { column, search: '' });
      const example = excerpt([...values.values()].find(({ text }) => text !== '')?.text ?? '', 40);
      if (numbers === 0 && empty < rows)
        throw new InputError(
          events.name,
          `${name} holds no numbers. To score one of its values, write a term such as ${name}=${example}${mention('score')}.`,
        );
      const unread = rows - empty - numbers;
      return unread > 0
        ? [...absent, `${plural(unread, 'value')} of ${name} cannot be read as a number, and count as 0.`]
        : absent;
    }),
  );
  return notes.flat();
}

function unplacedNotes(events: Events, { score, among, total }: Sites): string[] {
  const sums = foldUnplaced(events, sumsFold, { regions: { kind: 'all', among }, score, sides: [[]] }).get(0)?.sides[0];
  // With a filter, the source's own note already says how many there are.
  if (!sums || (score === 'count' && events.conditions.length > 0)) return [];
  const some = `${events.files.every(({ unplaced }) => unplaced.isComplete) ? '' : 'At least '}${plural(eventsIn(sums), 'row has', 'rows have')}`;
  const share = formatShare(sums.score / (sums.score + total.score) || 0);
  const amount =
    score === 'count' ? `That is ${share} of all` : `They hold ${formatCount(sums.score)} of the score (${share})`;
  return [`${some} no position, and ${eventsIn(sums) === 1 ? 'is' : 'are'} in no site. ${amount}.`];
}

async function tailNotes(events: Events, { from }: Options): Promise<string[]> {
  const { days, rowsByDay } = await coverageOf(events);
  const early = [...rowsByDay].reduce((sum, [day, rows]) => (days && day < days[0] ? sum + rows : sum), 0);
  if (!days || early === 0 || from !== undefined) return [];
  return [
    `${plural(early, 'row')} of the files ${early === 1 ? 'is' : 'are'} dated before ${isoDate(days[0] * DAY)}, perhaps as late reports. Sites count such rows too, unless you give the first day${mention('from')}.`,
  ];
}

export async function cautionsOf(events: Events, found: Sites, options: Options): Promise<string[]> {
  const { by, total, ranked, noun, sites } = found;
  const unranked = total.count - ranked;
  const doubted = sites.flatMap(({ name, stack }) =>
    stack?.doubt ? `${excerpt(name, 60)}: ${stack.fact} ${stack.doubt}` : [],
  );
  return [
    ...(sites.some(({ lately }) => lately !== null) ? [ENDED] : []),
    ...(await termNotes(events, found)),
    ...unplacedNotes(events, found),
    ...(by !== null && unranked > 0
      ? [`${plural(unranked, `${noun} has`, `${noun}s have`)} no ${excerpt(by, 60)}, and cannot be in a site.`]
      : []),
    ...(await tailNotes(events, options)),
    ...doubted.slice(0, 3),
  ];
}
