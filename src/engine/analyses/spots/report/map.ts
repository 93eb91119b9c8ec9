// What the report's map shows of the spots.

import { drawnWithin, focusOf, fullGreyOf, totalsByPlace } from '../../../output/draw/framing.ts';
import { colourAt, spotScale } from '../../../output/draw/scales.ts';
import { formatCompact } from '../../../output/draw/wording.ts';
import { GREYS, legendKey, rgb } from '../../../output/report/map.ts';
import type { Frame } from '../../../output/report/map-frame.ts';
import type { MapPlan } from '../../../output/report/map-plan.ts';
import { html, type Markup } from '../../../output/report/markup.ts';
import { type Shaded, shadedPaths } from '../../../output/report/shapes.ts';
import type { Events } from '../../../sources/source.ts';
import type { HotCells } from '../../../statistics/hot-cells.ts';
import { eventDots } from '../../regions/event-layers.ts';
import type { Spots } from '../spots.ts';
import { spotOutline } from '../write.ts';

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

/** Only the first `listed` spots get a badge. `events` are null for saved counts and for a property of the zones. */
export function reportMap(found: Spots, listed: number, events: Events | null, isPlanar: boolean): MapPlan {
  const { hot, spots, cold } = found;
  const { counts, totals } = totalsByPlace(hot);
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
  function drawShapes(frame: Frame): Markup {
    const { paths, areDots } = shadedPaths(frame, hot.space, shapes, scale.colours.length);
    return html`<g stroke="${areDots ? 'none' : '#161a21'}" stroke-width="2">${paths.map((d, at) => d && html`<path fill="${rgb(scale.colours[at])}" d="${d}"/>`)}</g>`;
  }
  const [noun, ticks] = [cold ? 'Cold spot' : 'Hot spot', scale.breaks.map(formatCompact)];
  const classes = scale.colours.map((colour, at) => {
    const range =
      at === 0
        ? `under ${ticks[0]}`
        : at === ticks.length
          ? `${ticks[at - 1]} or more`
          : `${ticks[at - 1]} to ${ticks[at]}`;
    return legendKey(rgb(colour), ticks.length === 0 ? noun : range);
  });
  return {
    noun: `${noun.toLowerCase()}s`,
    firstIs: `Strongest ${noun.toLowerCase()}`,
    isPlanar,
    pins: spots.map(({ name, bounds, lon, lat }, at) => ({
      ...{ name, bounds, centre: drawnWithin(bounds, lon, lat) },
      ...{ badge: `${at + 1}`, colour: rgb(scale.colours[shapes[at].shade]) },
    })),
    listed,
    notable: spots.length,
    whole: focusOf(hot.grid, hot.space, counts),
    ground: async (frame) => ground(frame, hot, totals),
    shapes: drawShapes,
    events: (frame) => eventDots(events, frame),
    legend: html`${spots.length > 0 && [ticks.length > 0 && html`<span>Times the average:</span>`, classes]}
${legendKey(GREYS[3], hot.space.divisors || hot.isOfValues ? 'Other zones, darker where higher' : 'Other events, darker where more')}`,
  };
}
