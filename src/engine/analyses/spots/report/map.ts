// The report's map, with its legend and scale.

import { townsIn } from '../../../base/towns/in-view.ts';
import { excerpt } from '../../../base/words.ts';
import { drawnWithin, focusOf, frameOf, fullGreyOf, totalsByPlace } from '../../../output/draw/framing.ts';
import { placeLabels } from '../../../output/draw/labels.ts';
import { type Colour, colourAt, spotScale } from '../../../output/draw/scales.ts';
import { formatCompact, formatLength } from '../../../output/draw/wording.ts';
import { FINENESS, Frame, WIDTH } from '../../../output/report/map-frame.ts';
import { html, type Markup } from '../../../output/report/markup.ts';
import { type Shaded, shadedPaths } from '../../../output/report/shapes.ts';
import type { HotCells } from '../../../statistics/hot-cells.ts';
import type { Spots } from '../spots.ts';
import { spotOutline } from '../write.ts';

const GREYS = ['#f0f1f3', '#e2e4e8', '#d0d3d9', '#babec6', '#a0a5af'];
const MOST_TOWNS = 14;

type Box = [x: number, y: number, reach: number];

const rgb = ([red, green, blue]: Colour) => `rgb(${red},${green},${blue})`;

/** Estimates a text's width in pixels. No font can be measured here, so it errs on the wide side. */
const widthOf = (text: string) =>
  [...text].reduce(
    (sum, letter) =>
      sum + (letter > '\u2e80' ? 12 : /[\p{Lu}\d]/u.test(letter) ? 8.2 : /[ .,/il-]/.test(letter) ? 4.2 : 7.4),
    0,
  );

function ground(frame: Frame, hot: HotCells, totals: Float64Array): Markup {
  const { space, study } = hot;
  const isZones = space.noun === 'zone';
  const drawn = [...totals.keys()].filter((place) => study.places[place] && (isZones || totals[place] !== 0));
  const full = fullGreyOf(Float64Array.from(drawn, (place) => totals[place]));
  const shapes = drawn.map((place): Shaded => {
    const share = Math.min(1, Math.abs(totals[place]) / full) ** 0.7;
    return { places: [place], shade: Math.min(GREYS.length - 1, Math.floor(share * GREYS.length) || 0) };
  });
  const { paths, areDots } = shadedPaths(frame, space, shapes, GREYS.length);
  const border = isZones && !areDots ? '#8a909a' : 'none';
  return html`<g stroke="${border}" stroke-width="1.5">${paths.map((d, at) => d && html`<path fill="${GREYS[at]}" d="${d}"/>`)}</g>`;
}

function spotLabels(frame: Frame, { spots }: Spots): { markup: Markup; boxes: Box[] } {
  const rows = spots.map(({ name, bounds, lon, lat }) => ({
    name,
    bounds,
    centre: drawnWithin(bounds, lon, lat),
  }));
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

/** Only the first `listed` spots get a label. */
export async function reportMap(found: Spots, listed: number, isPlanar: boolean): Promise<Markup> {
  const { hot, spots, cold } = found;
  const { counts, totals } = totalsByPlace(hot);
  const area = spots.slice(0, listed).map(({ bounds }) => bounds);
  const frame = new Frame(frameOf([...area, focusOf(hot.grid, hot.space, counts)]), isPlanar);
  const timesOf = (times: number) => (hot.hasNegatives ? 1 : times);
  const scale = spotScale(
    spots.map(({ timesAverage }) => timesOf(timesAverage)),
    cold,
    'light',
  );
  const shapes = spots.map((spot) => ({
    places: spot.places,
    shade: scale.colours.indexOf(colourAt(scale, timesOf(spot.timesAverage))),
    rings: () => spotOutline(hot, spot).flat(),
  }));
  const { paths, areDots } = shadedPaths(frame, hot.space, shapes, scale.colours.length);
  const labels = isPlanar
    ? { markup: null, boxes: [] }
    : spotLabels(frame, { ...found, spots: spots.slice(0, listed) });
  const towns = await townLabels(frame, labels.boxes);
  const key = (colour: string, text: string) =>
    html`<span><svg width="14" height="14" aria-hidden="true"><rect width="14" height="14" rx="3" fill="${colour}"/></svg> ${text}</span>`;
  const [noun, ticks] = [cold ? 'Cold spot' : 'Hot spot', scale.breaks.map(formatCompact)];
  const classes = scale.colours.map((colour, at) => {
    const range =
      at === 0
        ? `under ${ticks[0]}`
        : at === ticks.length
          ? `${ticks[at - 1]} or more`
          : `${ticks[at - 1]} to ${ticks[at]}`;
    return key(rgb(colour), ticks.length === 0 ? noun : range);
  });
  return html`<figure>
<svg class="map" viewBox="0 0 ${WIDTH} ${frame.height}" role="img" aria-label="Map of the ${noun.toLowerCase()}s">
<g transform="scale(${String(1 / FINENESS)})" fill-rule="evenodd">${ground(frame, hot, totals)}
<g stroke="${areDots ? 'none' : '#161a21'}" stroke-width="3" stroke-linejoin="round">${paths.map((d, at) => d && html`<path fill="${rgb(scale.colours[at])}" d="${d}"/>`)}</g></g>
${towns}${labels.markup}${scaleBar(frame)}</svg>
<figcaption class="legend">${spots.length > 0 && [ticks.length > 0 && html`<span>Times the average:</span>`, classes]}
${key(GREYS[3], hot.space.divisors || hot.isOfValues ? 'Other zones, darker where higher' : 'Other events, darker where more')}
${towns.length > 0 && html`<span>Place names: GeoNames</span>`}</figcaption>
</figure>`;
}
