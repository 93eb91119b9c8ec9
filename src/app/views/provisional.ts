// The first map of a large drop. It is all grey, since nothing has been tested.

import { ink } from '../../engine/draw/scales.ts';
import { plural } from '../../engine/words.ts';
import type { ProvisionalView } from '../../workers/session/types.ts';
import { remembering } from '../remembering.ts';
import type { View } from './view.ts';

const mostOf = remembering(({ counts }: ProvisionalView) => counts.reduce((most, count) => Math.max(most, count), 1));

export const provisionalView: View<ProvisionalView> = {
  name: 'provisional',
  label: 'Provisional',
  command: 'cells',
  dataOf: ({ provisional }) => provisional,
  isSole: true,
  isTimeless: true,
  scene(sample, _, stage) {
    const greyOf = (at: number) => ink(stage.theme, 14 + 150 * Math.sqrt(sample.counts[at] / mostOf(sample)));
    return {
      layers: [stage.fill(`provisional-${sample.sampled}`, sample.mesh, greyOf, [sample]).clone({ pickable: false })],
    };
  },
  legend: ({ sampled, isSpread }) => ({
    title: 'Provisional',
    subtitle: 'Still reading',
    notes: [
      `Grey: a sample of ${plural(sampled, 'event')} from ${isSpread ? 'all through' : 'the start of'} the data.`,
      'Nothing has been tested yet.',
    ],
  }),
  showsStep: () => false,
  walk() {},
  focus: () => null,
};
