// New York's labels and landmarks for the bundled basemap. Positions are approximate, and no result uses them.
import type { Feature, FeatureCollection, Geometry, Position } from 'geojson';

import { type Bounds, holds } from '../../engine/base/geometry.ts';
import type { Town } from '../../engine/base/towns/in-view.ts';

/** Where the bundled coast is detailed. */
export const SURVEYED: Bounds = [-75.7, 38.75, -71.75, 41.7];

/** From this zoom on, the labels below replace the town names within New York City. */
const CITY_ZOOM = 9;
const CITY: Bounds = [-74.05, 40.54, -73.7, 40.9];

export type PlaceKind = 'city' | 'borough' | 'neighbourhood' | 'airport' | 'park' | 'water';

/** A label shows from its zoom on, and lower zooms win where labels collide. */
type Place = [name: string, lon: number, lat: number, zoom: number];

const PLACES: Record<PlaceKind, Place[]> = {
  city: [
    ['Newark', -74.172, 40.736, 9],
    ['Yonkers', -73.87, 40.94, 9],
    ['Paterson', -74.172, 40.917, 9],
    ['Hempstead', -73.619, 40.706, 9],
    ['Jersey City', -74.066, 40.722, 10],
    ['Elizabeth', -74.211, 40.664, 10],
    ['Hoboken', -74.033, 40.745, 11],
  ],
  borough: [
    ['Manhattan', -73.972, 40.772, 9],
    ['Brooklyn', -73.945, 40.645, 9],
    ['Queens', -73.815, 40.715, 9],
    ['The Bronx', -73.868, 40.852, 9],
    ['Staten Island', -74.148, 40.585, 9],
  ],
  neighbourhood: [
    ['Midtown', -73.982, 40.756, 11],
    ['Financial District', -74.009, 40.7075, 11],
    ['Harlem', -73.945, 40.811, 11],
    ['Williamsburg', -73.955, 40.712, 11],
    ['Astoria', -73.92, 40.766, 11],
    ['Flushing', -73.825, 40.762, 11],
    ['Jamaica', -73.795, 40.7, 11],
    ['Flatbush', -73.957, 40.635, 11],
    ['Bay Ridge', -74.026, 40.628, 11],
    ['Coney Island', -73.98, 40.577, 11],
    ['Washington Heights', -73.937, 40.845, 11],
    ['Upper West Side', -73.977, 40.788, 12],
    ['Upper East Side', -73.957, 40.772, 12],
    ['Hell’s Kitchen', -73.992, 40.764, 12],
    ['Chelsea', -74, 40.7465, 12],
    ['Murray Hill', -73.977, 40.747, 12],
    ['Greenwich Village', -74.001, 40.7335, 12],
    ['East Village', -73.982, 40.7265, 12],
    ['SoHo', -74.001, 40.7235, 12],
    ['Lower East Side', -73.985, 40.7155, 12],
    ['East Harlem', -73.94, 40.7955, 12],
    ['Long Island City', -73.943, 40.747, 12],
    ['Greenpoint', -73.95, 40.729, 12],
    ['Downtown Brooklyn', -73.986, 40.693, 12],
    ['Park Slope', -73.981, 40.672, 12],
    ['Bedford-Stuyvesant', -73.941, 40.687, 12],
    ['Bushwick', -73.918, 40.696, 12],
    ['Sunnyside', -73.92, 40.742, 12],
    ['Jackson Heights', -73.884, 40.753, 12],
    ['Forest Hills', -73.847, 40.719, 12],
    ['Mott Haven', -73.92, 40.81, 12],
    ['Tribeca', -74.009, 40.718, 13],
    ['Gramercy', -73.984, 40.737, 13],
    ['Times Square', -73.9855, 40.758, 13],
    ['Penn Station', -73.9935, 40.7506, 13],
    ['Grand Central', -73.9772, 40.7527, 13],
    ['Javits Center', -74.0023, 40.7577, 13],
  ],
  airport: [
    ['JFK Airport', -73.783, 40.645, 9],
    ['LaGuardia Airport', -73.874, 40.773, 10],
    ['Newark Airport', -74.175, 40.69, 10],
  ],
  park: [
    ['Central Park', -73.9665, 40.781, 12],
    ['Prospect Park', -73.969, 40.662, 12],
  ],
  water: [
    ['Upper Bay', -74.045, 40.668, 11],
    ['Lower Bay', -74.05, 40.54, 10],
    ['Long Island Sound', -73, 41.09, 8],
    ['Hudson River', -74.004, 40.7715, 12],
    ['East River', -73.967, 40.7335, 12],
  ],
};

