// Labels the towns in view on the bundled basemap. The list is large, so the worker loads it after the results.
import type { GeoJSONSource, Map as MapLibre } from 'maplibre-gl';
import { session } from '../state/session.ts';
import { get, watch } from '../state/store.ts';
import { TOWN_DOT } from './basemap.ts';
import { visibleBounds } from './camera.ts';
import { townLabels } from './places.ts';

/** A town's dot, for a pixel ratio of 2, in a grey that shows in both themes. */
function dotImage() {
  const data = new Uint8Array(4 * 8 * 8);
  for (let at = 0; at < 64; at++) {
    const inside = 4.2 - Math.hypot((at % 8) - 3.5, (at >> 3) - 3.5);
    data.set([125, 131, 139, 255 * Math.max(0, Math.min(1, inside))], 4 * at);
  }
  return { width: 8, height: 8, data };
}

export function nameTowns(map: MapLibre): () => void {
  let isExplored = false;
  let asked = 0;
  const update = async () => {
    const { status, results } = get();
    const source = map.getSource<GeoJSONSource>('towns');
    if (!source || status === 'working' || !(isExplored || results.data || results.outlines || results.checks[0]))
      return;
    const turn = ++asked;
    // A failure is ignored: the map works without names, and the next move tries again.
    const towns = await session.townsIn(visibleBounds(map)).catch(() => []);
    if (turn === asked && source === map.getSource('towns')) source.setData(townLabels(towns, map.getZoom()));
  };
  map.on('style.load', () => {
    if (!map.hasImage(TOWN_DOT)) map.addImage(TOWN_DOT, dotImage(), { pixelRatio: 2 });
    update();
  });
  map.on('movestart', ({ originalEvent }) => {
    isExplored ||= originalEvent !== undefined;
  });
  map.on('moveend', update);
  const stop = watch(({ status }) => [status], update);
  return () => {
    asked++;
    stop();
  };
}
