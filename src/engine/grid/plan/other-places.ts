// Plans a grid of hexagons or zones. Their places are given, so only the steps are chosen.
import { InputError } from '../../base/errors.ts';
import { type Bounds, EARTH_RADIUS, holds, METRES_PER_DEGREE, RADIANS, ringOf } from '../../base/geometry.ts';
import { LIMITS } from '../../base/limits.ts';
import { mention } from '../../base/options/mention.ts';
import { formatCount } from '../../base/words.ts';
import { h3, hexagonArea, loadH3, RESOLUTIONS } from '../space/h3.ts';
import type { HexagonsSpec } from '../space/hexagons.ts';
import type { Grid } from '../space/index.ts';
import type { ZonesSpec } from '../space/zones.ts';
import type { Steps } from '../time/steps.ts';
import { nextUp } from '../zones/strips.ts';
import { stepsToTest } from './fit-to-test.ts';
import { planArea, planGrid, planSteps, type Survey } from './plan.ts';
import type { GridRequest } from './request.ts';

const choosesSteps = ({ isForTest, step }: GridRequest) => isForTest && step === undefined;

/** `mean` gives the mean number of events per place. It is called only if the steps depend on it. */
async function stepsOver(
  places: number,
  request: GridRequest,
  survey: Survey,
  mean: () => Promise<number>,
): Promise<Steps> {
  const usual = await planSteps(request, survey);
  const isOpen = choosesSteps(request) && usual.kind === 'calendar';
  const steps = isOpen ? stepsToTest({ steps: usual, areStepsFixed: false }, { mean: await mean() }) : usual;
  requireRoom(places, steps);
  return steps;
}

export function requireRoom(places: number, steps: Steps): void {
  if (places * steps.count <= LIMITS.cells) return;
  const shape = [places, steps.count].map(formatCount).join(' × ');
  throw new InputError(
    null,
    `That is ${formatCount(places * steps.count)} cells (${shape}), over the limit of ${formatCount(LIMITS.cells)}. Use a longer step${mention('step')} or larger places.`,
  );
}

export async function planZones(space: ZonesSpec, request: GridRequest, survey: Survey): Promise<Grid> {
  const { length } = space.zones;
  const mean = async () => (await survey.inZones(space)) / length;
  // Start this now, so that it shares the pass that finds the period. Its result is cached for later.
  if (choosesSteps(request)) mean().catch(() => {});
  return { space, steps: await stepsOver(length, { ...request, bounds: undefined }, survey, mean) };
}

const tooMany = (resolution: number) =>
  new InputError(
    null,
    `Resolution ${resolution} gives over ${formatCount(LIMITS.hexagons)} hexagons, which is the limit. Use a lower one${mention('hex')} or a smaller area${mention('bounds')}.`,
  );

/** The hexagons centred in the bounds, found in strips, since H3 takes an edge of over 180° the short way round. */
function centredIn(bounds: Bounds, resolution: number): string[] {
  const [west, south, east, north] = bounds;
  const spans =
    west <= east
      ? [[west, east]]
      : [
          [west, 180],
          [-180, east],
        ];
  const width = spans.reduce((sum, [from, to]) => sum + to - from, 0);
  const area = width * RADIANS * (Math.sin(north * RADIANS) - Math.sin(south * RADIANS)) * EARTH_RADIUS ** 2;
  if (area / hexagonArea(resolution) > LIMITS.hexagons) throw tooMany(resolution);
  const strips = spans.flatMap(([from, to]) =>
    Array.from({ length: Math.ceil((to - from) / 60) }, (_, at) =>
      ringOf([from + 60 * at, south, Math.min(to, from + 60 * at + 60), north]),
    ),
  );
  const isInside = (id: string) => holds(bounds, ...(h3().cellToLatLng(id).reverse() as [number, number]));
  return strips.flatMap((ring) => h3().polygonToCells(ring, resolution, true)).filter(isInside);
}

/** Adds the hexagons that had no event, which saved counts do not list. */
export async function withEmptyHexagons(space: HexagonsSpec): Promise<HexagonsSpec> {
  await loadH3();
  return { ...space, ids: [...new Set([...space.ids, ...centredIn(space.bounds, space.resolution)])].sort() };
}

/** The H3 resolution at which a block of seven hexagons is closest in area to nine of the automatic squares. */
async function resolutionLikeSquares(request: GridRequest, survey: Survey): Promise<number> {
  const { lon, lat } = (await planGrid(request, survey)).space;
  const squeeze = Math.cos((lat.first + lat.count / 2) * lat.size * RADIANS);
  const block = 9 * lon.size * squeeze * lat.size * METRES_PER_DEGREE ** 2;
  const misfit = (resolution: number) => Math.abs(Math.log((7 * hexagonArea(resolution)) / block));
  return RESOLUTIONS.reduce((best, other) => (misfit(other) < misfit(best) ? other : best));
}

/** `fillsArea` adds the hexagons that had no event. */
export async function planHexagons(
  given: number | undefined,
  fillsArea: boolean,
  request: GridRequest,
  survey: Survey,
): Promise<Grid> {
  await loadH3();
  const resolution = given ?? (await resolutionLikeSquares(request, survey));
  const [west, south, east, north] = await planArea(request, survey);
  // East and north edges are exclusive, so nudge them out if they come from the events or are the world's edge.
  const past = (edge: number, limit: number) => (request.bounds && edge < limit ? edge : nextUp(edge));
  const bounds: Bounds = [west, south, past(east, 180), past(north, 90)];
  const empty = fillsArea ? centredIn(bounds, resolution) : [];
  const counts = await survey.hexagons({ resolution, bounds });
  if (!counts) throw tooMany(resolution);
  const space: HexagonsSpec = {
    kind: 'hexagons',
    resolution,
    bounds,
    ids: [...new Set([...counts.keys(), ...empty])].sort(),
  };
  const mean = async () => [...counts.values()].reduce((sum, count) => sum + count, 0) / counts.size;
  return { space, steps: await stepsOver(space.ids.length, request, survey, mean) };
}
