// Chooses the ground that each of the report's maps shows.
import { type Bounds, grownBounds, METRES_PER_DEGREE, middleOf, RADIANS } from '../../base/geometry.ts';
import { frameOf } from '../draw/framing.ts';
import { Frame, type Room } from './map-frame.ts';
import type { MapPlan, Pin } from './map-plan.ts';

/** So many findings are always in sight. The rest may make the map smaller by `LEEWAY` at most. */
export const LEADING = 10;
const LEEWAY = 1.3;
/** A few findings have close-ups of them all, so their map can afford more of the whole. */
const LEEWAY_OF_FEW = 2.5;
const MOST_FRAMED = 100;
/** In metres. Less than this would show a finding with nothing around it to place it by. */
const LEAST_ACROSS = { overview: 3000, closeUp: 700 };
const CLOSE_UP: Room = { width: 232, heights: [200, 200] };
const MOST_CLOSE_UPS = 3;
/** Close-ups are worth their room only if one of them enlarges this much. */
const LEAST_ENLARGED = 1.5;

/** Grows bounds to at least a size in metres, and to at least a multiple of a finding. */
function withSurroundings(bounds: Bounds, metres: number, finding: Bounds, times: number): Bounds {
  const up = metres / METRES_PER_DEGREE;
  const least = [up / Math.max(0.05, Math.cos(middleOf(bounds)[1] * RADIANS)), up];
  const [across, high] = [0, 1].map((axis) => {
    const sizeOf = (box: Bounds) => box[axis + 2] - box[axis];
    return Math.max(0, Math.max(least[axis], times * sizeOf(finding)) - sizeOf(bounds)) / 2;
  });
  return grownBounds(bounds, across, high);
}

/** Frames the leading findings and the guests. It takes in the others, and then all events, where that costs little. */
export function overviewFrame({ pins, notable, whole, isPlanar }: MapPlan, guests: Pin[], room: Room): Frame {
  const frameFor = (bounds: Bounds) => new Frame(bounds, isPlanar, room);
  if (pins.length === 0 && whole) return frameFor(frameOf([whole, ...guests.map(({ bounds }) => bounds)]));
  const leading = [...pins.slice(0, Math.min(LEADING, notable || LEADING)), ...guests];
  const core = frameOf(leading.map(({ bounds }) => bounds));
  let area = withSurroundings(core, isPlanar ? 0 : LEAST_ACROSS.overview, pins[0].bounds, 3);
  // Surroundings are of no use where they reach beyond the data.
  if (whole && frameFor(area).scale < frameFor(frameOf([core, whole])).scale) area = frameOf([core, whole]);
  const least = frameFor(area).scale / (pins.length > MOST_CLOSE_UPS ? LEEWAY : LEEWAY_OF_FEW);
  for (const bounds of [
    ...pins.slice(0, Math.min(MOST_FRAMED, notable || MOST_FRAMED)).map((pin) => pin.bounds),
    ...(whole ? [whole] : []),
  ]) {
    const wider = frameOf([area, bounds]);
    if (frameFor(wider).scale >= least) area = wider;
  }
  return frameFor(area);
}

export function closeUpFrames({ pins, notable, isPlanar }: MapPlan, overview: Frame): { pin: Pin; frame: Frame }[] {
  const closeUps = pins.slice(0, Math.min(MOST_CLOSE_UPS, notable)).map((pin) => {
    const area = withSurroundings(pin.bounds, isPlanar ? 0 : LEAST_ACROSS.closeUp, pin.bounds, 1.15);
    return { pin, frame: new Frame(area, isPlanar, CLOSE_UP) };
  });
  return closeUps.some(({ frame }) => frame.scale >= LEAST_ENLARGED * overview.scale) ? closeUps : [];
}
