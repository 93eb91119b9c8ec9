// The four spatial queries as ordinary commands.
import type { Command } from 'commander';
import { checkQuery, countQuery, listQuery, type QueryRequest } from '../engine/analyses/queries/run.ts';
import { IN_PERIOD } from '../engine/base/options/commands.ts';
import * as jobs from '../project/jobs.ts';
import { command, writing } from './run.ts';

const WITHIN = [
  '--within <distance>',
  "in the coordinates' units, or great-circle with a unit (500m, 2km, 1mi)",
] as const;

type QueryFlags = Record<'rectangle' | 'point' | 'within', string> & { with?: string; list?: boolean };

export function addQueries(program: Command): void {
  const query = (name: string, summary: string, example: string, requestOf: (flags: QueryFlags) => QueryRequest) =>
    command(program, name, summary, example, name === 'range-join' ? ['zones', ...IN_PERIOD] : IN_PERIOD)
      .option('--list', 'list the matches as CSV, in place of their number')
      .optionsGroup('The query:')
      .action(
        writing<QueryFlags>(async (workspace, files, flags) => {
          const request = requestOf(flags);
          checkQuery(request);
          const project = await workspace.project(files, flags.zones);
          const sides = [[], await workspace.beside('points', flags.with)];
          if (flags.list) return jobs.query(project, request, sides, listQuery);
          return [`${(await jobs.query(project, request, sides, countQuery)).count}\n`];
        }),
      );

  query('range', 'count the points in a rectangle', 'points.csv --rectangle -74.0,40.7,-73.9,40.8', (flags) => ({
    kind: 'range',
    rectangle: flags.rectangle,
  })).requiredOption('--rectangle <x1,y1,x2,y2>', 'two opposite corners');
  query('range-join', 'count the (zone, point) pairs', 'points.csv --zones rectangles.csv --list', () => ({
    kind: 'rangeJoin',
  }));
  query('distance', 'count the points near a point', 'points.csv --point -73.99,40.75 --within 500m', (flags) => ({
    kind: 'distance',
    point: flags.point,
    within: flags.within,
  }))
    .requiredOption('--point <x,y>', 'the centre')
    .requiredOption(...WITHIN);
  query('distance-join', 'count the ordered pairs of near points', 'a.csv --with b.csv --within 200m', (flags) => ({
    kind: 'distanceJoin',
    within: flags.within,
  }))
    .requiredOption(...WITHIN)
    .option('--with <file>', 'the other points (default: the same)');
}
