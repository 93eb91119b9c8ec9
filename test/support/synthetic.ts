// A small synthetic month in the course's layout, and its answers by brute force.
import { syntheticZones } from '../../src/engine/sample/zones.ts';
import { courseCellsAnswer, courseZonesAnswer, pickupsOf, tripsText } from './reference.ts';

export const TRIPS = tripsText({ rows: 20_000 });
const ZONES = syntheticZones();
export const PICKUPS = pickupsOf(TRIPS);
export const CELLS_ANSWER = courseCellsAnswer(PICKUPS);
export const CELLS_ANSWER_ALL = courseCellsAnswer(PICKUPS, 'all');
export const ZONES_ANSWER = courseZonesAnswer(PICKUPS, ZONES);
export const COURSE_FILES = { 'trips.csv': TRIPS, 'zones.csv': ZONES };
