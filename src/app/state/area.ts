import type { Bounds } from '../../engine/base/geometry.ts';
import type { Circle } from '../../engine/base/shapes/circle.ts';
import { changeSettings } from './analysis.ts';
import { report } from './session.ts';
import { get, set } from './store.ts';

/** From the map, whose longitudes run on past 180° into further copies of the world. */
export function setArea([west, south, east, north]: Bounds): void {
  const tidy = (degrees: number) => Number(degrees.toFixed(4));
  const turns = Math.floor((west + 180) / 360) * 360;
  const [from, to] = east - west >= 360 ? [-180, 180] : [west - turns, east - turns];
  // An area may cross the antimeridian only by the shorter way round.
  const [left, right] = to <= 180 ? [from, to] : to - from < 180 ? [from, to - 360] : [-180, 180];
  try {
    changeSettings({ bounds: [tidy(left), tidy(south), tidy(right), tidy(north)] });
  } catch (error) {
    report(error);
  }
}

/** Gives a circle a line of its own in the table of change. */
export function comparePlace({ lon, lat, metres }: Circle): void {
  try {
    const around = new Set([...(get().settings.around ?? []), `${lon},${lat},${metres}m`]);
    changeSettings({ compareBy: undefined, around: [...around] });
    set({ view: 'change', selection: null, panel: null });
  } catch (error) {
    report(error);
  }
}
