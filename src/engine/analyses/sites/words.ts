// The sentences that describe sites, for a reader who is no statistician.

import { describeCondition } from '../../base/options/conditions.ts';
import type { Term } from '../../base/options/score.ts';
import { excerpt, formatCount, formatShare, plural, wordsOf } from '../../base/words.ts';
import { formatDays, formatLength } from '../../output/draw/wording.ts';
import { type Days, lengthOf } from '../../sources/coverage.ts';
import type { Site, Sites } from './sites.ts';

/** With fewer later events than this, their share in the sites would be mostly chance. */
const LEAST_LATER = 50;
/** Words in a header that say only that it holds a number, as in "Number Injured". */
const OF_A_NUMBER = /^(?:(?:number|num|no|nr|n|total|count|of|persons?|people) )+(?=.)| (?:count|total)$/g;

const nounOf = (column: string) => excerpt(wordsOf(column).replace(OF_A_NUMBER, '') || column, 40);

const spanOf = (days: Days) => formatDays(lengthOf(days)).replace(/^1 /, '');

const nameOfTerm = ({ column, condition }: Term) =>
  condition ? `with ${describeCondition(condition)}` : nounOf(column);

const listed = (items: string[]) =>
  items.length < 2 ? items.join() : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;

/** "injured + 10 × dead". Null where events are counted. */
export function describeScore({ score, weight }: Sites): string | null {
  if (!Array.isArray(score)) return weight && nounOf(weight);
  const termOf = (term: Term) =>
    `${term.factor === 1 ? '' : `${term.factor} × `}${term.condition ? `(${describeCondition(term.condition)})` : nounOf(term.column)}`;
  return score.map(termOf).join(' + ');
}

/** The sentence after a site's name: "54 injured and 0 dead in 120 events; half of them from 14:00 to 19:00." */
export function describeSite({ score, weight, noun, check }: Sites, site: Site): string {
  const amounts = Array.isArray(score)
    ? score.map((term, at) => `${formatCount(site.terms[at])} ${nameOfTerm(term)}`)
    : weight === null
      ? []
      : [`${formatCount(site.score)} ${nounOf(weight)}`];
  const events = `${amounts.length > 0 ? `${listed(amounts)} in ` : ''}${plural(site.count, noun)}`;
  const { hours, stack, lately } = site;
  const clauses = [
    events,
    hours && `half of them from ${hours.replace('-', ' to ')}`,
    stack && (stack.doubt !== null || lately !== null) && 'most at one coordinate',
    lately !== null &&
      check &&
      `${lately > 0 ? `only ${formatCount(lately)}` : 'none'} in the last ${spanOf(check.periods[1])}`,
  ];
  return `${clauses.filter(Boolean).join('; ')}.`;
}

const measureOf = ({ score, noun }: Sites) => (score === 'count' ? `${noun}s` : 'score');

export function sitesHeadline(found: Sites): string {
  const { sites, metres, total, by } = found;
  if (sites.length === 0) return `No ${found.noun} has a score above 0, so there are no sites.`;
  const share = sites.reduce((sum, { score }) => sum + score, 0) / total.score;
  const where = by === null ? '' : `, ranked within each ${excerpt(by, 40)},`;
  return `${plural(sites.length, 'site')} of ${formatLength(metres)} radius${where} ${sites.length === 1 ? 'holds' : 'hold'} ${formatShare(share)} of the ${measureOf(found)}.`;
}

/** A ranking always looks better on the data that it came from. This says how the same ranking did on later data. */
export function checkSentence(found: Sites): string | null {
  const { check, metres, sites, noun } = found;
  if (sites.length === 0) return null;
  if (!check)
    return 'The events have no dates, or too few days, so it cannot be checked whether these sites stay on top.';
  const [earlier, later] = check.periods.map(spanOf);
  if (check.laterEvents < LEAST_LATER || !check.shares.every(Number.isFinite))
    return `There are too few later ${noun}s to judge whether these sites stay on top: ${formatCount(check.laterEvents)} in the last ${later}.`;
  const area = Number(((check.sites * Math.PI * metres ** 2) / 1e6).toPrecision(2));
  const [before, after] = check.shares.map(formatShare);
  const those = found.score === 'count' ? `those ${noun}s` : 'that score';
  return `Chosen from the first ${earlier}, ${plural(check.sites, 'such site')} (${area < 0.1 ? area : formatCount(area)} km²) held ${before} of ${those}, and ${after} in the next ${later}.`;
}

/** Set where much of a ranking did not last. */
export function fadingNote({ check, sites }: Sites): string | null {
  if (!check || sites.length === 0 || check.laterEvents < LEAST_LATER || !(check.shares[1] < check.shares[0] / 2))
    return null;
  return 'Such sites held far less later on, so expect the lower figure. A larger radius often gives a steadier list.';
}
