// Turns the options into what the search needs: the score, the radius, and the periods of the check.
import { greatCircleDistance } from '../../base/distance.ts';
import { InputError, UsageError } from '../../base/errors.ts';
import { isDegrees } from '../../base/geometry.ts';
import { parseRadius } from '../../base/options/length.ts';
import { mention } from '../../base/options/mention.ts';
import { parseTerm } from '../../base/options/score.ts';
import type { Options } from '../../base/options/table.ts';
import { DAY } from '../../base/time/calendar.ts';
import { gridRequest } from '../../grid/plan/request.ts';
import { median } from '../../input/detect/cells.ts';
import { roundedUp } from '../../output/draw/wording.ts';
import { type Coverage, type Days, lengthOf, TOWN_METRES } from '../../sources/coverage.ts';
import type { Events } from '../../sources/source.ts';
import { POSITION_HASHES, positionsFold } from '../naming/positions-fold.ts';
import type { Score } from '../regions/scorer.ts';

const TOWN_RADIUS = 100;
const MOST_MEASURED = 200;
/** The check chooses its sites from this share of the period, and judges them on the rest. */
const EARLIER = 3 / 4;

export function refuseTwoScores({ weight, score }: Options): void {
  if (weight !== undefined && score?.length)
    throw new UsageError(
      `Sites are ranked by a weight or by a score, not both. Leave one out${mention('weight', 'score')}.`,
    );
}

export const scoreOf = ({ weight, score = [] }: Options): Score =>
  score.length > 0 ? score.map(parseTerm) : weight === undefined ? 'count' : 'weight';

/** Call this before reading, so that zone ids are refused at once, and again after, when the bounds are known. */
export function requirePositions(events: Events, purpose: string): void {
  if (!events.hasCoordinates)
    throw new InputError(
      events.name,
      `the rows have zone ids and no coordinates, so nothing says where in a zone an event lies, and ${purpose}. Rank the zones instead, or choose columns of coordinates${mention('lon', 'lat')}.`,
    );
  const [west, south, east, north] = events.whole.summary().bounds;
  if (west <= east && !(isDegrees(west, south) && isDegrees(east, north)))
    throw new InputError(
      events.name,
      `a radius needs longitude and latitude, and these are plain x and y. Give their coordinate system${mention('crs')}.`,
    );
}

/** The usual distance from a position to the next. A sample of positions lies further apart, which is allowed for. */
async function spacingOf({ whole }: Events): Promise<number> {
  const { byHash, limit } = await whole.rememberedFold(positionsFold, null);
  const positions = [...byHash].sort(([a], [b]) => a - b).map(([, position]) => position);
  const nearest = positions
    .slice(0, MOST_MEASURED)
    .map((one) =>
      Math.min(
        ...positions.map((other) => (other === one ? Infinity : greatCircleDistance(one.x, one.y, other.x, other.y))),
      ),
    );
  return median(nearest) * Math.sqrt(limit / POSITION_HASHES);
}

export async function radiusOf(events: Events, { sitesRadius }: Options, { metresAcross }: Coverage): Promise<number> {
  if (sitesRadius !== undefined) return parseRadius(sitesRadius);
  if (metresAcross <= TOWN_METRES) return TOWN_RADIUS;
  return roundedUp(Math.max(TOWN_RADIUS, Math.min(metresAcross / 50, await spacingOf(events))));
}

/** The two periods of the check. Null with no times, or too short a period to cut. */
export function checkPeriods(options: Options, { days }: Coverage): [earlier: Days, later: Days] | null {
  if (!days) return null;
  const { from = -Infinity, to = Infinity } = gridRequest(options);
  const [first, last] = [Math.max(Math.floor(from / DAY), days[0]), Math.min(Math.floor(to / DAY), days[1])];
  const cut = first + Math.round(EARLIER * lengthOf([first, last]));
  return lengthOf([first, last]) >= 4
    ? [
        [first, cut - 1],
        [cut, last],
      ]
    : null;
}
