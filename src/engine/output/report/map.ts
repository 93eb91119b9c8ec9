// What the report's maps share: labels, the names of towns, a scale bar and a legend.
import { townsIn } from '../../base/towns/in-view.ts';
import { excerpt } from '../../base/words.ts';
import { placeLabels } from '../draw/labels.ts';
import type { Colour } from '../draw/scales.ts';
import { formatLength } from '../draw/wording.ts';
import { FINENESS, type Frame, WIDTH } from './map-frame.ts';
import { html, type Markup } from './markup.ts';

export const GREYS = ['#f0f1f3', '#e2e4e8', '#d0d3d9', '#babec6', '#a0a5af'];
const MOST_TOWNS = 14;

type Box = [x: number, y: number, reach: number];

export const rgb = ([red, green, blue]: Colour) => `rgb(${red},${green},${blue})`;

/** Estimates a text's width in pixels. No font can be measured here, so it errs on the wide side. */
const widthOf = (text: string) =>
  [...text].reduce(
    (sum, letter) =>
      sum + (letter > '\u2e80' ? 12 : /[\p{Lu}\d]/u.test(letter) ? 8.2 : /[ .,/il-]/.test(letter) ? 4.2 : 7.4),
    0,
  );

export type Labelled = Parameters<typeof placeLabels>[0][number];

function rankLabels(frame: Frame, rows: Labelled[]): { markup: Markup; boxes: Box[] } {
  const { ranks, names } = placeLabels(rows, Math.log2((frame.scale * 360) / 512), widthOf);
  const boxes: Box[] = [];
  const drawn = [...names, ...ranks].map(({ text, position, offset }, at) => {
    const isRank = at >= names.length;
    const [left, top] = frame.pixel(...position);
    const [x, y, reach] = [left + offset[0], top + offset[1], widthOf(text) / 2 + (isRank ? 5 : 4)];
    if (x - reach < 0 || x + reach > WIDTH) return null;
    boxes.push([x, y, reach]);
    return html`<g class="${isRank ? 'rank' : 'name'}"><rect x="${x - reach}" y="${y - 9}" width="${2 * reach}" height="18" rx="${isRank ? 9 : 4}"/><text x="${x}" y="${y + 4}">${text}</text></g>`;
  });
  return { markup: html`${drawn}`, boxes };
}

async function townLabels(frame: Frame, taken: Box[]): Promise<Markup[]> {
  const labels: Markup[] = [];
  for (const { name, lon, lat } of frame.isPlanar ? [] : await townsIn(frame.bounds())) {
    const [[x, y], text] = [frame.pixel(lon, lat), excerpt(name, 24)];
    const reach = widthOf(text) / 2;
    const isInside = x > reach && x < WIDTH - reach && y > 12 && y < frame.height - 36;
    const covers = ([otherX, otherY, other]: Box) =>
      Math.abs(x - otherX) < reach + other + 8 && Math.abs(y - otherY) < 22;
    if (!isInside || taken.some(covers) || labels.length === MOST_TOWNS) continue;
    taken.push([x, y, reach]);
    labels.push(html`<text class="town" x="${x}" y="${y + 4}">${text}</text>`);
  }
  return labels;
}

function scaleBar({ metresPerPixel, height, isPlanar }: Frame): Markup | null {
  const most = 130 * metresPerPixel;
  const power = 10 ** Math.floor(Math.log10(most));
  const metres = power * ([5, 2].find((digit) => digit * power <= most) ?? 1);
  return isPlanar
    ? null
    : html`<g class="scale" transform="translate(14 ${height - 12})"><path d="M0 -5V0H${metres / metresPerPixel}V-5"/><text x="4" y="-6">${formatLength(metres)}</text></g>`;
}

export const legendKey = (colour: string, text: string) =>
  html`<span><svg width="14" height="14" aria-hidden="true"><rect width="14" height="14" rx="3" fill="${colour}"/></svg> ${text}</span>`;

/** `shapes` are drawn in the units of `Frame.path`, and `rows` are in the order of their ranks. */
export async function mapFigure(
  frame: Frame,
  label: string,
  shapes: Markup,
  rows: Labelled[],
  legend: Markup,
): Promise<Markup> {
  const labels = rankLabels(frame, frame.isPlanar ? [] : rows);
  const towns = await townLabels(frame, labels.boxes);
  return html`<figure>
<svg class="map" viewBox="0 0 ${WIDTH} ${frame.height}" role="img" aria-label="${label}">
<g transform="scale(${String(1 / FINENESS)})" fill-rule="evenodd">${shapes}</g>
${towns}${labels.markup}${scaleBar(frame)}</svg>
<figcaption class="legend">${legend}
${towns.length > 0 && html`<span>Place names: GeoNames</span>`}</figcaption>
</figure>`;
}
