// The sentences, warnings and notes that describe a comparison.

import { formatCount, formatShare, plural } from '../../base/words.ts';
import { describeGrid } from '../../grid/space/index.ts';
import { type LeftOut, type LeftOutReason, leaveOut } from '../../grid/tally/tally.ts';
import { leftOutNotes, type Note, notesOfRows } from '../../output/notes.ts';
import { shortDistanceNotes } from '../../statistics/short-distance.ts';
import { islandNotes, unknownIdNotes } from '../../statistics/zone-cautions.ts';
import type { Area, Compared } from './compare.ts';

/** With fewer events in either group, only a very strong difference could show. */
const LEAST_IN_GROUP = 150;

const isThin = ({ shares }: Compared) => Math.min(...shares.totals) < LEAST_IN_GROUP;

/** The sentence after an area's name: "412 A and 96 B; A is 81% here and 34% overall, 8.3 times the usual ratio." */
export function describeArea(
  { shares: { totals } }: Pick<Compared, 'shares'>,
  { a, b, ratio, isHollow }: Area,
): string {
  const counts = `${formatCount(a)} A and ${formatCount(b)} B${isHollow ? ' with the places beside it' : ''}`;
  const times = ratio ? `, ${formatCount(Number(ratio.toPrecision(2)))} times the usual ratio` : '';
  return `${counts}; A is ${formatShare(a / (a + b))} here and ${formatShare(totals[0] / (totals[0] + totals[1]))} overall${times}.`;
}

/** The finding, in a line. */
export function comparisonHeadline(compared: Compared): string {
  const [more, less] = ['more', 'less'].map((side) => compared.areas.filter((area) => area.side === side).length);
  if (more + less === 0)
    return isThin(compared)
      ? 'No difference can be told from chance in so little data.'
      : `No difference beyond chance.${compared.wholeMap ? ' No place is seen to part from the whole map.' : ''}`;
  const where = [
    ...(more > 0 ? [`more than its usual share in ${plural(more, 'area')}`] : []),
    ...(less > 0
      ? [more > 0 ? `less in ${formatCount(less)}` : `less than its usual share in ${plural(less, 'area')}`]
      : []),
  ];
  return `A has ${where.join(', and ')}.`;
}

/** Warnings about whatever could mislead a reader of the comparison. */
export function comparisonWarnings(compared: Compared): string[] {
  const least = Math.min(...compared.shares.totals);
  const thin = `The smaller group has ${plural(least, 'event')}, so only a very strong difference could be told from chance. Widen it, or add a longer period.`;
  const {
    grid: { space },
    shares,
    tallies,
  } = compared;
  const unknownIds = new Map(tallies[0].unknownIds);
  for (const [id, count] of tallies[1].unknownIds) unknownIds.set(id, (unknownIds.get(id) ?? 0) + count);
  const ofPlaces =
    space.kind === 'zones'
      ? [
          space.notes ?? [],
          unknownIdNotes(space.file ?? '', space.zones, { unknownIds }),
          islandNotes(space, shares.study),
        ]
      : shortDistanceNotes(shares.space, shares.rules);
  return [...compared.notes, ...ofPlaces.flat(), ...(isThin(compared) ? [thin] : [])];
}

export function comparisonNotes(compared: Compared): Note[] {
  const { shares, labels, tallies, neither, grid, areas } = compared;
  const leftOut: LeftOut = {};
  for (const [reason, { count }] of tallies.flatMap((tally) => Object.entries(tally.leftOut)))
    leaveOut(leftOut, reason as LeftOutReason, count, 0);
  const groups = ['A', 'B'].map((name, at) => `${name} is ${labels[at]} (${formatCount(shares.totals[at])})`);
  const { wholeMap } = compared;
  return [
    ...(wholeMap ? [wholeMap.sentences, ...wholeMap.warnings] : []).map((text) => ({ text })),
    { text: `${groups.join(', and ')}; ${describeGrid(grid)}.`, isAside: true },
    ...(neither > 0 ? [{ text: `${plural(neither, 'event is', 'events are')} in neither group.` }] : []),
    ...notesOfRows(leftOutNotes({ tally: { ...tallies[0], leftOut }, grid })),
    ...comparisonWarnings(compared).map((text) => ({ text })),
    { text: comparisonHeadline(compared), isAside: areas.length > 0 },
  ];
}
