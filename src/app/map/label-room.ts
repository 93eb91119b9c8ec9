// Keeps MapLibre's basemap labels clear of deck.gl's result labels, by putting invisible icons under the latter.
import type { Feature } from 'geojson';
import type { GeoJSONSource, Map as MapLibre } from 'maplibre-gl';

export interface Room {
  position: number[];
  /** The offset from `position` to the label's centre. It and `width` are in pixels. */
  offset: [number, number];
  width: number;
}

const ID = 'label-room';
const SIDE = 18;

function squaresOf({ position, offset: [x, y], width }: Room): Feature[] {
  const span = Math.max(0, width - SIDE);
  const gaps = Math.ceil(span / SIDE);
  return Array.from({ length: gaps + 1 }, (_, at) => ({
    type: 'Feature',
    geometry: { type: 'Point', coordinates: position },
    properties: { offset: [x - span / 2 + (span * at) / (gaps || 1), y] },
  }));
}

/** Call after a style has loaded. Returns a function that sets the labels which the basemap must keep clear of. */
export function roomKeeper(map: MapLibre): (rooms: Room[]) => void {
  if (!map.hasImage(ID)) map.addImage(ID, { width: SIDE, height: SIDE, data: new Uint8Array(4 * SIDE * SIDE) });
  map.addSource(ID, { type: 'geojson', data: { type: 'FeatureCollection', features: [] } });
  map.addLayer({
    id: ID,
    type: 'symbol',
    source: ID,
    layout: { 'icon-image': ID, 'icon-offset': ['get', 'offset'], 'icon-allow-overlap': true, 'icon-padding': 0 },
  });
  let kept = '[]';
  return (rooms) => {
    const key = JSON.stringify(rooms);
    if (key === kept) return;
    kept = key;
    map.getSource<GeoJSONSource>(ID)?.setData({ type: 'FeatureCollection', features: rooms.flatMap(squaresOf) });
  };
}
