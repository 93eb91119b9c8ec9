// The four spatial queries as ordinary commands.
import type { Command } from 'commander';
import { UsageError } from '../engine/errors.ts';
import { parseDistance } from '../engine/queries/distance.ts';
import { parseCircle, parseRectangle } from '../engine/queries/shape.ts';
import type { Dataset } from '../workers/dataset.ts';
import { countQuery, datasetsOf, listQuery, type Query } from '../workers/queries.ts';
import { action, command } from './analyses.ts';
import { type Flags, readOptions, withOutput, withReading, withZones } from './options.ts';
import type { Run } from './run.ts';

const DISTANCE = "in the coordinates' units, or great-circle with a unit (500m, 2km)";

function queryAction<More>(
  prepare: (flags: Flags & More, open: (files?: string[]) => Promise<Dataset>, run: Run) => Promise<Query>,
) {
  return action<More & { list?: boolean }>(async (run, files, flags) => {
    const query = await prepare(flags, (paths = files) => run.workspace.dataset(paths, readOptions(flags)), run);
    const pieces = flags.list ? await listQuery(query) : [`${(await countQuery(query)).count}\n`];
    for (const dataset of datasetsOf(query)) run.tell(dataset);
    return pieces;
  });
}

const withList = (one: Command) =>
  withOutput(withReading(one)).option('--list', 'list the matches as CSV, in place of their number');

export function addQueries(program: Command): void {
  const rectangle = (one: Command) => one.requiredOption('--rectangle <x1,y1,x2,y2>', 'two opposite corners');
  command(
    program,
    'range',
    'count the points in a rectangle',
    'points.csv --rectangle -74.0,40.7,-73.9,40.8',
    rectangle,
    withList,
  ).action(
    queryAction<{ rectangle: string }>(async (flags, open) => ({
      kind: 'shape',
      shape: parseRectangle(flags.rectangle),
      points: await open(),
    })),
  );

  command(
    program,
    'range-join',
    'count the (zone, point) pairs',
    'points.csv --zones rectangles.csv --list',
    withZones,
    withList,
  ).action(
    queryAction(async (_, open, run) => {
      const set = await run.zoneSet();
      if (!set) throw new UsageError('A range join needs a zone file. Name one with --zones.');
      return { kind: 'rangeJoin', zones: set.zones, points: await open() };
    }),
  );

  const circle = (one: Command) =>
    one.requiredOption('--point <x,y>', 'the centre').requiredOption('--within <distance>', DISTANCE);
  command(
    program,
    'distance',
    'count the points near a point',
    'points.csv --point -73.99,40.75 --within 500m',
    circle,
    withList,
  ).action(
    queryAction<{ point: string; within: string }>(async (flags, open) => ({
      kind: 'shape',
      shape: parseCircle(flags.point, flags.within),
      points: await open(),
    })),
  );

  const pairing = (one: Command) =>
    one.requiredOption('--within <distance>', DISTANCE).option('--with <file>', 'the other points (default: the same)');
  command(
    program,
    'distance-join',
    'count the ordered pairs of points near each other',
    'crashes.csv --with schools.csv --within 200m',
    pairing,
    withList,
  ).action(
    queryAction<{ within: string; with?: string }>(async (flags, open) => ({
      kind: 'distanceJoin',
      distance: parseDistance(flags.within),
      points: await open(),
      others: await open(flags.with === undefined ? undefined : [flags.with]),
    })),
  );
}
