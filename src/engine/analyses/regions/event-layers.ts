// Where the events are, for the report's maps. They are gathered in squares, never so small that one shows an address.
import type { Bounds } from '../../base/geometry.ts';
import { fullGreyOf } from '../../output/draw/framing.ts';
import { GREYS } from '../../output/report/map.ts';
import { FINENESS, type Frame } from '../../output/report/map-frame.ts';
import { html, type Markup } from '../../output/report/markup.ts';
import type { Events } from '../../sources/source.ts';
import { latticeFold, pointsOf } from '../sites/lattice-fold.ts';

const LEAST_METRES = 50;
/** The side of a square in pixels, where that is no finer. */
const PIXELS = { ground: 4, dots: 6 };
/** The sizes of dots, as shares of a square's side. */
const DOTS = [0.25, 0.4, 0.55, 0.75, 0.95];

/** The count in each square that has events, by its number in reading order. `side` is in the units of a path. */
async function squaresOf(events: Events | null, frame: Frame, pixels: number) {
  if (!events?.hasCoordinates || frame.isPlanar) return null;
  const metres = Math.max(LEAST_METRES, pixels * frame.metresPerPixel);
  const bounds: Bounds = frame.bounds();
  const among = bounds[0] >= -180 && bounds[2] <= 180 ? [{ kind: 'rectangle' as const, bounds }] : [];
  const spec = {
    metres,
    regions: { kind: 'all' as const, among },
    score: 'count' as const,
    earlier: [0, 0] as [number, number],
  };
  const cells = (await events.foldRows(latticeFold, spec))?.get('');
  if (!cells) return null;
  const { lon, lat, score } = pointsOf(cells, metres);
  const side = Math.round((metres / frame.metresPerPixel) * FINENESS);
  const [columns, counts] = [Math.floor((frame.width * FINENESS) / side) + 1, new Map<number, number>()];
  for (const [at, count] of score.entries()) {
    if (!frame.shows(lon[at], lat[at])) continue;
    const [column, row] = frame.pixel(lon[at], lat[at]).map((pixel) => Math.floor((pixel * FINENESS) / side));
    counts.set(row * columns + column, (counts.get(row * columns + column) ?? 0) + count);
  }
  /** A path for each class. A square is a very short stroke, which its cap turns into a square or a dot. */
  function pathsBy(classes: number, classOf: (count: number) => number): string[] {
    const pens = Array.from({ length: classes }, () => ({ x: 0, y: 0, path: '' }));
    for (const [square, count] of [...counts].sort(([a], [b]) => a - b)) {
      const pen = pens[Math.min(classes - 1, classOf(count))];
      const [x, y] = [square % columns, Math.floor(square / columns)].map((at) => at * side + (side >> 1));
      Object.assign(pen, { x: x + 1, y, path: `${pen.path}m${x - pen.x} ${y - pen.y}h1` });
    }
    return pens.map(({ path }) => path);
  }
  return { side, counts: Float64Array.from(counts.values()), pathsBy };
}

/** Grey squares, darker where there are more. */
export async function eventGround(events: Events | null, frame: Frame): Promise<Markup | null> {
  const squares = await squaresOf(events, frame, PIXELS.ground);
  if (!squares) return null;
  const full = fullGreyOf(squares.counts);
  const paths = squares.pathsBy(GREYS.length, (count) => 1 + Math.floor((count / full) ** 0.7 * (GREYS.length - 1)));
  return html`<g stroke-width="${squares.side}" stroke-linecap="square">${paths.map((d, at) => d && html`<path stroke="${GREYS[at]}" d="${d}"/>`)}</g>`;
}

/** Dots, larger where there are more. They go over a finding, and show where in it the events are. */
export async function eventDots(events: Events | null, frame: Frame): Promise<Markup | null> {
  const squares = await squaresOf(events, frame, PIXELS.dots);
  if (!squares) return null;
  const most = squares.counts.reduce((a, b) => Math.max(a, b), 10);
  const paths = squares.pathsBy(DOTS.length, (count) => Math.floor(Math.sqrt(count / most) * DOTS.length));
  const side = Math.max(squares.side, 8 * FINENESS);
  return html`<g stroke="#2b303a" stroke-opacity=".7" stroke-linecap="round">${paths.map((d, at) => d && html`<path stroke-width="${DOTS[at] * side}" d="${d}"/>`)}</g>`;
}
