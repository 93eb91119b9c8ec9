import type { AreaRow } from '../../../engine/analyses/compare/page.ts';
import { formatCount } from '../../../engine/base/words.ts';
import { colourAt, ratioScale, type Theme } from '../../../engine/output/draw/scales.ts';
import { remembering } from '../../remembering.ts';

export const scaleOf = remembering(ratioScale);

/** The ratio is clamped so that the hue always agrees with `side`. A null ratio means that there are no B events. */
export function ratioColour(side: AreaRow['side'], ratio: number | null, theme: Theme) {
  return colourAt(scaleOf(theme), side === 'more' ? Math.max(1, ratio ?? Infinity) : Math.min(0.99, ratio ?? 0));
}

export function formatRatio(ratio: number | null): string {
  return ratio === null ? 'no B' : ratio === 0 ? 'no A' : `${formatCount(Number(ratio.toPrecision(2)))}×`;
}
