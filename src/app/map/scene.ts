import { MapLibreOverlay } from '@deck.gl/maplibre';
import type { Map as MapLibre, MapMouseEvent } from 'maplibre-gl';
import { shownCheck, shownTheme, shownView } from '../state/derived.ts';
import { select } from '../state/navigate.ts';
import { get, type State, watch } from '../state/store.ts';
import { patternScene, peakScene, stepScene } from './layers/cells.ts';
import { checkScene } from './layers/check.ts';
import type { Scene, Stage, Target } from './layers/common.ts';
import { cubeScene } from './layers/cube.ts';
import { pointLayers } from './layers/points.ts';
import { zoneScene } from './layers/zones.ts';

export type Hover = Target & { x: number; y: number };

function sceneOf(state: State, stage: Stage): Scene {
  const view = shownView(state);
  const { cells, zones } = state.results;
  const check = shownCheck(state);
  if (view === 'check' && check) return checkScene(check, stage);
  if (view === 'zones' && zones) return zoneScene(state, zones, stage);
  if (!cells || view === null || view === 'check' || view === 'zones') return { layers: [] };
  return { cells: stepScene, peak: peakScene, cube: cubeScene, patterns: patternScene }[view](state, cells, stage);
}

/** Where the run of labels at the top of the style begins. */
function firstLabels(map: MapLibre): string | undefined {
  const layers = map
    .getLayersOrder()
    .flatMap((id) => map.getLayer(id) ?? [])
    .filter(({ type }) => type !== 'custom');
  return layers[layers.findLastIndex(({ type }) => type !== 'symbol') + 1]?.id;
}

/** Keeps deck.gl's layers in step with the state. */
export function drawScenes(map: MapLibre, onHover: (hover: Hover | null) => void): () => void {
  let scene: Scene = { layers: [] };
  let beforeId: string | undefined;
  let isPlaced = false;
  let isReady = false;
  let waiting = 0;
  const overlay = new MapLibreOverlay({
    interleaved: true,
    getCursor: ({ isHovering }) => (isHovering ? 'pointer' : ''),
    onLoad: () => {
      isReady = true;
    },
    onHover: ({ index, x, y }) => {
      const target = index >= 0 && !map.isMoving() && scene.targetAt?.(index);
      onHover(target ? { ...target, x, y } : null);
    },
  });
  let isAdded = false;
  // deck.gl runs on every frame from the moment it is added, which would take time from the first load.
  const addOverlay = () => {
    isAdded = true;
    waiting = requestAnimationFrame(() => {
      map.addControl(overlay);
      draw();
    });
  };

  const draw = () => {
    const state = get();
    const stage = { theme: shownTheme(state), beforeId, zoom: Math.floor(map.getZoom() * 4) / 4 };
    scene = sceneOf(state, stage);
    if (!isAdded && (state.results.data || shownView(state))) addOverlay();
    overlay.setProps({ layers: [...scene.layers, ...pointLayers(state, stage)] });
    // deck.gl joins the map's layers only when the style has nothing left to load, so until then this is tried again.
    isPlaced = map.isStyleLoaded() === true;
  };
  map.on('style.load', () => {
    beforeId = firstLabels(map);
    draw();
  });
  for (const event of ['sourcedata', 'idle'] as const) map.on(event, () => isPlaced || !map.isStyleLoaded() || draw());
  map.on('zoomend', draw);
  map.on('movestart', () => onHover(null));
  map.on('click', ({ point }: MapMouseEvent) => {
    const picked = isReady ? overlay.pickObject({ x: point.x, y: point.y }) : null;
    onHover(null);
    if (picked) scene.targetAt?.(picked.index).choose?.();
    else select(null);
  });

  const stop = watch(
    (state) => [
      ...[
        state.results,
        state.settings.bounds,
        state.view,
        // The cells of a step are drawn when its slice arrives.
        shownView(state) === 'cells' || state.step,
        state.slice,
        state.selection,
        state.checkId,
        state.panel,
      ],
      ...[state.patterns, state.onlyPattern, state.zoneSeries, state.perArea, state.followsTime],
      ...[state.points, state.showsPoints, state.matches, shownTheme(state)],
    ],
    () => {
      onHover(null);
      draw();
    },
  );
  return () => {
    cancelAnimationFrame(waiting);
    stop();
  };
}
