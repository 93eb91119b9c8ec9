// Invents trips, one after another and in no time order.
import { CROWDS, DAYS, haunts, hourShares, REGULARS } from './demand.ts';
import { METRES_PER_LAT, METRES_PER_LON } from './land.ts';
import { seededRandom, WeightedChoice } from './random.ts';
import { streetSpots } from './streets.ts';

const HOURS = DAYS * 24;
const GPS_NOISE_METRES = 28;
const METRES_PER_MILE = 1609;
/** Shares of trips with no GPS fix, written (0, 0), and with a fix that is far off. */
const UNKNOWN = 0.015;
const STRAY = 0.0003;

const PASSENGERS = new WeightedChoice([0, 67, 17, 4, 2, 9, 1]);

/** Holds the current trip in its own fields, so that millions of trips allocate nothing. */
export class Fleet {
  /** In seconds from the start of the month. */
  start = 0;
  end = 0;
  fromLon = 0;
  fromLat = 0;
  toLon = 0;
  toLat = 0;
  miles = 0;
  passengers = 0;

  readonly random: () => number;
  private readonly crowdAndHour = new WeightedChoice(CROWDS.flatMap(hourShares));
  private readonly destinationCrowd = new WeightedChoice(REGULARS.map((crowd) => crowd.share));
  private readonly places: { lon: Float64Array; lat: Float64Array; choice: WeightedChoice }[];

  constructor(seed: number) {
    this.random = seededRandom(seed);
    const streets = streetSpots();
    this.places = CROWDS.map((crowd) => {
      const spots = haunts(crowd, streets);
      return {
        lon: Float64Array.from(spots, (spot) => spot.lon),
        lat: Float64Array.from(spots, (spot) => spot.lat),
        choice: new WeightedChoice(spots.map((spot) => spot.traffic)),
      };
    });
  }

  next(): void {
    const { random } = this;
    const slot = this.crowdAndHour.pick(random());
    const from = this.places[Math.floor(slot / HOURS)];
    const origin = from.choice.pick(random());
    this.fromLon = from.lon[origin] + this.noise() / METRES_PER_LON;
    this.fromLat = from.lat[origin] + this.noise() / METRES_PER_LAT;

    const to = this.places[this.destinationCrowd.pick(random())];
    const destination = to.choice.pick(random());
    this.toLon = to.lon[destination] + this.noise() / METRES_PER_LON;
    this.toLat = to.lat[destination] + this.noise() / METRES_PER_LAT;

    const east = (this.toLon - this.fromLon) * METRES_PER_LON;
    const north = (this.toLat - this.fromLat) * METRES_PER_LAT;
    this.miles = 0.2 + (1.15 * Math.sqrt(east * east + north * north)) / METRES_PER_MILE;
    const milesPerHour = (8 + this.miles) * (0.7 + 0.7 * random());
    this.start = (slot % HOURS) * 3600 + Math.floor(random() * 3600);
    this.end = this.start + 60 + Math.floor((3600 * this.miles) / milesPerHour);
    this.passengers = PASSENGERS.pick(random());
    this.spoilFix();
  }

  private noise(): number {
    return (this.random() - this.random()) * GPS_NOISE_METRES;
  }

  private spoilFix(): void {
    const luck = this.random();
    if (luck < UNKNOWN) {
      this.fromLon = this.fromLat = this.toLon = this.toLat = 0;
    } else if (luck < UNKNOWN + STRAY) {
      // Out in the Atlantic, or inland to the north-west: beyond the course's study area either way.
      const side = this.random() < 0.5 ? 1 : -1;
      this.fromLon += side * (0.1 + 1.5 * this.random());
      this.fromLat -= side * (0.4 + this.random());
    }
  }
}
