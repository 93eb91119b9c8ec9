// Synthetic years of crashes in a town, whose columns change from year to year.
import { seededRandom } from '../../src/engine/sample/random.ts';

/** A third of the crashes are at one junction. Each also has an end, a little to the north-east. */
export function crashesOf(year, { at = [-86.53, 39.16], rows = 300, more = [], scale = 1 } = {}) {
  const random = seededRandom(year * 7 + Math.round(at[0]));
  const lines = Array.from({ length: rows }, (_, row) => {
    const spread = row % 3 === 0 ? 0.001 : 0.06;
    const [lon, lat] = at.map((middle) => middle + spread * (random() - 0.5));
    const time = new Date(Date.UTC(year, 0, 1) + random() * 364 * 86_400_000).toISOString().slice(0, 19);
    const places = [lon, lat, lon + 0.02, lat + 0.01].map((degrees) => (degrees * scale).toFixed(5));
    return [
      ...more.map(() => (random() < 0.5 ? 'wet' : 'dry')),
      time,
      ...places,
      random() < 0.4 ? 'bike' : 'car',
      row % 4,
    ];
  });
  const header = [...more, 'time', 'start_lng', 'start_lat', 'end_lng', 'end_lat', 'kind', 'hurt'];
  return `${[header, ...lines].join('\n')}\n`;
}
