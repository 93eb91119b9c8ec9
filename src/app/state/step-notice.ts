// The automatic time step is chosen to suit the places, so other places can change it. The page says when they do.

import { mention } from '../../engine/base/options/mention.ts';
import { describeLength, type Steps } from '../../engine/grid/time/steps.ts';
import type { Results } from '../../session/types.ts';
import type { State } from './store.ts';

const OPENING = 'The automatic time step changed';

const lengthOf = (steps: Steps) =>
  steps.kind === 'calendar' && steps.count > 1
    ? describeLength(steps.step)
    : steps.kind === 'dayOfMonth'
      ? '1 day'
      : 'the whole period';

/** The notices to show with these results. One about an earlier change of step lasts until the grid changes again. */
export function withStepNotice({ notices, settings, results }: State, fresh: Results): string[] {
  const [before, now] = [results.cells?.grid, fresh.cells?.grid];
  if (before?.description === now?.description) return notices;
  const others = notices.filter((text) => !text.startsWith(OPENING));
  const isSameEvents = results.data?.chosenId === fresh.data?.chosenId;
  if (!before || !now || !isSameEvents || before.identity === now.identity || settings.step !== undefined)
    return others;
  const [from, to] = [before.steps, now.steps].map(lengthOf);
  if (from === to || before.steps.kind === 'cycle') return others;
  return [
    ...others,
    `${OPENING} from ${from} to ${to}, to suit these ${now.noun}s. Set a step to keep it fixed${mention('step')}.`,
  ];
}
