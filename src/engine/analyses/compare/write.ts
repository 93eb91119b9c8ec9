import type { TableFormat } from '../../base/options/formats.ts';
import { type Options, pickOptions } from '../../base/options/table.ts';
import { csvOf } from '../../output/csv.ts';
import { feature, featureCollection } from '../../output/geojson.ts';
import { rankCells } from '../../statistics/ranking.ts';
import { periodSetting } from '../cells/write.ts';
import type { Compared } from './compare.ts';

/** Ranks the places where A most exceeds its usual share first. With `cold`, those where it falls furthest short. */
export function rankPlaces({ shares, rules }: Compared, options: Options<'ranking'>): number[] {
  return rankCells({ z: shares.z, space: shares.space, occupied: shares.study.places, rules }, options);
}

export function writeCompared(compared: Compared, ranked: number[], format: TableFormat): Iterable<string> {
  const { shares, rules, grid, tallies, choices, areas } = compared;
  const { space, totals, moments } = shares;
  if (format === 'csv') return csvOf(Object.keys(shares.describe(0)), ranked, (place) => shares.describe(place));
  const settings = {
    ...{ preset: rules.preset, ...space.settings(), period: periodSetting(grid.steps), ...tallies[0].filters },
    ...{
      ...pickOptions(choices, ['comparing']),
      near: rules.near,
      test: rules.test,
      correction: rules.correction,
      weight: tallies[0].weight,
    },
    ...{ total_a: totals[0], total_b: totals[1], ...moments },
  };
  const areaOf = new Map(areas.flatMap(({ places, name }) => places.map((place) => [place, name])));
  const featureOf = (place: number) =>
    feature({ ...shares.describe(place), area: areaOf.get(place) ?? null }, space.polygons(place));
  return featureCollection(ranked, featureOf, settings);
}
