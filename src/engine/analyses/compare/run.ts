import { UsageError } from '../../base/errors.ts';
import type { TableFormat } from '../../base/options/formats.ts';
import { mention } from '../../base/options/mention.ts';
import type { Options } from '../../base/options/table.ts';
import { parseStep } from '../../base/options/values.ts';
import { sourceNotes, unusedNotes } from '../../output/notes.ts';
import { requireEvents } from '../../sources/source.ts';
import { firstLines, type Inputs, lineAt } from '../analysis.ts';
import type { Behind } from '../regions/behind.ts';
import { placeRegions } from '../regions/in-places.ts';
import { lookForRepeats } from '../repeats.ts';
import { type Compared, compareGroups } from './compare.ts';
import { comparisonNotes, describeArea } from './words.ts';
import { rankPlaces, writeCompared } from './write.ts';

export function refuse({ a, since, last, step }: Options): void {
  if (!a?.length && (since ?? last) === undefined)
    throw new UsageError(
      `A comparison needs a group A, such as hours:22-4. Choose its events${mention('a')}, or compare periods${mention('since', 'last')}.`,
    );
  if (parseStep(step ?? 'none') !== 'none')
    throw new UsageError(
      `A comparison has no steps. Leave the step out${mention('step')}; to compare periods, give them as the groups${mention('a', 'b')}.`,
    );
}

export async function run(inputs: Inputs): Promise<Compared> {
  inputs.keepEvents();
  const events = requireEvents(inputs.source('cells'));
  const [compared] = await Promise.all([
    compareGroups(events, inputs.options, inputs.zones()),
    lookForRepeats(inputs, events),
  ]);
  const [notes, leading] = [comparisonNotes(compared), compared.wholeMap ? 1 + compared.wholeMap.warnings.length : 0];
  inputs.note(...notes.slice(0, leading), ...sourceNotes(events), ...notes.slice(leading));
  return compared;
}

export function scriptNotes(compared: Compared, options: Options) {
  const asUsed: Options = { neighbours: 'all', studyArea: 'events' };
  const keys = (['neighbours', 'studyArea', 'timeNeighbours'] as const).filter((key) => options[key] !== asUsed[key]);
  return [
    ...unusedNotes(options, keys, 'A comparison has no steps, and is always over the places that hold events'),
    ...firstLines(compared.areas, (area) => describeArea(compared, area)),
  ];
}

export const write = (compared: Compared, format: string, options: Options) =>
  writeCompared(compared, rankPlaces(compared, options), format as TableFormat);

export const fields = (compared: Compared, options: Options) => ({
  places: rankPlaces(compared, options).map((place) => compared.shares.describe(place)),
  areas: compared.areas.map((area) => {
    const { rank, name, side, lon, lat, a, b, ratio, places } = area;
    const sentence = `${name}: ${describeArea(compared, area)}`;
    return { rank, name, side, lon, lat, places: places.length, a, b, ratio, sentence };
  }),
});

/** The events of both groups in an area. Those of a hollow one are the events of its peak's block, as in its counts. */
export function behind({ areas, grid, shares, selections, tallies }: Compared, rank: number, inputs: Inputs): Behind {
  const { places, isHollow, peak } = lineAt(areas, rank, 'area');
  const counted = isHollow ? shares.study.neighbours.of(peak).filter((place) => shares.study.places[place]) : places;
  const regions = placeRegions({ ...grid, weight: tallies[0].weight }, shares.space.size, [counted]);
  return {
    events: requireEvents(inputs.source('cells')),
    regions: { ...regions, among: [{ kind: 'some', of: selections }] },
  };
}
