// Tells a tile server that is down from one that lost a tile or is slow.
import type { Map as MapLibre, StyleSpecification } from 'maplibre-gl';

/** A small move may ask for a single tile, so a server that has worked gets this many tries. */
const FAILURES_IN_A_ROW = 4;

/**
 * Calls back when the style's streets have stopped answering. Tiles are judged only once the map waits for no more,
 * because failures arrive sooner than slow successes. Returns a function that stops watching.
 */
export function watchTiles(map: MapLibre, { sources }: StyleSpecification, onDown: () => void): () => void {
  let [loaded, failed, hasWorked] = [0, 0, false];
  // Shaded relief and the page's own sources say nothing about the streets.
  const isOfStreets = (event: object) => 'sourceId' in event && sources[String(event.sourceId)]?.type === 'vector';
  const listeners = [
    map.on('sourcedata', (event) => {
      if (event.tile && isOfStreets(event)) loaded++;
    }),
    map.on('error', (event) => {
      if (!isOfStreets(event)) return;
      // With no tile named, it is the source's own description that failed, and no tile will be asked for.
      if (!('tile' in event)) return onDown();
      failed++;
      // A failed tile asks for no frame, and the map says that it is idle only after one.
      map.triggerRepaint();
    }),
    map.on('idle', () => {
      if (loaded > 0) [loaded, failed, hasWorked] = [0, 0, true];
      else if (failed >= (hasWorked ? FAILURES_IN_A_ROW : 1)) onDown();
    }),
  ];
  return () => {
    for (const listener of listeners) listener.unsubscribe();
  };
}
