// A synthetic town with known truth: noise, and whatever clusters are planted in it.
import { METRES_PER_DEGREE, RADIANS } from '../src/engine/base/geometry.ts';
import { seededRandom, WeightedChoice } from '../src/engine/sample/random.ts';

const DAYS = 182;
const FIRST_DAY = Date.UTC(2024, 0, 1);

/** How busy a day is, against the others. */
export type Rhythm = (day: number) => number;

export const steady: Rhythm = () => 1;

export interface Cluster {
  name: string;
  events: number;
  /** From 0 to 1 across the town. */
  at: [number, number];
  /** In metres: the radius of a disc, or with `isBell` the standard deviation. */
  radius?: number;
  isBell?: boolean;
  rhythm?: Rhythm;
}

export interface Town {
  seed: number;
  /** The default is 26 weeks. */
  days?: number;
  /** Rows that are scattered at random. */
  noise: number;
  rhythm?: Rhythm;
  /** The mean number of rows that an incident of the noise fills. */
  rowsAnIncident?: number;
  clusters?: Cluster[];
  /** Further rows of noise that are dated up to eight years earlier, most of them lately. */
  lateReports?: number;
  /** The noise lies only at so many irregular points, as if it were snapped to junctions. */
  junctions?: number;
}

/** The town as CSV. The seed also sets the town's position and its sides, 6 to 14 km, so no grid fits it. */
export function townCsv(town: Town): string {
  const { seed, noise, rhythm = steady, rowsAnIncident = 1, clusters = [], lateReports = 0, junctions = 0 } = town;
  const random = seededRandom(Math.imul(seed, 0x9e3779b1));
  const [lon, lat] = [-120 + 240 * random(), -45 + 100 * random()];
  const [width, height] = [6000 + 8000 * random(), 6000 + 8000 * random()];
  const timer = (busy: Rhythm) => {
    const days = new WeightedChoice(Array.from({ length: town.days ?? DAYS }, (_, day) => busy(day)));
    return () => new Date(FIRST_DAY + (days.pick(random()) + random()) * 86_400_000).toISOString().slice(0, 19);
  };
  const lines = ['longitude,latitude,time,street'];
  const row = (x: number, y: number, time: string, street: string) => {
    const east = x / METRES_PER_DEGREE / Math.cos(lat * RADIANS);
    return `${(lon + east).toFixed(6)},${(lat + y / METRES_PER_DEGREE).toFixed(6)},${time},${street}`;
  };

  const anywhere = (): [number, number] => [width * random(), height * random()];
  const points = Array.from({ length: junctions }, anywhere);
  const somewhere = () => (junctions > 0 ? points[Math.floor(junctions * random())] : anywhere());

  for (const when = timer(rhythm); lines.length <= noise; ) {
    const line = row(...somewhere(), when(), `Road ${Math.floor(400 * random())}`);
    do lines.push(line);
    while (random() > 1 / rowsAnIncident);
  }
  for (const { name, events, at, radius = 150, isBell, rhythm: own = steady } of clusters) {
    const when = timer((day) => own(day) * rhythm(day));
    for (let made = 0; made < events; made++) {
      const distance = radius * Math.sqrt(isBell ? -2 * Math.log(1 - random()) : random());
      const angle = 2 * Math.PI * random();
      lines.push(
        row(at[0] * width + distance * Math.cos(angle), at[1] * height + distance * Math.sin(angle), when(), name),
      );
    }
  }
  for (let made = 0; made < lateReports; made++) {
    const time = new Date(FIRST_DAY - 86_400_000 * 3000 ** random()).toISOString().slice(0, 19);
    lines.push(row(...somewhere(), time, 'Road 0'));
  }
  return `${lines.join('\n')}\n`;
}
