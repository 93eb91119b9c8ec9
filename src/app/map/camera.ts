import type { FitBoundsOptions, Map as MapLibre } from 'maplibre-gl';
import type { Bounds } from '../../engine/base/geometry.ts';
import { shownView } from '../state/derived.ts';
import type { Camera } from '../state/link.ts';
import { get, type State, set, watch } from '../state/store.ts';

export const NEW_YORK: Camera = { lon: -73.97, lat: 40.73, zoom: 10.3, bearing: 0, pitch: 0 };
const TILTED = { pitch: 62, bearing: -32 };
const FLAT = { pitch: 0, bearing: 0 };
const MOST_ZOOM = 15;
const MERCATOR_LIMIT = 85;
const MARGIN = 24;
/** Room for labels beside a tilted view. */
const SIDE_LABELS = 100;
const LEADING_SPOTS = 5;
/** Pixels reserved for the offer of the street map, which is added to the legend after the camera moves. */
const LEGEND_GROWTH = 70;

export const optionsOf = ({ lon, lat, ...angles }: Camera) => ({ center: [lon, lat] as [number, number], ...angles });

/** How much of each side of the map the panels cover. */
function coveredEdges(map: MapLibre) {
  const whole = map.getContainer().getBoundingClientRect();
  const edges = { top: 0, right: 0, bottom: 0, left: 0 };
  for (const panel of document.querySelectorAll<HTMLElement>('[data-covers]')) {
    const { top, right, bottom, left } = panel.getBoundingClientRect();
    if (top >= whole.bottom || bottom <= whole.top) continue;
    const side = panel.dataset.covers as keyof typeof edges;
    const reach = {
      left: right - whole.left,
      right: whole.right - left,
      top: bottom - whole.top,
      bottom: whole.bottom - top,
    };
    edges[side] = Math.max(edges[side], reach[side]);
  }
  const leavesRoom =
    edges.left + edges.right < whole.width - 6 * MARGIN && edges.top + edges.bottom < whole.height - 6 * MARGIN;
  const padding = (side: keyof typeof edges) => (leavesRoom ? edges[side] : 0) + MARGIN;
  return { top: padding('top'), right: padding('right'), bottom: padding('bottom'), left: padding('left') };
}

/** The first and the last column of pixels that no panel covers. */
export function uncoveredWidth(map: MapLibre): [left: number, right: number] {
  const { left, right } = coveredEdges(map);
  return [left - MARGIN, map.getContainer().clientWidth - right + MARGIN];
}

export function visibleBounds(map: MapLibre): Bounds {
  const { top, right, bottom, left } = coveredEdges(map);
  const { clientWidth, clientHeight } = map.getContainer();
  const corners = [left - MARGIN, clientWidth - right + MARGIN].flatMap((x) =>
    [top - MARGIN, clientHeight - bottom + MARGIN].map((y) => map.unproject([x, y])),
  );
  const [lons, lats] = [corners.map(({ lng }) => lng), corners.map(({ lat }) => lat)];
  return [Math.min(...lons), Math.min(...lats), Math.max(...lons), Math.max(...lats)];
}

function fit(map: MapLibre, [west, south, east, north]: Bounds, options: FitBoundsOptions = {}): void {
  const within = (lat: number) => Math.max(-MERCATOR_LIMIT, Math.min(MERCATOR_LIMIT, lat));
  map.fitBounds([west, within(south), east, within(north)], {
    padding: coveredEdges(map),
    maxZoom: MOST_ZOOM,
    duration: 600,
    linear: true,
    ...FLAT,
    ...options,
  });
}

/** Fits the bounds again above the legend, but only if the legend would hide one of the top spots. */
function clearLegend(map: MapLibre, bounds: Bounds): void {
  const legend = document.querySelector('.legend')?.getBoundingClientRect();
  const whole = map.getContainer().getBoundingClientRect();
  if (!legend?.width || legend.top >= whole.bottom) return;
  const { analysis } = shownView(get()) ?? {};
  const found = analysis === 'spots' || analysis === 'sites' || analysis === 'change' ? get().found[analysis] : null;
  const hidesOne = found?.rows.slice(0, LEADING_SPOTS).some(({ centre: [lon, lat] }) => {
    const { x, y } = map.project([lon + 360 * Math.round((map.getCenter().lng - lon) / 360), lat]);
    return whole.left + x > legend.left - MARGIN && whole.top + y > legend.top - LEGEND_GROWTH;
  });
  const padding = { ...coveredEdges(map), bottom: whole.bottom - legend.top + LEGEND_GROWTH };
  if (hidesOne && padding.top + padding.bottom < 0.65 * whole.height) fit(map, bounds, { padding, animate: false });
}

