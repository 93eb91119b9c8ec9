// A sketch of New York's streets, as kerbside spots where a taxi can stop.
import { BRONX, BROOKLYN_AND_QUEENS, contains, MANHATTAN, METRES_PER_LAT, METRES_PER_LON } from './land.ts';

/** `traffic` says how busy the street is, whatever the district: an avenue is 1. */
export type Spot = { lon: number; lat: number; traffic: number };

type Position = [lon: number, lat: number];
/** Converts metres across and along a street grid to a position. */
type Frame = (across: number, along: number) => Position;

const SPACING = 30;
const BLOCK = 80.4;

/** Metres east of Fifth Avenue, and the first and last street that each avenue reaches. */
const AVENUES = [
  [-1681, 14, 106, 0.45], // Eleventh, West End
  [-1407, 13, 190, 0.8], // Tenth, Amsterdam
  [-1133, 12, 110, 1], // Ninth, Columbus
  [-859, 3, 155, 1.1], // Eighth, Central Park West
  [-585, 0, 150, 1.1], // Seventh
  [-311, 0, 145, 1.1], // Sixth, Lenox
  [0, 7, 140, 1],
  [155, 23, 135, 0.9], // Madison
  [310, 0, 130, 1.1], // Park
  [465, 21, 130, 1], // Lexington
  [620, 0, 128, 1.1], // Third
  [836, 0, 127, 1.1], // Second
  [1065, 0, 125, 0.9], // First
  [1285, 59, 92, 0.6], // York
  [1285, 0, 14, 0.6], // A
  [1500, 0, 14, 0.3], // B
  [1715, 0, 14, 0.2], // C
];
const WIDE_STREETS = [0, 14, 23, 34, 42, 57, 72, 79, 86, 96, 110, 125, 145];

/** Broadway ignores the grid: metres east of Fifth Avenue, and street, at each bend. */
const BROADWAY = [
  [210, 0],
  [230, 14],
  [0, 23],
  [-311, 34],
  [-585, 45],
  [-859, 59],
  [-1407, 71],
  [-1545, 79],
  [-1545, 103],
  [-1681, 108],
  [-1681, 168],
];

function frame([lon, lat]: Position, bearing: number): Frame {
  const sin = Math.sin((bearing * Math.PI) / 180);
  const cos = Math.cos((bearing * Math.PI) / 180);
  return (across, along) => [
    lon + (across * cos + along * sin) / METRES_PER_LON,
    lat + (along * cos - across * sin) / METRES_PER_LAT,
  ];
}

// Manhattan's grid leans 29° east of north. Its origin here is Fifth Avenue at 42nd Street.
const midtown = frame([-73.9809, 40.7535], 29);
const corner = (east: number, street: number) => midtown(east, (street - 42) * BLOCK);

const CENTRAL_PARK = [corner(-850, 59.1), corner(-10, 59.1), corner(-10, 109.9), corner(-850, 109.9)].flat();
const PROSPECT_PARK = [-73.9695, 40.674, -73.961, 40.663, -73.961, 40.654, -73.972, 40.65, -73.981, 40.661];

function street(from: Position, to: Position, traffic: number, spacing = SPACING): Spot[] {
  const [east, north] = [to[0] - from[0], to[1] - from[1]];
  const count = Math.ceil(Math.hypot(east * METRES_PER_LON, north * METRES_PER_LAT) / spacing);
  return Array.from({ length: count }, (_, i) => ({
    lon: from[0] + (east * i) / count,
    lat: from[1] + (north * i) / count,
    traffic,
  }));
}

/** Streets both ways in a square around a frame's origin; every third is a main one. */
function grid(at: Frame, reach: number, block: number, traffic: number, spacing = SPACING): Spot[] {
  const spots: Spot[] = [];
  for (let i = 0, offset = -reach; offset <= reach; i++, offset += block) {
    const busy = i % 3 === 0 ? traffic : traffic / 5;
    spots.push(...street(at(offset, -reach), at(offset, reach), busy, spacing));
    spots.push(...street(at(-reach, offset), at(reach, offset), busy / 2, spacing));
  }
  return spots;
}

function manhattan(): Spot[] {
  const numbered = Array.from({ length: 191 }, (_, number) =>
    street(corner(-2100, number), corner(1900, number), WIDE_STREETS.includes(number) ? 0.6 : 0.09),
  );
  const belowHouston = [corner(-2500, -0.5), corner(3000, -0.5), corner(3000, -50), corner(-2500, -50)].flat();
  return [
    AVENUES.flatMap(([east, first, last, traffic]) => street(corner(east, first), corner(east, last), traffic)),
    BROADWAY.slice(1).flatMap((to, i) => street(corner(BROADWAY[i][0], BROADWAY[i][1]), corner(to[0], to[1]), 1.1)),
    numbered.flat(),
    grid(frame([-74, 40.714], 33), 2100, 100, 0.75).filter(({ lon, lat }) => contains(belowHouston, lon, lat)),
  ]
    .flat()
    .filter(({ lon, lat }) => contains(MANHATTAN, lon, lat) && !contains(CENTRAL_PARK, lon, lat));
}

/** Yellow cabs are rare outside Manhattan, so a few districts' grids and one loose grid over the rest are enough. */
function outerBoroughs(): Spot[] {
  const districts: [...centre: Position, bearing: number, reach: number][] = [
    [-73.989, 40.688, 22, 1400], // Downtown Brooklyn
    [-73.979, 40.669, 38, 900], // Park Slope
    [-73.952, 40.688, -9, 1500], // Bedford-Stuyvesant
    [-73.952, 40.717, 40, 1400], // Williamsburg
    [-73.924, 40.762, 33, 1700], // Astoria
    [-73.9, 40.743, 8, 1400], // Sunnyside, Jackson Heights
    [-73.845, 40.721, 30, 900], // Forest Hills
    [-73.918, 40.82, 22, 1200], // the South Bronx
  ];
  const local = districts.flatMap(([lon, lat, bearing, reach]) => grid(frame([lon, lat], bearing), reach, 200, 1, 60));
  const everywhere = grid(frame([-73.88, 40.74], -12), 20_000, 450, 1, 300);
  return [...local, ...everywhere]
    .filter(({ lon, lat }) => contains(BROOKLYN_AND_QUEENS, lon, lat) || contains(BRONX, lon, lat))
    .filter(({ lon, lat }) => !contains(PROSPECT_PARK, lon, lat));
}

export function streetSpots(): Spot[] {
  return [...manhattan(), ...outerBoroughs()];
}
