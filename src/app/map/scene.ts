// Draws the current view's deck.gl layers on the MapLibre map, and handles hovering and clicking on them.

import { TextLayer } from '@deck.gl/layers';
import { MapLibreOverlay } from '@deck.gl/maplibre';
import type { Map as MapLibre, MapMouseEvent } from 'maplibre-gl';
import type { Projection } from '../../engine/output/draw/labels.ts';
import { shownTheme, shownView } from '../state/derived.ts';
import { select } from '../state/navigate.ts';
import { get, type State, useStore } from '../state/store.ts';
import { backdropLayers } from './backdrop.ts';
import { uncoveredWidth } from './camera.ts';
import { type Room, roomKeeper } from './label-room.ts';
import { pointLayers } from './points.ts';
import { roomsOf, type Scene, type Sight, stageOf, type Target } from './stage.ts';
import { worldView } from './world-view.ts';

export type Hover = Target & { x: number; y: number };

/** The id of the first of the symbol layers that end the style. */
function firstLabels(map: MapLibre): string | undefined {
  const layers = map
    .getLayersOrder()
    .flatMap((id) => map.getLayer(id) ?? [])
    .filter(({ type }) => type !== 'custom');
  return layers[layers.findLastIndex(({ type }) => type !== 'symbol') + 1]?.id;
}

function sightOf(map: MapLibre): Sight {
  const project: Projection = ([lon, lat]) => {
    const { x, y } = map.project([lon + 360 * Math.round((map.getCenter().lng - lon) / 360), lat]);
    return [x, y];
  };
  return { project, edges: uncoveredWidth(map) };
}

function isPast180(state: State): boolean {
  const east = shownView(state)?.focus(state.results)?.[2] ?? 0;
  return east > 180 || state.results.cells?.grid.squares?.lon.wrapAt != null;
}

/** Keeps deck.gl's layers in step with the state. */
export function drawScenes(map: MapLibre, onHover: (hover: Hover | null) => void): () => void {
  let scene: Scene = { layers: [] };
  let beforeId: string | undefined;
  let isPlaced = false;
  let isReady = false;
  let waiting = 0;
  let keepRoom: ((rooms: Room[]) => void) | undefined;
  let sight = sightOf(map);
  const overlay = new MapLibreOverlay({
    interleaved: true,
    getCursor: ({ isHovering }) => (isHovering ? 'pointer' : ''),
    onLoad: () => {
      isReady = true;
    },
    onHover: ({ index, layer, x, y }) => {
      const target = index >= 0 && !map.isMoving() && scene.targetAt?.(index, layer?.id);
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

  let drawn = get();
  /** The fields of the state that the last drawing read. Only a change in one of them causes a redraw. */
  const read = new Set<keyof State>();
  const draw = () => {
    drawn = get();
    read.clear();
    const state = new Proxy(drawn, { get: (fields, key: keyof State) => read.add(key) && fields[key] });
    const stage = stageOf(shownTheme(state), Math.floor(map.getZoom() * 4) / 4, beforeId, sight);
    const view = shownView(state);
    scene = view?.scene(view.dataOf(state), state, stage) ?? { layers: [] };
    if (!isAdded && (state.results.data || view)) addOverlay();
    const labels = scene.layers.filter((layer) => layer instanceof TextLayer);
    const shapes = scene.layers.filter((layer) => !(layer instanceof TextLayer));
    overlay.setProps({
      // The overlay reads `views`, though its types allow only null.
      views: worldView(isPast180(state)) as never,
      layers: [...backdropLayers(state, stage), ...shapes, ...pointLayers(state, stage), ...labels],
    });
    // deck.gl can insert its layers only once the style has fully loaded, so drawing is retried until then.
    isPlaced = map.isStyleLoaded() === true;
    keepRoom?.(labels.flatMap(roomsOf));
  };
  map.on('style.load', () => {
    beforeId = firstLabels(map);
    keepRoom = roomKeeper(map);
    draw();
  });
  for (const event of ['sourcedata', 'idle'] as const) map.on(event, () => isPlaced || !map.isStyleLoaded() || draw());
  map.on('moveend', () => {
    sight = sightOf(map);
    draw();
  });
  map.on('movestart', () => onHover(null));
  map.on('click', ({ point }: MapMouseEvent) => {
    const picked = isReady ? overlay.pickObject({ x: point.x, y: point.y }) : null;
    onHover(null);
    if (picked) scene.targetAt?.(picked.index, picked.layer?.id).choose?.();
    else select(null);
  });

  const stop = useStore.subscribe((state) => {
    if ([...read].every((key) => state[key] === drawn[key])) return;
    onHover(null);
    draw();
  });
  draw();
  return () => {
    cancelAnimationFrame(waiting);
    stop();
  };
}
