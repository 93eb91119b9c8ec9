// The sentence that says whether any spot is getting stronger or fading.

import { listSome } from '../../base/words.ts';
import { LEAST_STEPS, stepNoun, stepStart } from '../../grid/time/steps.ts';
import type { Events } from '../../sources/source.ts';
import { wholeMapNote } from '../../statistics/cautions.ts';
import type { Pattern } from '../../statistics/pattern-classes.ts';
import { whyNoPatterns } from '../../statistics/patterns.ts';
import type { Spots } from './spots.ts';

const CHANGES: Record<string, 'growing' | 'fading' | undefined> = {
  new: 'growing',
  consecutive: 'growing',
  intensifying: 'growing',
  diminishing: 'fading',
  historical: 'fading',
};

export const changeOf = (pattern: Pattern | null) => CHANGES[pattern?.split(' ')[0] ?? ''] ?? null;

/**
 * Null if there is nothing to say. That includes the normal test, whose patterns report change even in steady places.
 */
export function changeHeadline({ hot, spots }: Spots): string | null {
  const { steps } = hot.grid;
  if (spots.length === 0 || hot.rules.test === 'normal') return null;
  if (hot.triedSteps && whyNoPatterns(steps)) return 'There are too few events to tell whether that is changing.';
  if (steps.kind !== 'calendar') return null;
  if (whyNoPatterns(steps))
    return `Change cannot be judged: that takes ${LEAST_STEPS} ${stepNoun(steps)}, and the period has fewer.`;
  const said = (['growing', 'fading'] as const).flatMap((change) => {
    const names = spots.filter(({ pattern }) => changeOf(pattern) === change).map(({ name }) => name);
    return names.length > 0 ? `${change === 'growing' ? 'Getting stronger' : 'Fading'}: ${listSome(names, 3)}.` : [];
  });
  if (said.length === 0)
    return `There is no evidence that ${spots.length === 1 ? 'it' : 'any'} is getting stronger or fading.`;
  return [...said, ...(said[0].startsWith('Fading') ? ['None is seen to get stronger.'] : [])].join(' ');
}

/** Where a spot or the whole map is said to have changed, the two halves of the period are checked against each other. */
export async function recordsBehindChange({ hot, spots }: Spots, events: Events | null): Promise<string[]> {
  const { steps } = hot.grid;
  const claimsChange =
    spots.some(({ pattern }) => changeOf(pattern)) || (hot.rules.test === 'poisson' && wholeMapNote(hot));
  if (!events || steps.kind !== 'calendar' || !claimsChange) return [];
  const middle = stepStart(steps, steps.count >> 1) ?? steps.from;
  const { recordsChanged } = await import('../records/index.ts');
  return recordsChanged(events, [[[middle, steps.to + 1]], [[steps.from, middle]]]);
}
