// The definitions, written the slow and obvious way, sharing no code with the engine.
import { syntheticTrips } from '../../src/engine/sample/trips.ts';

export const tripsText = (options) => Buffer.concat([...syntheticTrips(options)]).toString();

/** [lon, lat, day of the month] of each pickup in the course's layout. */
export function pickupsOf(text) {
  return text
    .trim()
    .split('\n')
    .map((line) => line.split(';'))
    .map((fields) => [...fields[5].slice(1, -1).split(',').map(Number), Number(fields[1].slice(8, 10))]);
}

/** `values` maps "x,y,step" to its amount; `cells` lists the study area as [x, y, step]. */
export function bruteGiStar(cells, values, { neighbours = 'all', timeNeighbours = 'both' } = {}) {
  const study = new Set(cells.map(String));
  const n = cells.length;
  const amounts = cells.map((cell) => values.get(String(cell)) ?? 0);
  const m = amounts.reduce((a, b) => a + b) / n;
  const s = Math.sqrt(amounts.reduce((sum, value) => sum + (value - m) ** 2, 0) / n);
  return ([x, y, step]) => {
    let [sum, w] = [0, 0];
    for (const dx of [-1, 0, 1])
      for (const dy of [-1, 0, 1])
        for (const dt of timeNeighbours === 'past' ? [-1, 0] : [-1, 0, 1]) {
          const key = String([x + dx, y + dy, step + dt]);
          if (!study.has(key)) continue;
          sum += values.get(key) ?? 0;
          if (neighbours === 'all' || values.has(key)) w++;
        }
    return (sum - m * w) / (s * Math.sqrt((n * w - w * w) / (n - 1)));
  };
}

export function boxOfCells([x1, x2], [y1, y2], steps) {
  const cells = [];
  for (let step = 1; step <= steps; step++)
    for (let y = y1; y <= y2; y++) for (let x = x1; x <= x2; x++) cells.push([x, y, step]);
  return cells;
}

export function courseCellsAnswer(pickups, neighbours = 'occupied') {
  const values = new Map();
  for (const [lon, lat, day] of pickups) {
    const [x, y] = [Math.floor(lon / 0.01), Math.floor(lat / 0.01)];
    if (x >= -7450 && x <= -7370 && y >= 4050 && y <= 4090)
      values.set(String([x, y, day]), (values.get(String([x, y, day])) ?? 0) + 1);
  }
  const zOf = bruteGiStar(boxOfCells([-7450, -7370], [4050, 4090], 31), values, { neighbours });
  return [...values.keys()]
    .map((key) => key.split(',').map(Number))
    .map((cell) => ({ cell, z: zOf(cell) }))
    .sort((a, b) => b.z - a.z || b.cell[0] - a.cell[0] || a.cell[1] - b.cell[1] || b.cell[2] - a.cell[2])
    .slice(0, 50)
    .map(({ cell }) => `${cell}\n`)
    .join('');
}

export function countInRectangle(points, [x1, y1, x2, y2]) {
  const within = (value, a, b) => value >= Math.min(a, b) && value <= Math.max(a, b);
  return points.filter(([x, y]) => within(x, x1, x2) && within(y, y1, y2)).length;
}

export function courseZonesAnswer(points, zonesText) {
  const totals = new Map();
  for (const line of zonesText.trim().split('\n'))
    totals.set(line, (totals.get(line) ?? 0) + countInRectangle(points, line.split(',').map(Number)));
  return [...totals.keys()]
    .sort()
    .filter((line) => totals.get(line) > 0)
    .map((line) => `"${line}",${totals.get(line)}\n`)
    .join('');
}
