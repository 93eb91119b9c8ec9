// Warns when times in UTC are far from the local time where the events happened.
import { RADIANS } from '../../base/geometry.ts';
import { mention } from '../../base/options/mention.ts';
import type { Batch } from '../../events/batch.ts';

const SAMPLED_OF_BATCH = 64;
/** Within this many degrees of Greenwich, solar time is at most an hour and a half from UTC. */
const NEAR_GREENWICH = 22.5;
/** The mean vector has length 1 for one meridian, about 0.95 across the United States, and 0 around the globe. */
const ONE_REGION = 0.9;

/** Longitudes summed as unit vectors. Unlike the bounds, their mean withstands outliers and the antimeridian. */
export interface Directions {
  count: number;
  cos: number;
  sin: number;
}

export function addDirections(sum: Directions, { length, x }: Batch): void {
  const stride = Math.ceil(length / SAMPLED_OF_BATCH);
  for (let i = 0; i < length; i += stride) {
    sum.count += stride;
    sum.cos += stride * Math.cos(x[i] * RADIANS);
    sum.sin += stride * Math.sin(x[i] * RADIANS);
  }
}

/** Events with no longitude, and those that span the globe, have no one local clock, and get no note. */
export function utcNotes(parts: Directions[]): string[] {
  const total = (key: keyof Directions) => parts.reduce((sum, part) => sum + part[key], 0);
  const [cos, sin] = [total('cos') / total('count'), total('sin') / total('count')];
  const longitude = Math.atan2(sin, cos) / RADIANS;
  if (!(Math.hypot(cos, sin) >= ONE_REGION && Math.abs(longitude) > NEAR_GREENWICH)) return [];
  const gap = `about ${Math.round(Math.abs(longitude) / 15)} hours ${longitude < 0 ? 'behind' : 'ahead of'} that`;
  return [
    `Hours and days are those of UTC, and by the sun these places are ${gap}. For local hours and days, choose the time zone${mention('timeZone')}.`,
  ];
}
