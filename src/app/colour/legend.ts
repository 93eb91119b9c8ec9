// The legend as data, for the page and for the saved picture.

import { excerpt, formatCount, plural } from '../../engine/base/words.ts';
import type { Scale } from '../../engine/output/draw/scales.ts';
import { formatCompact } from '../../engine/output/draw/wording.ts';
import { feedShown, shownView } from '../state/derived.ts';
import type { State } from '../state/store.ts';
import type { LegendModel } from '../views/view.ts';

export function rampOf({ breaks, colours }: Scale): LegendModel['ramp'] {
  return { colours, ticks: breaks.map((value) => formatCompact(Number(value.toPrecision(2)))) };
}

export function legendOf(state: State): LegendModel | null {
  const { points, files } = state;
  const view = shownView(state);
  const showsPoints = state.showsPoints || !view;
  const legend =
    view?.legend(view.dataOf(state), state) ?? (showsPoints && points ? { title: 'Points', notes: [] } : null);
  if (showsPoints && points) {
    const drawn = points.positions.length / 2;
    legend?.notes.push(
      drawn < points.count
        ? `Dots: a sample of ${formatCount(drawn)} of the ${plural(points.count, 'point')}.`
        : `Dots: all ${plural(drawn, 'point')}.`,
    );
  }
  if (state.results.data?.filters) legend?.notes.push(`Only events with ${excerpt(state.results.data.filters, 160)}.`);
  legend?.notes.push(...state.results.partial[feedShown(state)].map((text) => text.replace(/ Left out.*/s, '')));
  if (files.some(({ synthetic }) => synthetic)) legend?.notes.push('Synthetic sample data.');
  return legend;
}
