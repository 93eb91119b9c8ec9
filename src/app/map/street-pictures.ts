// Pictures of the online street map for the report, drawn on a map of their own that nobody sees.
import { Map as MapLibre } from 'maplibre-gl';
import type { StreetPictures, StreetView } from '../../engine/output/report/map-plan.ts';
import { onlineStyleUrl } from './basemap.ts';

/** After this the report is saved with the pictures that there are. */
const PATIENCE_MS = 12_000;
const PIXEL_RATIO = 2;
const QUALITY = 0.75;
const USUAL_CREDIT = 'OpenFreeMap © OpenMapTiles Data from OpenStreetMap';

const sizeOf = ({ width, height }: StreetView) => ({ width: `${width}px`, height: `${height}px` });

function creditOf(map: MapLibre): string {
  const credits = Object.keys(map.getStyle().sources).flatMap((id) => map.getSource(id)?.attribution ?? []);
  const textOf = (markup: string) => new DOMParser().parseFromString(markup, 'text/html').body.textContent;
  return [...new Set(credits)].map(textOf).join(' ').trim() || USUAL_CREDIT;
}

/** Null if no view could be drawn. A view with a tile missing gets no picture, since a hole would pass for open ground. */
export async function streetPictures(views: StreetView[]): Promise<StreetPictures | null> {
  const container = document.body.appendChild(document.createElement('div'));
  Object.assign(container.style, { position: 'fixed', top: '0', visibility: 'hidden', ...sizeOf(views[0]) });
  const pictures: StreetPictures['pictures'] = [];
  let opened: MapLibre | undefined;
  try {
    const map = new MapLibre({
      container,
      // Paper is light, whatever the page's theme.
      style: onlineStyleUrl('light'),
      center: views[0].centre,
      zoom: Math.max(0, views[0].zoom),
      pixelRatio: PIXEL_RATIO,
      interactive: false,
      attributionControl: false,
      trackResize: false,
      fadeDuration: 0,
      canvasContextAttributes: { preserveDrawingBuffer: true },
    });
    opened = map;
    let hasStyle = false;
    const failed = new Set<string>();
    map.once('style.load', () => {
      hasStyle = true;
    });
    const givenUp = new Promise<false>((resolve) => {
      setTimeout(resolve, PATIENCE_MS, false);
      map.on('error', (event) => {
        if (!hasStyle) resolve(false);
        if ('sourceId' in event) failed.add(String(event.sourceId));
      });
    });
    for (const view of views) {
      Object.assign(container.style, sizeOf(view));
      map.resize().jumpTo({ center: view.centre, zoom: view.zoom }).triggerRepaint();
      if (!(await Promise.race([map.once('idle'), givenUp]))) break;
      // The map keeps within the world, so a view of most of it may have been moved.
      const isInPlace =
        Math.abs(map.getZoom() - view.zoom) < 1e-3 && Math.abs(map.getCenter().lat - view.centre[1]) < 1e-3;
      pictures.push(isInPlace && failed.size === 0 ? map.getCanvas().toDataURL('image/jpeg', QUALITY) : null);
      // A failed tile is not asked for again by itself, and the next view may need it too.
      for (const source of failed) map.refreshTiles(source);
      failed.clear();
    }
    return pictures.some(Boolean) ? { pictures, credit: creditOf(map) } : null;
  } catch {
    // The browser may have no second WebGL context to give, and the report is whole without the streets.
    return null;
  } finally {
    opened?.remove();
    container.remove();
  }
}
