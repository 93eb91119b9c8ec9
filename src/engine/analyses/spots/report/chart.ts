// The report's charts over time.

import { formatCount } from '../../../base/words.ts';
import { countedNoun } from '../../../grid/tally/tally.ts';
import { stepNoun, studiedSteps } from '../../../grid/time/steps.ts';
import { capitalised, formatCompact, stepLabel } from '../../../output/draw/wording.ts';
import { WIDTH } from '../../../output/report/map-frame.ts';
import { html, type Markup } from '../../../output/report/markup.ts';
import type { Spot, Spots } from '../spots.ts';

const PLOT = { left: 44, top: 8, height: 120, bars: 180, ticks: 5 };
const SMALL = { width: 96, height: 26, bars: 48 };

/** Splits the steps into at most `most` runs, one for each bar. */
function barsOf({ hot }: Spots, most: number): number[][] {
  const steps = studiedSteps(hot.grid.steps);
  const each = Math.ceil(steps.length / most);
  return Array.from({ length: Math.ceil(steps.length / each) }, (_, at) => steps.slice(at * each, (at + 1) * each));
}

/** The mean of a bar's steps, so that a short last bar is not low. */
const heightsOf = (bars: number[][], series: Float64Array) =>
  bars.map((steps) => Math.max(0, steps.reduce((sum, step) => sum + series[step], 0) / steps.length));

function barPath(heights: number[], most: number, width: number, height: number): Markup {
  const each = width / heights.length;
  const thick = Math.min(each * 0.84, 40);
  const bar = (value: number, at: number) =>
    value > 0 &&
    html`M${(at + 0.5) * each - thick / 2} ${height}v-${Math.max(0.5, (value / most) * height)}h${thick}V${height}z`;
  return html`${heights.map(bar)}`;
}

export const hasChart = ({ hot }: Spots) => hot.study.steps.size > 1 && !hot.hasNegatives;

export function smallChart(found: Spots, { series, isHot }: Spot): Markup {
  const { width, height } = SMALL;
  const bars = barsOf(found, SMALL.bars);
  const heights = heightsOf(bars, series);
  const marked = heights.map((value, at) => (bars[at].some((step) => isHot[step]) ? value : 0));
  const path = (values: number[]) => barPath(values, Math.max(...heights), width, height);
  return html`<svg width="${width}" height="${height}" aria-hidden="true"><path class="all" d="${path(heights)}"/><path class="own" d="${path(marked)}"/></svg>`;
}

export function chartOverTime(found: Spots): Markup {
  const { hot, spots, cold } = found;
  const { steps } = hot.grid;
  const inSpots = hot.totals.map((_, step) => spots.reduce((sum, { series }) => sum + series[step], 0));
  const bars = barsOf(found, PLOT.bars);
  const [all, own] = [heightsOf(bars, hot.totals), heightsOf(bars, inSpots)];
  const [most, width] = [Math.max(...all, ...own), WIDTH - PLOT.left];
  const every = Math.ceil(bars.length / PLOT.ticks);
  const ticks = bars.map(
    ([step], at) =>
      at % every === 0 &&
      html`<text x="${Math.min(((at + 0.5) * width) / bars.length, width - 36)}" y="${PLOT.height + 16}">${stepLabel(steps, step, 'short')}</text>`,
  );
  const amount =
    hot.tally.weight === null ? `${capitalised(countedNoun(hot.tally))}s` : `The sum of ${hot.tally.weight}`;
  const mean = bars[0].length > 1 && `Each bar is the mean of ${bars[0].length}. `;
  return html`<figure>
<svg class="chart" viewBox="0 0 ${WIDTH} ${PLOT.top + PLOT.height + 22}" role="img" aria-label="${amount} over time">
<g transform="translate(${PLOT.left} ${PLOT.top})">
<path class="rule" d="M0 0H${width}M0 ${PLOT.height}H${width}"/>
<text class="end" x="-6" y="4">${formatCompact(most)}</text><text class="end" x="-6" y="${PLOT.height + 4}">0</text>
<path class="all" d="${barPath(all, most, width, PLOT.height)}"/><path class="own" d="${barPath(own, most, width, PLOT.height)}"/>
${ticks}</g></svg>
<figcaption>${amount}, over ${formatCount(hot.study.steps.size)} ${stepNoun(steps)}. ${mean}${spots.length > 0 && `The coloured part lies in the ${cold ? 'cold' : 'hot'} spots.`}</figcaption>
</figure>`;
}
