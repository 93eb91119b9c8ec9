// Where the events are, in grey, beneath a view's own marks.
import type { CellsView } from '../../engine/analyses/cells/page.ts';
import { fullGreyOf } from '../../engine/output/draw/framing.ts';
import { CLEAR, type Colour, ink } from '../../engine/output/draw/scales.ts';
import type { Stage } from '../map/stage.ts';
import { remembering } from '../remembering.ts';

export const GROUND = 'events';

const darkestOf = remembering(fullGreyOf);

export function groundLayer({ id, mesh, totals }: CellsView, stage: Stage, isPickable = false) {
  const [{ theme }, fullGrey] = [stage, darkestOf(totals)];
  const greyOf = (index: number): Colour => {
    const alpha = 78 * Math.min(1, Math.abs(totals[index]) / fullGrey) ** 0.7;
    return alpha > 0 ? ink(theme, theme === 'dark' ? 0.75 * alpha : alpha) : CLEAR;
  };
  return stage.fill(`${GROUND}-${id}`, mesh, greyOf, []).clone({ pickable: isPickable });
}
