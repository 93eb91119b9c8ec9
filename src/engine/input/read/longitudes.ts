// Recognises longitudes that run from 0° to 360°, as in climate and ocean data.
import type { Bounds } from '../../base/geometry.ts';

export const TO_360 = 'The longitudes run from 0° to 360°. Those past 180° were read as west of Greenwich.';

/** Values past 180° are deliberate if there are `count` of them, and they reach `share` or others lie beyond `east`. */
export const HABIT = { count: 2, share: 0.02, east: 175 };

export const isPast180 = (x: number, y: number) => x > 180 && x <= 360 && Math.abs(y) <= 90;

/**
 * Tells a 0° to 360° column from a few mistyped rows. It has nothing west of 0°, and its `past` values beyond 180° are
 * either many or next to the `others`, whose bounds are given.
 */
export function runsTo360(past: number, others: number, [west, , east]: Bounds): boolean {
  if (past === 0 || west < 0) return false;
  return others === 0 || (past >= HABIT.count && (past >= HABIT.share * others || east > HABIT.east));
}
