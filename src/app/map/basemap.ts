// The two basemaps: one that ships with the page and needs no network, and the online one that may replace it.
import type {
  ExpressionSpecification,
  GeoJSONSourceSpecification,
  LayerSpecification,
  StyleSpecification,
  SymbolLayerSpecification,
} from 'maplibre-gl';
import { holds, ringOf } from '../../engine/base/geometry.ts';
import { labels, landmarks, type PlaceKind, SURVEYED } from './places.ts';

type Theme = 'light' | 'dark';

// Close to OpenFreeMap's colours, so that switching is smooth, and almost grey, so that only data has colour.
export const LIGHT = {
  water: '#c9d1d6',
  land: '#f4f4f1',
  shore: '#b9c2c8',
  park: '#dfe6da',
  runway: '#dcdcda',
  border: '#c3bfc0',
  text: '#4a5057',
  quietText: '#646b73',
  waterText: '#586b7a',
};

export const DARK: typeof LIGHT = {
  water: '#0d1014',
  land: '#1f2226',
  shore: '#30353b',
  park: '#232d27',
  runway: '#33373c',
  border: '#43474e',
  text: '#b9bec5',
  quietText: '#969ca4',
  waterText: '#71828f',
};

// With no `glyphs` URL, MapLibre draws letters from the page's fonts. It reads weight and slant from the first name.
const REGULAR = ['Inter Variable', 'sans-serif'];
const MEDIUM = ['Inter Medium', ...REGULAR];
const ITALIC = ['Inter Italic', ...REGULAR];

export const TOWN_DOT = 'town-dot';
const LEADING_TOWNS = 5;
/** Label anchors and offsets, in ems. Clearing a rank badge moves a name far, so that is not done on a world map. */
const BESIDE = ['top', [0, 0.4], 'bottom', [0, -0.4], 'left', [0.6, 0], 'right', [-0.6, 0]];
const CLEAR_OF_RANK = ['top-right', [0, 1.5], 'bottom-right', [0, -1.5]];

const CREDITS = [
  '<a href="https://www.naturalearthdata.com" target="_blank" rel="noopener">Natural Earth</a>',
  '<a href="https://www.geonames.org" target="_blank" rel="noopener">GeoNames</a>',
  'NYC Planning',
  '© <a href="https://www.openstreetmap.org/copyright" target="_blank" rel="noopener">OpenStreetMap</a> contributors',
].join(', ');

/** The world's coast is simplified by about 4 km. It fades out between these zooms, as that grows from 5 to 13 px. */
const COAST_FADES = [6.6, 8];

export function showsCoast(lon: number, lat: number, zoom: number): boolean {
  return zoom < (COAST_FADES[0] + COAST_FADES[1]) / 2 || holds(SURVEYED, lon, lat);
}

function bundledFile(name: string): GeoJSONSourceSpecification {
  // MapLibre's worker would resolve a relative address against its own script, not the page.
  return { type: 'geojson', data: new URL(`basemap/${name}.json`, document.baseURI).href, attribution: CREDITS };
}

function byZoom(...stops: number[]): ExpressionSpecification {
  return ['interpolate', ['linear'], ['zoom'], ...stops];
}

function isKind(kind: string): ExpressionSpecification {
  return ['==', ['get', 'kind'], kind];
}

function groundLayers(colours: typeof LIGHT): LayerSpecification[] {
  const veiled = byZoom(COAST_FADES[0], 0, COAST_FADES[1], 1);
  return [
    { id: 'water', type: 'background', paint: { 'background-color': colours.water } },
    {
      id: 'bridges',
      type: 'line',
      source: 'landmarks',
      minzoom: 10,
      filter: isKind('bridge'),
      paint: { 'line-color': colours.land, 'line-width': byZoom(10, 0.8, 15, 5) },
    },
    { id: 'land', type: 'fill', source: 'land', paint: { 'fill-color': colours.land } },
    {
      id: 'shore',
      type: 'line',
      source: 'land',
      layout: { 'line-join': 'round' },
      paint: { 'line-color': colours.shore, 'line-width': byZoom(2, 0.3, 12, 0.8) },
    },
    {
      id: 'veil',
      type: 'fill',
      source: 'unsurveyed',
      minzoom: COAST_FADES[0],
      paint: { 'fill-color': colours.land, 'fill-opacity': veiled, 'fill-antialias': false },
    },
    // Blur the edge of the detailed area, since a sharp edge in the sea would look like a coast.
    {
      id: 'veil-edge',
      type: 'line',
      source: 'surveyed',
      minzoom: COAST_FADES[0],
      paint: { 'line-color': colours.land, 'line-opacity': veiled, 'line-width': 90, 'line-blur': 45 },
    },
    { id: 'parks', type: 'fill', source: 'landmarks', filter: isKind('park'), paint: { 'fill-color': colours.park } },
    {
      id: 'runways',
      type: 'line',
      source: 'landmarks',
      minzoom: 9,
      filter: isKind('runway'),
      paint: { 'line-color': colours.runway, 'line-width': byZoom(9, 1, 12, 3, 15, 14) },
    },
    {
      id: 'borough-borders',
      type: 'line',
      source: 'boroughs',
      minzoom: 9,
      paint: { 'line-color': colours.border, 'line-width': 0.8, 'line-dasharray': [3, 3] },
    },
    // Country and state borders are too coarse to show at the scale of a city, so they fade out by zoom 8.
    {
      id: 'state-borders',
      type: 'line',
      source: 'states',
      minzoom: 2,
      maxzoom: 8,
      paint: { 'line-color': colours.border, 'line-width': 0.6, 'line-opacity': byZoom(2, 0, 3, 0.7, 7, 0.7, 8, 0) },
    },
    {
      id: 'country-borders',
      type: 'line',
      source: 'countries',
      maxzoom: 8,
      layout: { 'line-join': 'round' },
      paint: {
        'line-color': colours.border,
        'line-width': byZoom(1, 0.5, 6, 1.2),
        'line-opacity': byZoom(7, 1, 8, 0),
      },
    },
  ];
}

