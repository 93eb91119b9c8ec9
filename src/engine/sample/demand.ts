// Who wants a taxi, where and when. The figures are invented, to resemble a January in New York.
import { METRES_PER_LAT, METRES_PER_LON } from './land.ts';
import type { Spot } from './streets.ts';

/** Demand that fades with the distance, in metres, from a centre. */
type District = [lon: number, lat: number, radius: number, strength: number];
/** A taxi stand that is off the street grid. */
type Rank = [lon: number, lat: number, share: number];

export type Crowd = {
  /** The crowd's share of the month's trips. */
  share: number;
  /** One digit for each hour of the day, giving its relative demand from 0 to 9. */
  hours: string;
  /** The relative demand on each weekday, Monday first. */
  weekdays: number[];
  /** The only days of the month on which it appears. */
  days?: number[];
} & ({ districts: District[] } | { ranks: Rank[] });

export const DAYS = 31;
/** January began on a Thursday in both 2009 and 2015. */
const FIRST_WEEKDAY = 3;
/** New Year's Day and Martin Luther King Day count as Sundays. */
const HOLIDAYS = [1, 19];

const residents: Crowd = {
  share: 0.36,
  hours: '211111378877777778998654',
  weekdays: [0.9, 0.95, 1, 1, 1.05, 1.15, 1.05],
  districts: [
    [-73.958, 40.773, 950, 1.5], // Upper East Side
    [-73.979, 40.783, 1000, 1.1], // Upper West Side
    [-73.979, 40.743, 800, 0.7], // Murray Hill
    [-73.999, 40.741, 900, 0.7], // Chelsea
    [-74.008, 40.718, 700, 0.4], // Tribeca
    [-73.955, 40.807, 1300, 0.13], // Harlem
    [-73.985, 40.688, 1200, 0.06], // Downtown Brooklyn
    [-73.922, 40.76, 1400, 0.04], // Astoria
    [-73.95, 40.74, 7500, 0.022], // everywhere else
  ],
};

const officeWorkers: Crowd = {
  share: 0.26,
  hours: '100001257766777679987532',
  weekdays: [1, 1.1, 1.1, 1.15, 1.1, 0.4, 0.25],
  districts: [
    [-73.975, 40.758, 650, 1.5], // Midtown East
    [-73.985, 40.756, 600, 0.9], // Midtown West
    [-73.989, 40.741, 650, 0.55], // Flatiron
    [-74.009, 40.708, 450, 0.6], // Financial District
    [-74.002, 40.724, 550, 0.25], // SoHo
  ],
};

const nightOwls: Crowd = {
  share: 0.235,
  hours: '976421000000011112356899',
  weekdays: [0.4, 0.5, 0.65, 1, 1.9, 2.3, 0.55],
  districts: [
    [-73.986, 40.727, 500, 1.3], // East Village
    [-73.988, 40.72, 350, 1], // Lower East Side
    [-74.001, 40.731, 500, 1.1], // Greenwich Village
    [-74.006, 40.741, 300, 1.4], // Meatpacking District
    [-73.987, 40.76, 450, 0.9], // the theatres
    [-73.985, 40.742, 800, 0.25], // Gramercy
    [-73.957, 40.715, 650, 0.2], // Williamsburg
  ],
};

const railPassengers: Crowd = {
  share: 0.067,
  hours: '210001599866666678887653',
  weekdays: [1.1, 1.1, 1.1, 1.1, 1.2, 0.75, 0.8],
  districts: [
    [-73.9925, 40.7503, 110, 1], // Penn Station
    [-73.9775, 40.7522, 100, 0.7], // Grand Central
    [-73.99, 40.7565, 80, 0.7], // Port Authority
  ],
};

const airPassengers: Crowd = {
  share: 0.04,
  hours: '310002444555567888888875',
  weekdays: [1.2, 0.9, 0.9, 1, 1.1, 0.6, 1.35],
  ranks: [
    // JFK
    [-73.7897, 40.6433, 2],
    [-73.7822, 40.6445, 3],
    [-73.7768, 40.6455, 3],
    [-73.7835, 40.6487, 2],
    [-73.7893, 40.647, 2],
    // LaGuardia
    [-73.8742, 40.774, 5],
    [-73.8712, 40.7737, 5],
    [-73.8648, 40.7703, 3],
    [-73.8625, 40.7688, 3],
    [-73.8855, 40.7728, 1],
  ],
};

/** A trade fair at the Javits Center. It is far larger than life, since it must outdo Midtown to reach the top 50. */
const fairgoers: Crowd = {
  share: 0.038,
  hours: '000000012345666799863210',
  weekdays: [1, 0.9, 1.2, 0.9, 1, 1, 1],
  days: [13, 14, 15],
  districts: [[-74.0018, 40.7567, 170, 1]],
};

/** The crowds whose places also serve as destinations. */
export const REGULARS = [residents, officeWorkers, nightOwls, railPassengers, airPassengers];
export const CROWDS = [...REGULARS, fairgoers];

/** A crowd's share of all trips in each hour of the month. */
export function hourShares(crowd: Crowd): number[] {
  const weights = Array.from({ length: DAYS * 24 }, (_, hour) => {
    // The small hours belong to the evening before.
    const day = Math.floor((hour - 5) / 24) + 1;
    if (crowd.days && !crowd.days.includes(day)) return 0;
    if (day === 0 && crowd === nightOwls) return 3 * Number(crowd.hours[hour]); // New Year's Eve
    const weekday = HOLIDAYS.includes(day) ? 6 : (FIRST_WEEKDAY + day - 1) % 7;
    // The city is slow to come back from the holidays.
    const season = 0.85 + (0.15 * day) / DAYS;
    return Number(crowd.hours[hour % 24]) * crowd.weekdays[weekday] * season;
  });
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => (weight / total) * crowd.share);
}

/** The kerbside spots that a crowd uses, with `traffic` scaled by the crowd's demand there. */
export function haunts(crowd: Crowd, streets: Spot[]): Spot[] {
  if ('ranks' in crowd) return crowd.ranks.map(([lon, lat, traffic]) => ({ lon, lat, traffic }));
  return streets.flatMap((spot) => {
    let demand = 0;
    for (const [lon, lat, radius, strength] of crowd.districts) {
      const squared = ((spot.lon - lon) * METRES_PER_LON) ** 2 + ((spot.lat - lat) * METRES_PER_LAT) ** 2;
      if (squared < (3.5 * radius) ** 2) demand += strength * Math.exp(-squared / (2 * radius ** 2));
    }
    return demand > 0 ? [{ ...spot, traffic: spot.traffic * demand }] : [];
  });
}
