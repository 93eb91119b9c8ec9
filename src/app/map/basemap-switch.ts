import type { Map as MapLibre, StyleSpecification } from 'maplibre-gl';
import { shownTheme } from '../state/derived.ts';
import { get, set, watch } from '../state/store.ts';
import { bundledStyle, onlineStyleUrl, showsCoast } from './basemap.ts';
import { watchTiles } from './tile-health.ts';

/** From this zoom on a coast is seldom in view, so the bundled basemap is reported to lack streets. */
const STREET_ZOOM = 13;

async function fetchStyle(url: string, signal: AbortSignal): Promise<StyleSpecification | null> {
  try {
    const style: StyleSpecification = await (await fetch(url, { signal, credentials: 'omit' })).json();
    return style.version === 8 && style.layers.length > 0 ? style : null;
  } catch {
    // Being offline is not an error: the bundled basemap stays.
    return null;
  }
}

/** Starts on the bundled basemap, moves to the online one once that answers, and comes back if it stops answering. */
export function keepBasemap(map: MapLibre): () => void {
  let fetching = new AbortController();
  let shown = '';
  let isFetching = false;
  let stopWatchingTiles = () => {};
  const reportMissingDetail = () => {
    const [{ lng, lat }, zoom] = [map.getCenter().wrap(), map.getZoom()];
    const lacks = !showsCoast(lng, lat, zoom) ? 'coasts or streets' : zoom >= STREET_ZOOM ? 'streets' : null;
    const basemapLacks = shown === 'online' || isFetching ? null : lacks;
    if (basemapLacks !== get().basemapLacks) set({ basemapLacks });
  };
  map.on('moveend', reportMissingDetail);
  const show = (name: string, style: StyleSpecification) => {
    if (name !== shown) map.setStyle(style, { diff: false });
    shown = name;
    map.getContainer().dataset.basemap = name;
    reportMissingDetail();
  };
  const showBundled = () => {
    stopWatchingTiles();
    show(`bundled ${shownTheme(get())}`, bundledStyle(shownTheme(get())));
  };

  map.on('error', (event) => shown !== 'online' && console.error(event.error));
  const choose = async () => {
    const state = get();
    fetching.abort();
    fetching = new AbortController();
    const { signal } = fetching;
    isFetching = !state.isOffline;
    showBundled();
    const style = !state.isOffline && navigator.onLine && (await fetchStyle(onlineStyleUrl(shownTheme(state)), signal));
    if (signal.aborted) return;
    isFetching = false;
    if (!style) return reportMissingDetail();
    stopWatchingTiles = watchTiles(map, style, showBundled);
    show('online', style);
  };
  const stop = watch((state) => [shownTheme(state), state.isOffline], choose);
  const onConnected = () => shown !== 'online' && choose();
  addEventListener('online', onConnected);
  return () => {
    fetching.abort();
    stop();
    stopWatchingTiles();
    removeEventListener('online', onConnected);
    set({ basemapLacks: null });
  };
}
