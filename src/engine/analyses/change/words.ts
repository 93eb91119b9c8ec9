// The sentences that describe a table of change.
import { excerpt, formatCount, listSome, plural } from '../../base/words.ts';
import { formatAmount } from '../../output/draw/wording.ts';
import { daysIn } from '../compare/periods.ts';
import type { Change, Line } from './change.ts';

const NOUNS = { zones: 'zone', spots: 'spot', sites: 'site', circles: 'place', values: 'value' };

const REGRESSION =
  'If a place was chosen because it was unusually bad, it will usually fall afterwards with no help. That is regression to the mean, and such a fall does not show that a measure worked.';

/** True if A is the later of two periods, so that B can be called "before". */
const isBeforeAndAfter = ({ periods }: Change) => periods?.earlier === 1;

/** A bare number says little, so it gets its column's name: "District 2". */
export const titleOf = ({ column }: Change, { name }: Line) =>
  column !== null && !/\p{L}{3}|\p{Lo}/u.test(name) ? `${excerpt(column, 40)} ${name}` : name;

/** A precinct house that stops standing in for unknown addresses loses nine events in ten. Streets seldom do. */
const isSharp = ({ periods }: Change, { verdict, ratio }: Line) =>
  periods !== null && verdict !== 'unclear' && Math.max(ratio, 1 / ratio) >= 4;

const SHARP = 'So sharp a change often comes from the records, such as a default address: read its events.';

/** Periods of different lengths are compared by the day, or by a longer unit where a day holds less than one event. */
function ratesOf({ periods }: Change, ...counts: number[]): string {
  const days = periods?.spans.map(daysIn);
  if (!days || Math.abs(days[0] / days[1] - 1) <= 0.05) return '';
  const daily = counts.map((count, side) => count / days[side]);
  const units = Object.entries({ day: 1, month: 365.25 / 12, year: 365.25 });
  const [unit, length] = units.find(([, length]) => Math.max(...daily) * length >= 1) ?? units[2];
  return ` (${daily.map((rate) => formatAmount(Number((rate * length).toPrecision(2)))).join(' and ')} a ${unit})`;
}

/** "459, against 490 before. At the pace of the rest it would be 394. No clear change." */
export function describeLine(change: Change, line: Line): string {
  const { a, b, expected, verdict } = line;
  const isOverTime = isBeforeAndAfter(change);
  const counts = `${formatCount(a)}${isOverTime ? '' : ' in A'}, against ${formatCount(b)} ${isOverTime ? 'before' : 'in B'}${ratesOf(change, a, b)}.`;
  const pace =
    expected === null
      ? ''
      : ` ${isOverTime ? 'At the pace of the rest' : 'Were it like the rest,'} it would be ${expected < 9.5 ? formatCount(Number(expected.toFixed(1))) : formatCount(Math.round(expected))}.`;
  const unclear = isOverTime ? 'No clear change.' : 'No clear difference.';
  return `${counts}${pace} ${verdict === 'unclear' ? unclear : `Clearly ${verdict} than that.`}${isSharp(change, line) ? ` ${SHARP}` : ''}`;
}

export function changeHeadline(change: Change): string {
  const { lines, kind, column } = change;
  if (lines.length === 0)
    return kind === 'spots'
      ? 'There are no hot spots to compare.'
      : `No ${NOUNS[kind]} holds an event of either group.`;
  const named = (verdict: Line['verdict']) =>
    lines.filter((line) => line.verdict === verdict).map((line) => titleOf(change, line));
  const [more, fewer] = [named('more'), named('fewer')];
  const all = `${plural(lines.length, NOUNS[kind])}${column === null ? '' : ` of ${excerpt(column, 40)}`}`;
  if (more.length + fewer.length === 0) {
    const where = lines.length === 1 ? excerpt(titleOf(change, lines[0]), 60) : `any of the ${all}`;
    return `No clear ${isBeforeAndAfter(change) ? 'change' : 'difference'} against the rest of the map, in ${where}.`;
  }
  const [up, down] = isBeforeAndAfter(change)
    ? ['Up against the rest', 'Down against the rest']
    : ['More of A than the rest', 'Less of A than the rest'];
  const sharp = lines.filter((line) => isSharp(change, line)).length;
  return [
    more.length > 0 && `${up}: ${listSome(more, 3)}.`,
    fewer.length > 0 && `${down}: ${listSome(fewer, 3)}.`,
    sharp > 0 && `${plural(sharp, 'change is', 'changes are')} so sharp that the records may be the cause.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export const describeGroups = ({ labels, totals, noun }: Change) =>
  `A is ${labels[0]} (${plural(totals[0], noun)}), and B is ${labels[1]} (${formatCount(totals[1])}).`;

/** The user's own places may have been picked for a bad past. Spots and sites are chosen so that this cannot happen. */
export const regressionNote = ({ kind, periods }: Change) =>
  periods && (kind === 'zones' || kind === 'circles') ? REGRESSION : null;