// Shapes are flat lists of lon, lat pairs.
const PARKS = [
  // Central Park
  [-73.9816, 40.7681, -73.9731, 40.7645, -73.9493, 40.7968, -73.9581, 40.8005, -73.9816, 40.7681],
  // Prospect Park
  [
    -73.9701, 40.673, -73.9686, 40.6722, -73.9625, 40.663, -73.9619, 40.655, -73.9718, 40.6508, -73.9734, 40.6535,
    -73.9744, 40.658, -73.9797, 40.6611, -73.9701, 40.673,
  ],
];

const RUNWAYS = [
  // JFK
  [-73.7856, 40.622, -73.7633, 40.6505],
  [-73.7703, 40.6254, -73.7549, 40.6452],
  [-73.7902, 40.6578, -73.7593, 40.6437],
  [-73.8167, 40.6484, -73.7718, 40.628],
  // LaGuardia
  [-73.8841, 40.7692, -73.8707, 40.7854],
  [-73.8785, 40.7823, -73.8571, 40.7721],
  // Newark
  [-74.1794, 40.6754, -74.1622, 40.7026],
  [-74.1742, 40.6776, -74.1585, 40.7023],
  [-74.1807, 40.7028, -74.1565, 40.7012],
];

// Brooklyn, Manhattan, Williamsburg, Queensboro, George Washington and Verrazzano-Narrows.
const BRIDGES = [
  [-74.0012, 40.7094, -73.9925, 40.7025],
  [-73.993, 40.7112, -73.9884, 40.7026],
  [-73.9775, 40.7153, -73.9665, 40.7119],
  [-73.9605, 40.7594, -73.9485, 40.7543],
  [-73.9625, 40.853, -73.944, 40.8499],
  [-74.056, 40.6033, -74.034, 40.6097],
];

function positions(run: number[]): Position[] {
  return run.flatMap((lon, i) => (i % 2 === 0 ? [[lon, run[i + 1]]] : []));
}

function feature(geometry: Geometry, properties: Feature['properties']): Feature {
  return { type: 'Feature', geometry, properties };
}

export const labels: FeatureCollection = {
  type: 'FeatureCollection',
  features: Object.entries(PLACES).flatMap(([kind, places]) =>
    places.map(([name, lon, lat, zoom]) => feature({ type: 'Point', coordinates: [lon, lat] }, { kind, name, zoom })),
  ),
};

const NAMES = new Set(labels.features.map(({ properties }) => properties?.name));

/** Labels for the towns that the fixed labels above do not already name at this zoom. */
export function townLabels(towns: Town[], zoom: number): FeatureCollection {
  const isNamed = ({ name, lon, lat }: Town) =>
    zoom >= CITY_ZOOM && (holds(CITY, lon, lat) || (holds(SURVEYED, lon, lat) && NAMES.has(name)));
  return {
    type: 'FeatureCollection',
    features: towns
      .filter((town) => !isNamed(town))
      .map(({ name, lon, lat }, rank) => feature({ type: 'Point', coordinates: [lon, lat] }, { name, rank })),
  };
}

export const landmarks: FeatureCollection = {
  type: 'FeatureCollection',
  features: [
    feature({ type: 'MultiPolygon', coordinates: PARKS.map((park) => [positions(park)]) }, { kind: 'park' }),
    feature({ type: 'MultiLineString', coordinates: RUNWAYS.map(positions) }, { kind: 'runway' }),
    feature({ type: 'MultiLineString', coordinates: BRIDGES.map(positions) }, { kind: 'bridge' }),
  ],
};
