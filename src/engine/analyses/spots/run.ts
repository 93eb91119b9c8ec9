import type { TableFormat } from '../../base/options/formats.ts';
import type { Options } from '../../base/options/table.ts';
import { firstLines, type Inputs, lineAt } from '../analysis.ts';
import { behindPlaces } from '../cells/behind.ts';
import { CELLS } from '../cells/index.ts';
import { positionsOf } from '../naming/positions-fold.ts';
import { recordsBehindChange } from './change.ts';
import { describeSpot } from './sentence.ts';
import { namedSpots, type Spots, spotNotes } from './spots.ts';
import { spotRow, writeSpots } from './write.ts';

export async function run(inputs: Inputs): Promise<Spots> {
  inputs.keepEvents();
  const source = inputs.source('cells');
  // The sample of positions is needed later, but asking for it now lets it share a pass with the cells.
  const [hot] = await Promise.all([inputs.result(CELLS), source.events && positionsOf(source.events)]);
  const found = await namedSpots(hot, source, inputs.zones(), inputs.options.cold);
  found.records = await recordsBehindChange(found, source.events);
  inputs.note(...spotNotes(found));
  return found;
}

/** Every spot is listed unless `top` is given. */
const listed = ({ spots }: Spots, { top = 'all' }: Options) => (top === 'all' ? spots : spots.slice(0, Number(top)));

export const scriptNotes = (found: Spots, options: Options) =>
  firstLines(listed(found, options), (spot) => describeSpot(found, spot));

export const write = (found: Spots, format: string, options: Options) =>
  writeSpots({ ...found, spots: listed(found, options) }, format as TableFormat);

export const fields = (found: Spots, options: Options) => ({
  spots: listed(found, options).map((spot) => ({
    ...spotRow(found.hot, spot),
    sentence: `${spot.name}: ${describeSpot(found, spot)}`,
    week: spot.week && [...spot.week],
  })),
});

export const behind = ({ hot, spots }: Spots, rank: number, inputs: Inputs) =>
  behindPlaces(hot, inputs.source('cells'), lineAt(spots, rank, 'spot').places);
