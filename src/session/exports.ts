// The files that the page saves.

import type { Analysis } from '../engine/analyses/analysis.ts';
import { ANALYSES } from '../engine/analyses/index.ts';
import { countQuery, listQuery } from '../engine/analyses/queries/run.ts';
import { pause, UsageError } from '../engine/base/errors.ts';
import type { StreetPainter } from '../engine/output/report/map-plan.ts';
import { countsOf, query, sparkJobOf } from '../project/jobs.ts';
import type { OpenProject } from '../project/open-project.ts';
import { rowsBehind } from './behind.ts';
import { BYTE_ORDER_MARK, isTable, needsMark } from './for-excel.ts';
import type { Overview } from './overview.ts';
import type { ExportRequest, PageQuery } from './types.ts';

const PIECES_IN_A_BLOB = 50;

const sidesOf = ({ sides = [] }: PageQuery, { data }: OpenProject) =>
  sides.map((id) => data.filter((file) => file.id === id));

export const countMatches = (project: OpenProject, request: PageQuery, sampleSize: number) =>
  query(project, request, sidesOf(request, project), (asked, sides) => countQuery(asked, sides, sampleSize));

async function piecesOf(
  request: ExportRequest,
  { project, cells }: Overview,
  isSynthetic: boolean,
  paintStreets?: StreetPainter,
) {
  if (request.kind === 'result') {
    const analysis: Analysis = ANALYSES[request.name];
    const [{ write }, result] = await Promise.all([analysis.load(), project.run(analysis)]);
    return write(result, request.format, { ...project.options, ...analysis.asDownloaded });
  }
  if (request.kind === 'events') return (await rowsBehind(project, request.line)).csv();
  if (request.kind === 'report') {
    // The course's preset has no spots, and the report is about them.
    const isCourse = cells?.hot.rules.preset === 'course';
    const robust = { preset: 'robust' as const, neighbours: undefined, test: undefined };
    // The page's table of change is by zones where there are any.
    const { around, compareBy = project.zoneSet && !around ? 'zones' : undefined } = project.options;
    const subject = project.with({ ...request.options, compareBy, ...(isCourse && robust) });
    return [await (await import('../project/report.ts')).reportOf(subject, isSynthetic, paintStreets)];
  }
  if (request.kind === 'matches') return query(project, request.query, sidesOf(request.query, project), listQuery);
  if (request.kind === 'counts') return countsOf(project, request.feed);
  const [input, output] = [request.input.trim(), request.output.trim()];
  if (input === '' || output === '')
    throw new UsageError('Say where Spark finds the data, and where it should write the counts.');
  const zones = request.withZones ? project.zoneSet : null;
  return [await sparkJobOf(project, { inputs: [input], output, settings: project.options, zones })];
}

/** Text goes into Blobs as it comes, which the browser can move to disk. */
export async function exportBlob(
  request: ExportRequest,
  overview: Overview,
  isSynthetic: boolean,
  signal: AbortSignal,
  paintStreets?: StreetPainter,
): Promise<Blob> {
  const blobs: Blob[] = [];
  const pieces: string[] = [];
  let mark = '';
  for await (const piece of await piecesOf(request, overview, isSynthetic, paintStreets)) {
    if (mark === '' && isTable(request) && needsMark(piece)) mark = BYTE_ORDER_MARK;
    if (pieces.push(piece) < PIECES_IN_A_BLOB) continue;
    blobs.push(new Blob(pieces.splice(0)));
    await pause(signal);
  }
  return new Blob([mark, ...blobs, ...pieces], { type: 'application/octet-stream' });
}
