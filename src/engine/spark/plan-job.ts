// Plans a Spark job from a small local sample of the data.

import { analyseCells } from '../analyses/cells/find.ts';
import { InputError, isUserError } from '../base/errors.ts';
import { flagOf, mention, worded } from '../base/options/mention.ts';
import type { Options } from '../base/options/table.ts';
import type { ZoneSet } from '../base/shapes/zone.ts';
import { gridRequest, placesAsked } from '../grid/plan/request.ts';
import type { Table } from '../input/read/layout.ts';
import type { Events } from '../sources/source.ts';
import { sparkSql } from './job.ts';
import { cannotExpress, refuseEncoding, refuseFeatures } from './refusals.ts';

export interface SparkRequest {
  inputs: string[];
  output: string;
  /** The folder is known to be new, so the job need not look into it. */
  isOutputNew?: boolean;
  /** Null to count zones only. */
  settings: Options | null;
  zones: ZoneSet | null;
}

/** Falls back on the unfiltered sample if no event in it passes the filters, since the full data may have some. */
async function chosenOrAll(sample: Events): Promise<{ events: Events; doubts: string[] }> {
  try {
    if (sample.filters) await sample.read();
    return { events: sample, doubts: [] };
  } catch (error) {
    if (!isUserError(error) || !sample.summary().remarks.notChosen) throw error;
    return { events: sample.whole, doubts: [`In the sample ${error.message}`] };
  }
}

/** Takes the layout and grid from the sample. `rows` are the first rows of its first file. */
export async function planSparkJob(sample: Events, rows: Table['rows'], { settings, ...where }: SparkRequest) {
  const { filters, conditions } = sample;
  for (const { input, layout } of sample.files) refuseFeatures(input.name, layout);
  const { events, doubts } = await chosenOrAll(sample);
  const places = sample.hasCoordinates ? placesAsked(settings ?? {}) : 'zones';
  if (places === 'hexagons')
    throw cannotExpress(null, 'hexagons', `Use squares${mention('cell')}, or the local engine.`);
  // Zone ids are joined to zones when the counts are read, so the job needs no zone file.
  const needsNoZones = places === 'zones' && !where.zones && sample.hasZoneIds;
  const grid = settings && !needsNoZones ? (await analyseCells(events, settings, where.zones)).grid : null;
  const steps = settings && (grid?.steps ?? (await events.planSteps(settings)));
  const squares = grid?.space.kind === 'squares' ? grid.space : null;
  const [first, ...others] = sample.files;
  const { layout, input } = first;
  for (const file of sample.files) refuseEncoding(file.input, file.layout, file === first ? rows : []);
  const layoutKey = ({ format, columns, place, time }: typeof layout) =>
    JSON.stringify([format.kind === 'text' ? format.separator : format.zoned, columns, place, time]);
  const odd = others.find((file) => layoutKey(file.layout) !== layoutKey(layout));
  if (odd) throw cannotExpress(odd.input.name, 'files with different layouts', 'Run a job for each layout.');
  if (steps && sample.files.every((file) => file.isDateOrderOpen))
    throw new InputError(
      input.name,
      `no date in the sample settles whether day or month comes first. Say which${mention('dateOrder')}.`,
    );

  const request = gridRequest(settings ?? {});
  const chosen = [
    squares && !request.bounds && 'area',
    squares && !request.size && 'cell size',
    !request.step && 'step',
  ].filter(Boolean);
  const notes = [
    ...layout.assumptions,
    ...first.clockNotes(),
    ...doubts,
    ...(steps && steps.kind !== 'dayOfMonth' && chosen.length > 0
      ? [`Chosen from the sample ${input.name}, not from all the data: ${chosen.join(', ')}.`]
      : []),
  ];
  return {
    sql: sparkSql({
      ...where,
      sample: { name: input.name, layout, rows },
      squares,
      steps,
      request,
      filters,
      conditions,
      notes: notes.map((note) => worded(note, flagOf)),
    }),
    notes,
  };
}
