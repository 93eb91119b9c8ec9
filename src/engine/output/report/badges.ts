// Puts each badge beside its finding, with a line to it, so that it hides neither that one nor another.
import type { Bounds } from '../../base/geometry.ts';
import type { Frame } from './map-frame.ts';
import type { Pin } from './map-plan.ts';
import { html, type Markup } from './markup.ts';

export interface Badge {
  pin: Pin;
  x: number;
  y: number;
  /** The middle of its finding. */
  to: [number, number];
  /** The finding is too small to be seen, so it gets a dot. */
  isSpeck: boolean;
}

/** All in pixels. A finding that is `ROOMY` both ways can spare the room for a badge. */
const RADIUS = 8;
const [SPECK, ROOMY] = [5, 56];
const GAPS = [4, 12, 22, 34, 48, 64];
const DIRECTIONS = Array.from({ length: 16 }, (_, at) => ((at - 2) * Math.PI) / 8);
const SCALE_BAR = { width: 150, height: 32 };
const MOST_AVOIDED = 300;

const distanceTo = ([left, top, right, bottom]: Bounds, x: number, y: number) =>
  Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));

/** Whether the line of one badge passes under another. */
function passesUnder({ x, y, to: [toX, toY] }: Badge, other: Badge): boolean {
  const [dx, dy] = [toX - x, toY - y];
  const along = Math.max(0, Math.min(1, ((other.x - x) * dx + (other.y - y) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(x + along * dx - other.x, y + along * dy - other.y) < RADIUS + 1;
}

function linesCross(one: Badge, other: Badge): boolean {
  const side = ({ x, y, to }: Badge, [px, py]: number[]) => (to[0] - x) * (py - y) - (to[1] - y) * (px - x);
  const parts = (a: Badge, b: Badge) => side(a, [b.x, b.y]) * side(a, b.to) < 0;
  return parts(one, other) && parts(other, one);
}

/** Places around a finding, nearest first. */
function placesAround(
  box: Bounds,
  [x, y]: [number, number],
  isRoomy: boolean,
): { x: number; y: number; cost: number }[] {
  const around = GAPS.flatMap((gap) =>
    DIRECTIONS.map((angle) => {
      const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
      const toEdge = Math.min(
        Math.abs((dx > 0 ? box[2] - x : x - box[0]) / (dx || 1e-9)),
        Math.abs((dy > 0 ? box[3] - y : y - box[1]) / (dy || 1e-9)),
      );
      const reach = (isRoomy ? 0 : toEdge) + RADIUS + gap;
      return { x: x + dx * reach, y: y + dy * reach, cost: reach };
    }),
  );
  return isRoomy ? [{ x, y, cost: 0 }, ...around] : around;
}

/**
 * Earlier pins choose first. One that is out of sight, or has no free place near it, gets no badge. `others` are
 * covered only where there is no better place. In a close-up no finding is `roomy`, since its inside is the point.
 */
export function placeBadges(frame: Frame, pins: Pin[], others: Pin[] = [], roomy = ROOMY): Badge[] {
  const isRoomy = ([left, top, right, bottom]: Bounds) => Math.min(right - left, bottom - top) >= roomy;
  const small = (some: Pin[]) => some.map(({ bounds }) => frame.box(bounds)).filter((box) => !isRoomy(box));
  const [own, lesser] = [small(pins), small(others.slice(0, MOST_AVOIDED))];
  const badges: Badge[] = [];
  const isInside = ({ x, y }: Badge) =>
    Math.min(x, y, frame.width - x, frame.height - y) > RADIUS + 2 &&
    (x > Math.min(SCALE_BAR.width, frame.width / 2) || y < frame.height - SCALE_BAR.height);
  for (const pin of pins.filter(({ centre }) => frame.shows(...centre))) {
    const [box, to] = [frame.box(pin.bounds), frame.pixel(...pin.centre)];
    const isSpeck = Math.max(box[2] - box[0], box[3] - box[1]) < SPECK;
    let best: { badge: Badge; cost: number } | undefined;
    for (const { x, y, cost: distance } of placesAround(box, to, isRoomy(box))) {
      const badge = { pin, x, y, to, isSpeck };
      const hidden = (boxes: Bounds[]) => boxes.filter((one) => distanceTo(one, x, y) < RADIUS + 2).length;
      const isTaken = badges.some((other) => Math.hypot(other.x - x, other.y - y) < 2 * RADIUS + 2);
      if (isTaken || !isInside(badge) || hidden(own) > 0) continue;
      const tangles = badges.filter(
        (other) => passesUnder(badge, other) || passesUnder(other, badge) || linesCross(badge, other),
      );
      const cost = distance + 60 * hidden(lesser) + 40 * tangles.length;
      if (!best || cost < best.cost) best = { badge, cost };
    }
    if (best) badges.push(best.badge);
  }
  return badges;
}

export function badgeMarkup(badges: Badge[]): Markup {
  const dot = ({ pin, to: [x, y], isSpeck }: Badge) =>
    (isSpeck || pin.guestAs !== undefined) &&
    html`<circle cx="${x}" cy="${y}" r="3" fill="${pin.colour}" stroke="${pin.guestAs ? '#fff' : '#161a21'}" stroke-width=".8"/>`;
  const label = ({ pin, x, y }: Badge) =>
    html`<g class="${pin.guestAs ? 'rank guest' : 'rank'}"><title>${pin.name}</title><rect x="${x - RADIUS}" y="${y - RADIUS}" width="${2 * RADIUS}" height="${2 * RADIUS}" rx="${pin.guestAs ? 3 : RADIUS}"/><text x="${x}" y="${y + 3.5}">${pin.badge}</text></g>`;
  const leaders = badges.map(({ x, y, to }) => html`M${x} ${y}L${to[0]} ${to[1]}`);
  return html`${badges.length > 0 && html`<path class="leaders" d="${leaders}"/>`}${badges.map(dot)}${badges.map(label)}`;
}