function labelLayers(colours: typeof LIGHT): SymbolLayerSpecification[] {
  const layer = (kind: PlaceKind, colour: string, layout: SymbolLayerSpecification['layout']) =>
    ({
      id: `${kind}-labels`,
      type: 'symbol',
      source: 'labels',
      filter: ['all', isKind(kind), ['>=', ['zoom'], ['get', 'zoom']]],
      layout: {
        'text-field': ['get', 'name'],
        'text-font': REGULAR,
        'text-size': byZoom(10, 10.5, 14, 13),
        'text-max-width': 7,
        'text-padding': 4,
        'symbol-sort-key': ['get', 'zoom'],
        ...layout,
      },
      paint: {
        'text-color': colour,
        'text-halo-color': kind === 'water' ? colours.water : colours.land,
        'text-halo-width': 1.4,
      },
    }) satisfies SymbolLayerSpecification;

  const isLeading: ExpressionSpecification = ['<', ['get', 'rank'], LEADING_TOWNS];
  const towns: SymbolLayerSpecification = {
    id: 'town-labels',
    type: 'symbol',
    source: 'towns',
    layout: {
      'text-field': ['get', 'name'],
      'text-font': REGULAR,
      'text-size': ['case', isLeading, 13, 11.5],
      'text-max-width': 8,
      'symbol-sort-key': ['get', 'rank'],
      'text-variable-anchor-offset': [
        'step',
        ['zoom'],
        ['literal', BESIDE],
        4,
        ['literal', [...BESIDE, ...CLEAR_OF_RANK]],
      ],
      'icon-image': TOWN_DOT,
      'icon-allow-overlap': true,
      'icon-ignore-placement': true,
    },
    paint: {
      'text-color': ['case', isLeading, colours.text, colours.quietText],
      'text-halo-color': colours.land,
      'text-halo-width': 2,
      // Hide the dot at high zoom, where it would look like an event.
      'icon-opacity': byZoom(9, 1, 10, 0),
    },
  };

  // Later layers win where labels collide.
  return [
    towns,
    layer('water', colours.waterText, { 'text-font': ITALIC, 'text-max-width': 4 }),
    layer('park', colours.quietText, { 'text-font': ITALIC, 'text-max-width': 4 }),
    layer('neighbourhood', colours.quietText, {}),
    layer('airport', colours.quietText, {}),
    layer('city', colours.text, { 'text-size': byZoom(10, 12, 14, 14) }),
    {
      ...layer('borough', colours.text, {
        'text-font': MEDIUM,
        'text-size': byZoom(9, 10, 12, 14),
        'text-transform': 'uppercase',
        'text-letter-spacing': 0.1,
      }),
      maxzoom: 12,
    },
  ];
}

/** Loads files only from the page's own folder. Symbol layers come last, so that data can be drawn below them. */
export function bundledStyle(theme: Theme): StyleSpecification {
  const colours = theme === 'dark' ? DARK : LIGHT;
  return {
    version: 8,
    name: `Bundled ${theme}`,
    sources: {
      land: bundledFile('land'),
      countries: bundledFile('countries'),
      states: bundledFile('states'),
      boroughs: bundledFile('boroughs'),
      landmarks: { type: 'geojson', data: landmarks },
      surveyed: { type: 'geojson', data: { type: 'LineString', coordinates: ringOf(SURVEYED) } },
      unsurveyed: {
        type: 'geojson',
        data: { type: 'Polygon', coordinates: [ringOf([-180, -90, 180, 90]), ringOf(SURVEYED).reverse()] },
      },
      towns: { type: 'geojson', data: { type: 'FeatureCollection', features: [] } },
      labels: { type: 'geojson', data: labels },
    },
    layers: [...groundLayers(colours), ...labelLayers(colours)],
  };
}

export function onlineStyleUrl(theme: Theme): string {
  return `https://tiles.openfreemap.org/styles/${theme === 'dark' ? 'dark' : 'positron'}`;
}
