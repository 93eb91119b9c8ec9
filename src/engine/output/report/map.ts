// One map as SVG: streets or a backdrop, the findings, their badges, the names of towns and a scale bar.
import { townsIn } from '../../base/towns/in-view.ts';
import { excerpt } from '../../base/words.ts';
import type { Colour } from '../draw/scales.ts';
import { formatLength } from '../draw/wording.ts';
import { backdropOf } from './backdrop.ts';
import { type Badge, badgeMarkup } from './badges.ts';
import { FINENESS, type Frame } from './map-frame.ts';
import type { Scenery } from './map-plan.ts';
import { html, type Markup } from './markup.ts';
import { widthOf } from './text-width.ts';

export const GREYS = ['#f0f1f3', '#e2e4e8', '#d0d3d9', '#babec6', '#a0a5af'];
const MOST_TOWNS = 14;

type Box = [x: number, y: number, reach: number];

export const rgb = ([red, green, blue]: Colour) => `rgb(${red},${green},${blue})`;

async function townLabels(frame: Frame, badges: Badge[]): Promise<Markup[]> {
  const labels: Markup[] = [];
  const taken = badges.flatMap(({ x, y, to }): Box[] => [
    [x, y, 8],
    [...to, 2],
  ]);
  for (const { name, lon, lat } of frame.isPlanar ? [] : await townsIn(frame.bounds())) {
    const [[x, y], text] = [frame.pixel(lon, lat), excerpt(name, 24)];
    const reach = widthOf(text) / 2;
    const isInside = x > reach && x < frame.width - reach && y > 12 && y < frame.height - 36;
    const covers = ([otherX, otherY, other]: Box) =>
      Math.abs(x - otherX) < reach + other + 8 && Math.abs(y - otherY) < 22;
    if (!isInside || taken.some(covers) || labels.length === MOST_TOWNS) continue;
    taken.push([x, y, reach]);
    labels.push(html`<text class="town" x="${x}" y="${y + 4}">${text}</text>`);
  }
  return labels;
}

function scaleBar({ metresPerPixel, width, height, isPlanar }: Frame): Markup | null {
  const most = Math.min(130, width / 3) * metresPerPixel;
  const power = 10 ** Math.floor(Math.log10(most));
  const metres = power * ([5, 2].find((digit) => digit * power <= most) ?? 1);
  return isPlanar
    ? null
    : html`<g class="scale" transform="translate(14 ${height - 12})"><path d="M0 -5V0H${metres / metresPerPixel}V-5"/><text x="4" y="-6">${formatLength(metres)}</text></g>`;
}

export const legendKey = (colour: string, text: string) =>
  html`<span><svg width="14" height="14" aria-hidden="true"><rect x="1" y="1" width="12" height="12" rx="3" fill="${colour}" stroke="#8a909a" stroke-width=".6"/></svg> ${text}</span>`;

export interface Layers {
  /** A picture of the streets, as a data URL. It has the names of towns in it. */
  picture: string | null;
  /** These two are in the units of `Frame.path`. The backdrop is drawn between them. */
  ground: Markup | null;
  findings: Markup;
  badges: Badge[];
}

export async function mapOf(frame: Frame, label: string, layers: Layers, scenery: Scenery) {
  const [{ width, height }, { picture, ground, findings, badges }] = [frame, layers];
  const towns = picture ? [] : await townLabels(frame, badges);
  const svg = html`<svg class="map" viewBox="0 0 ${width} ${height}" role="img" aria-label="${label}">
${picture && html`<image width="${width}" height="${height}" preserveAspectRatio="none" href="${picture}"/>`}
<g transform="scale(${String(1 / FINENESS)})" fill-rule="evenodd" stroke-linejoin="round">${picture && ground ? html`<g class="veil">${ground}</g>` : ground}${backdropOf(frame, scenery, picture !== null)}${findings}</g>
${towns}${badgeMarkup(badges)}${scaleBar(frame)}</svg>`;
  return { svg, hasTowns: towns.length > 0 };
}
