import { useEffect, useState } from 'react';
import { RADIANS } from '../../../engine/base/geometry.ts';

/** The least that is shown from north to south, in degrees: enough to know a country by its outline. */
const LEAST_SPAN = 12;
const LAYERS = ['land', 'states', 'countries'];

type Lines = GeoJSON.Position[] | Lines[];

const isLine = (lines: Lines): lines is GeoJSON.Position[] => typeof lines[0]?.[0] === 'number';
const pathOf = (lines: Lines): string => (isLine(lines) ? `M${lines.join(' ')}` : lines.map(pathOf).join(''));

/** The bundled basemap. Without it the points and the words still stand. */
async function loadOutline(name: string): Promise<string> {
  try {
    const response = await fetch(new URL(`basemap/${name}.json`, document.baseURI));
    const { features }: { features: { geometry: { coordinates: Lines } }[] } = await response.json();
    return pathOf(features.map(({ geometry }) => geometry.coordinates));
  } catch {
    return '';
  }
}

let loading: Promise<string[]> | undefined;

/** A small map of where some points lie. */
export function Locator({ points, near }: { points: [number, number][]; near: string }) {
  const [outlines, setOutlines] = useState<string[]>([]);
  useEffect(() => {
    loading ??= Promise.all(LAYERS.map(loadOutline));
    loading.then(setOutlines);
  }, []);
  const [lons, lats] = [0, 1].map((axis) => points.map((point) => point[axis]).sort((a, b) => a - b));
  const [lon, lat] = [lons, lats].map((values) => values[values.length >> 1]);
  const squeeze = Math.max(0.2, Math.cos(lat * RADIANS));
  const reach = Math.max(...points.map(([x, y]) => Math.max(Math.abs(x - lon) * squeeze, Math.abs(y - lat))));
  const span = Math.min(120, Math.max(LEAST_SPAN, 2.4 * reach));
  return (
    <figure className="locator">
      <svg viewBox={`${-span / 2} ${-span / 2} ${span} ${span}`} role="img" aria-label={`Map of the points: ${near}`}>
        <g transform={`scale(${squeeze} -1) translate(${-lon} ${-lat})`}>
          {outlines.map((outline, at) => (
            <path key={LAYERS[at]} className={LAYERS[at]} d={outline} />
          ))}
          <path className="dots" d={points.map((point) => `M${point}h0`).join('')} />
        </g>
      </svg>
      <figcaption>
        {near}
        <small className="quiet">
          {Math.abs(lat).toFixed(3)}° {lat < 0 ? 'S' : 'N'}, {Math.abs(lon).toFixed(3)}° {lon < 0 ? 'W' : 'E'}
        </small>
      </figcaption>
    </figure>
  );
}
