// Loads H3 on demand in each thread, since it is large and only hexagons need it.
import type * as H3 from 'h3-js';

let loaded: typeof H3 | undefined;

export async function loadH3(): Promise<void> {
  loaded ??= await import('h3-js');
}

export function h3(): typeof H3 {
  if (!loaded) throw new TypeError('Expected H3 to have been loaded');
  return loaded;
}

/** The mean area of an H3 cell, in m². Each resolution has seven times as many cells as the one before. */
export const hexagonArea = (resolution: number) => 4.3574e12 / 7 ** resolution;

/** From side to side, in metres. */
export const hexagonWidth = (resolution: number) => Math.sqrt((2 * hexagonArea(resolution)) / Math.sqrt(3));

export const RESOLUTIONS = Array.from({ length: 16 }, (_, resolution) => resolution);