function showTilted(map: MapLibre): void {
  const floor = shownView(get())?.floor?.(get().results);
  if (!floor) return;
  const [west, south, east, north] = floor;
  const covered = coveredEdges(map);
  const edges = { ...covered, left: covered.left + SIDE_LABELS };
  const flat = map.cameraForBounds([west, Math.max(south, -MERCATOR_LIMIT), east, Math.min(north, MERCATOR_LIMIT)], {
    padding: edges,
  });
  const height = map.getContainer().clientHeight - edges.top - edges.bottom;
  map.easeTo({
    ...TILTED,
    center: [(west + east) / 2, (south + north) / 2],
    zoom: (flat?.zoom ?? map.getZoom()) - 1.05,
    // Place the base of the 3D view low on the screen, to leave room for what is drawn above it.
    offset: [(edges.left - edges.right) / 2, (edges.top - edges.bottom) / 2 + height * 0.24],
    duration: 700,
  });
}

/** Returns the bounds if they were fitted without a flight, so that the legend can be checked against them. */
function goTo(map: MapLibre, { bounds: given, mode }: NonNullable<State['destination']>): Bounds | null {
  const [west, south, east, north] = visibleBounds(map);
  // Shift the bounds to the copy of the world that is nearest to the view.
  const turn = 360 * Math.round((west + east - given[0] - given[2]) / 720);
  const bounds: Bounds = [given[0] + turn, given[1], given[2] + turn, given[3]];
  const overlaps = bounds[0] < east && bounds[2] > west && bounds[1] < north && bounds[3] > south;
  if (mode === 'restore' && overlaps) return null;
  const isInSight = bounds[0] >= west && bounds[2] <= east && bounds[1] >= south && bounds[3] <= north;
  // The zoom levels to add for the target to span a sixtieth of the view.
  const zoomIn = Math.log2((east - west) / 60 / Math.max(bounds[2] - bounds[0], 1e-6));
  if (shownView(get())?.floor) showTilted(map);
  else if (mode !== 'reveal') fit(map, bounds, { animate: mode === 'fly' });
  else if (zoomIn > 0) fit(map, bounds, { maxZoom: Math.min(MOST_ZOOM + 2, map.getZoom() + zoomIn + 1) });
  else if (!isInSight) fit(map, bounds, { maxZoom: map.getZoom() });
  return mode === 'fit' || mode === 'restore' ? bounds : null;
}

/** Keeps the camera and the store in sync. MapLibre itself skips animations for users who prefer reduced motion. */
export function steerCamera(map: MapLibre): () => void {
  let reported: Camera | null = get().camera;
  let last = shownView(get());
  /** The bounds that were last fitted, until the camera moves again. */
  let fitted: Bounds | null = null;
  map.on('movestart', () => {
    fitted = null;
  });
  map.on('moveend', () => {
    if (!shownView(get())) return;
    const centre = map.getCenter();
    const { lng, lat } = Math.abs(centre.lng) > 180 ? centre.wrap() : centre;
    reported = { lon: lng, lat, zoom: map.getZoom(), bearing: map.getBearing(), pitch: map.getPitch() };
    set({ camera: reported });
  });
  // Wait one frame, so that the panels have been laid out before they are measured.
  const afterLayout = (move: () => void) => requestAnimationFrame(move);
  const stops = [
    watch(
      ({ camera }) => [camera],
      ({ camera }) => camera && camera !== reported && map.jumpTo(optionsOf(camera)),
    ),
    watch(
      (state) => [shownView(state)],
      (state) => {
        const view = shownView(state);
        const focus = last?.focus(state.results);
        if (view?.floor && !last?.floor && map.getPitch() === 0) afterLayout(() => showTilted(map));
        if (!view?.floor && last?.floor) afterLayout(() => (focus ? fit(map, focus) : map.easeTo(FLAT)));
        last = view;
      },
    ),
    watch(
      ({ destination }) => [destination],
      ({ destination }) =>
        destination &&
        afterLayout(() => {
          fitted = goTo(map, destination);
          if (fitted) clearLegend(map, fitted);
        }),
    ),
    // The spots arrive after the first fit.
    watch(
      ({ found }) => [found.spots],
      () => afterLayout(() => fitted && clearLegend(map, fitted)),
    ),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}
