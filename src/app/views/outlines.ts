// The view of a zone file by itself, before there are events to count.

import type { OutlinesView } from '../../engine/analyses/zones/page.ts';
import { ink, quiet } from '../../engine/output/draw/scales.ts';
import type { View } from './view.ts';

export const outlinesView: View<OutlinesView> = {
  name: 'outlines',
  label: 'Zones',
  analysis: 'zones',
  dataOf: ({ results }) => results.outlines,
  scene: ({ id, mesh, names }, _, stage) => ({
    layers: [
      stage.fill(`outlines-${id}`, mesh, () => quiet(stage.theme), []),
      stage.edges(`outline-edges-${id}`, mesh, () => ink(stage.theme, 90), []),
    ],
    targetAt: (index) => ({ title: names[index], lines: [] }),
  }),
  legend: () => ({ title: 'Zones', notes: ['Nothing is counted in them yet.'] }),
  showsStep: () => false,
  walk() {},
  focus: ({ outlines }) => outlines?.focus,
  reframe: (now, { results }) => now.outlines !== null && now.outlines !== results.outlines && 'fit',
};
