// Synthetic districts with known truth.
import { ringOf } from '../../src/engine/base/geometry.ts';
import { seededRandom, WeightedChoice } from '../../src/engine/sample/random.ts';

const ACROSS = 12;
const cornerOf = (at) => [10 + (at % ACROSS) / 100, 50 + Math.floor(at / ACROSS) / 100];
const isIn = (at, column, row) => Math.abs((at % ACROSS) - column) <= 1 && Math.abs(Math.floor(at / ACROSS) - row) <= 1;

/** Around district 39 there are many people. Around district 104 each person has many events. */
const people = (at) => (isIn(at, 3, 3) ? 8000 : 1000);
export const plantedRisk = (at) => (at === 104 ? 6 : isIn(at, 8, 8) ? 4 : 1);

export const DISTRICTS = Array.from({ length: ACROSS ** 2 }, (_, at) => {
  const [[west, south], [east], [, north]] = [cornerOf(at), [10 + ((at % ACROSS) + 1) / 100], cornerOf(at + ACROSS)];
  return {
    type: 'Feature',
    properties: { id: 500 + at, name: `District ${at}`, people: people(at) },
    geometry: { type: 'Polygon', coordinates: [ringOf([west, south, east, north])] },
  };
});

export const collectionOf = (features) => JSON.stringify({ type: 'FeatureCollection', features });

/** Twelve weeks of events, as many in each district as its people and its risk call for. */
export function districtEvents(seed, risk = plantedRisk, length = 12_000) {
  const random = seededRandom(seed);
  const districts = new WeightedChoice(DISTRICTS.map((_, at) => people(at) * risk(at)));
  return Array.from({ length }, () => {
    const at = districts.pick(random());
    const [lon, lat] = cornerOf(at).map((edge) => Number((edge + 0.0001 + 0.0098 * random()).toFixed(6)));
    const time = new Date(Date.UTC(2024, 0) + random() * 84 * 864e5).toISOString().slice(0, 19);
    return { lon, lat, time, id: 500 + at, size: 1 + Math.floor(3 * random()) };
  });
}

export const byCoordinates = (events) =>
  `lon,lat,time,size\n${events.map(({ lon, lat, time, size }) => `${lon},${lat},${time},${size}\n`).join('')}`;
export const byIds = (events) =>
  `LocationID,time,size\n${events.map(({ id, time, size }) => `${id},${time},${size}\n`).join('')}`;
