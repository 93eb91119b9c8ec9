// The files that the page saves.

import { writeCells, writePatterns } from '../engine/analyses/cells/write.ts';
import { rankPlaces, writeCompared } from '../engine/analyses/compare/write.ts';
import { writeSpots } from '../engine/analyses/spots/write.ts';
import { writeZones } from '../engine/analyses/zones/write.ts';
import { InputError, pause, UsageError } from '../engine/base/errors.ts';
import { rankCells } from '../engine/statistics/ranking.ts';
import type { Project } from '../project/project.ts';
import type { Analysis } from './analysis.ts';
import type { ExportRequest, PageQuery } from './types.ts';

const PIECES_IN_A_BLOB = 50;

function present<Value>(value: Value | null): Value {
  if (value === null) throw new InputError(null, 'That result is no longer there. Add the files again.');
  return value;
}

export function sidesOf({ sides = [] }: PageQuery, { data }: Project) {
  return sides.map((id) => data.filter((file) => file.id === id));
}

async function piecesOf(
  request: ExportRequest,
  { project, cells, spots, compared, zones }: Analysis,
  isSynthetic: boolean,
) {
  if (request.kind === 'report') {
    // The course's preset has no spots, and the report is about them.
    const subject = spots ? project : project.with({ preset: 'robust', neighbours: undefined, test: undefined });
    const { reportOf } = await import('../project/report.ts');
    return [await reportOf(subject, spots?.found ?? (await subject.spots()), isSynthetic)];
  }
  if (request.kind === 'compared') {
    const { found } = present(compared);
    return writeCompared(found, rankPlaces(found, { top: 'all' }), request.format);
  }
  if (request.kind === 'spots') return writeSpots(present(spots).found, request.format);
  if (request.kind === 'zones') return writeZones(present(zones).hot, request.format);
  if (request.kind === 'matches') return project.list(request.query, sidesOf(request.query, project));
  if (request.kind === 'counts') return project.counts(request.feed);
  if (request.kind === 'spark') {
    const [input, output] = [request.input.trim(), request.output.trim()];
    if (input === '' || output === '')
      throw new UsageError('Say where Spark finds the data, and where it should write the counts.');
    const job = {
      inputs: [input],
      output,
      settings: project.options,
      zones: request.withZones ? project.zoneSet : null,
    };
    return [await project.sparkJob(job)];
  }
  const { hot } = present(cells);
  if (request.kind === 'patterns') return writePatterns(hot, request.format);
  return writeCells(hot, rankCells(hot, project.options), request.format);
}

/** Text goes into Blobs as it comes, which the browser can move to disk. */
export async function exportBlob(
  request: ExportRequest,
  analysis: Analysis,
  isSynthetic: boolean,
  signal: AbortSignal,
): Promise<Blob> {
  const blobs: Blob[] = [];
  const pieces: string[] = [];
  for await (const piece of await piecesOf(request, analysis, isSynthetic)) {
    if (pieces.push(piece) < PIECES_IN_A_BLOB) continue;
    blobs.push(new Blob(pieces.splice(0)));
    await pause(signal);
  }
  return new Blob([...blobs, ...pieces], { type: 'application/octet-stream' });
}
