// Synthetic police reports in a small town, and the definitions that their analyses are held to, sharing no code with the engine.
import fc from 'fast-check';
import { seededRandom } from '../../src/engine/sample/random.ts';

const RADIUS = 6_371_008.8;
const DEGREE = Math.PI / 180;
const FIRST_DAY = Date.UTC(2024, 0, 1);

/** Each case runs a whole analysis, so there are `share` as many as in other property tests. */
export const fewRuns = (share) => ({ numRuns: Math.ceil(share * fc.readConfigureGlobal().numRuns) });

/** By the chord between two unit vectors, where the engine uses the haversine. */
export function metresBetween(a, b) {
  const [p, q] = [a, b].map(({ lon, lat }) => [
    Math.cos(lat * DEGREE) * Math.cos(lon * DEGREE),
    Math.cos(lat * DEGREE) * Math.sin(lon * DEGREE),
    Math.sin(lat * DEGREE),
  ]);
  return 2 * RADIUS * Math.asin(Math.hypot(p[0] - q[0], p[1] - q[1], p[2] - q[2]) / 2);
}

export const dateOf = (day) => new Date(FIRST_DAY + day * 864e5).toISOString().slice(0, 10);

/** An ordinary town, one that lies across 180°, and one in the far north. */
export const MIDDLES = [
  [-86.53, 39.16],
  [180, -16.8],
  [15.6, 78.2],
];

/** The position so many metres east and north of a town's middle. */
export function positionAt([lon, lat], east, north) {
  const x = lon + east / (RADIUS * DEGREE * Math.cos(lat * DEGREE));
  return { lon: Number((x > 180 ? x - 360 : x).toFixed(6)), lat: Number((lat + north / (RADIUS * DEGREE)).toFixed(6)) };
}

/** Eight by eight zones cover the ordinary town. Their edges have more decimals than a position, so none lies on one. */
const WARDS = { across: 8, west: -86.5450005, south: 39.1480005, width: 0.004, height: 0.0032 };

function zoneAt({ lon, lat }) {
  const { across, west, south, width, height } = WARDS;
  return 1 + Math.floor((lon - west) / width) + across * Math.floor((lat - south) / height);
}

export const ZONES = JSON.stringify({
  type: 'FeatureCollection',
  features: Array.from({ length: WARDS.across ** 2 }, (_, at) => {
    const { across, west, south, width, height } = WARDS;
    const corner = (right, top) => [
      west + width * ((at % across) + right),
      south + height * (Math.floor(at / across) + top),
    ];
    return {
      type: 'Feature',
      properties: { LocationID: at + 1, name: `Ward ${at + 1}` },
      geometry: {
        type: 'Polygon',
        coordinates: [[corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1), corner(0, 0)]],
      },
    };
  }),
});

/**
 * `size` incidents in a square of `side` metres. Four in ten lie around three knots, one of which is a single point and
 * one of which is busy only in the last week. Each has up to `victims` rows, which may differ in all but position and time.
 */
export function reportsOf({ seed, size, middle = MIDDLES[0], side = 2000, days = 140, victims = 1, junctions = 0 }) {
  const random = seededRandom(seed);
  const [below, within] = [(limit) => Math.floor(limit * random()), (metres) => metres * (random() - 0.5)];
  const anywhere = () => [within(side), within(side)];
  const [knots, points] = [[[0, 0], anywhere(), anywhere()], Array.from({ length: junctions }, anywhere)];
  const rows = [];
  for (let incident = 0; incident < size; incident++) {
    const knot = random() < 0.4 ? [0, 0, 0, 1, 1, 2][below(6)] : -1;
    const spread = junctions > 0 ? 0 : [300, 0, 100][knot];
    const [east, north] =
      knot >= 0 ? knots[knot].map((metres) => metres + within(spread)) : (points[below(junctions)] ?? anywhere());
    // The first two incidents fix the ends of the period.
    const day = [0, days - 1][incident] ?? (knot === 2 ? days - 1 - below(7) : below(days));
    const time = `${dateOf(day)}T${new Date(1000 * below(86_400)).toISOString().slice(11, 19)}`;
    const position = positionAt(middle, east, north);
    const streets = [`Mill Lane ${Math.round(20 + east / 100)}`, `Park Road ${Math.round(20 + north / 100)}`];
    for (let left = 1 + below(victims); left > 0; left--)
      rows.push({
        ...{ id: rows.length, report: `R${incident}`, ...position, time, day },
        ...{ street: streets[below(2)], beat: `B${Math.floor(2 + (2.5 * east) / side)}`, zone: zoneAt(position) },
        ...{ kind: ['theft', 'assault', 'fraud'][below(3)], hurt: below(4), loss: below(1000) / 10 },
      });
  }
  return rows;
}

const COLUMNS = 'id,report,lon,lat,time,street,beat,kind,hurt,loss'.split(',');

export const tableOf = (rows, columns = COLUMNS) =>
  `${[columns, ...rows.map((row) => columns.map((column) => row[column] ?? ''))].join('\n')}\n`;

export const idTableOf = (rows) =>
  tableOf(
    rows.map((row) => ({ ...row, LocationID: row.zone })),
    ['id', 'LocationID', 'time', 'beat', 'kind'],
  );

export const featuresOf = (rows) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: rows.map(({ lon, lat, day, zone, ...properties }) => ({
      type: 'Feature',
      properties,
      geometry: { type: 'Point', coordinates: [lon, lat] },
    })),
  });

export const incidentsIn = (rows) => new Set(rows.map(({ lon, lat, time }) => `${lon} ${lat} ${time}`)).size;

export const sumOf = (rows, amountOf) => rows.reduce((sum, row) => sum + amountOf(row), 0);

export function shuffled(rows, seed) {
  const random = seededRandom(seed);
  return rows
    .map((row) => [random(), row])
    .sort(([a], [b]) => a - b)
    .map(([, row]) => row);
}

/** The rows in a new order, dealt among some files. */
export function dealt(rows, seed, count, write = tableOf) {
  const all = shuffled(rows, seed);
  const fileOf = (file) => [`part${file}.csv`, write(all.filter((_, at) => at % count === file))];
  return Object.fromEntries(Array.from({ length: count }, (_, file) => fileOf(file)));
}
