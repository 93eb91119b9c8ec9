// Turns what the page asks for, a query or a file to save, into work on the current analysis.
import { rankCells } from '../../engine/cells/ranking.ts';
import { writeCounts } from '../../engine/counts/write.ts';
import { InputError, pause, UsageError } from '../../engine/errors.ts';
import { parseDistance } from '../../engine/queries/distance.ts';
import { parseCircle, parseRectangle } from '../../engine/queries/shape.ts';
import { writeCells, writePatterns } from '../../engine/write/cells.ts';
import { writeZones } from '../../engine/write/zones.ts';
import { Dataset } from '../dataset.ts';
import { listQuery, type Query } from '../queries.ts';
import { planSparkJob } from '../spark-job.ts';
import type { Analysis } from './analysis.ts';
import type { Shelf } from './shelf.ts';
import type { ExportRequest, QueryRequest } from './types.ts';

const PIECES_IN_A_BLOB = 50;

export function eventsOf({ source }: Analysis): Dataset {
  if (source instanceof Dataset) return source;
  throw new InputError(null, 'This needs the points themselves. Add the files of events.');
}

function present<Value>(value: Value | null): Value {
  if (value === null) throw new InputError(null, 'That result is no longer there. Add the files again.');
  return value;
}

export function queryOf(request: QueryRequest, analysis: Analysis, shelf: Shelf): Query {
  const points = eventsOf(analysis);
  if (request.kind === 'range') return { kind: 'shape', points, shape: parseRectangle(request.rectangle) };
  if (request.kind === 'distance') return { kind: 'shape', points, shape: parseCircle(request.point, request.within) };
  if (request.kind === 'rangeJoin') {
    if (!analysis.zoneSet) throw new InputError(null, 'A range join needs rectangles. Add a zone file.');
    return { kind: 'rangeJoin', points, zones: analysis.zoneSet.zones };
  }
  const side = (id: number | null) => {
    if (id === null) return points;
    const dataset = new Dataset(points.pool, [present(shelf.find(id)?.opened.points ?? null)]);
    dataset.watch = points.watch;
    return dataset;
  };
  const left = side(request.left);
  return {
    kind: 'distanceJoin',
    points: left,
    others: request.right === request.left ? left : side(request.right),
    distance: parseDistance(request.within),
  };
}

async function piecesOf(
  request: ExportRequest,
  analysis: Analysis,
  shelf: Shelf,
): Promise<Iterable<string> | AsyncIterable<string>> {
  const { settings, zoneSet } = analysis;
  if (request.kind === 'zones') return writeZones(present(analysis.zones).hot, request.format);
  if (request.kind === 'matches') return listQuery(queryOf(request.query, analysis, shelf));
  if (request.kind === 'counts') return writeCounts(eventsOf(analysis), settings, zoneSet);
  if (request.kind === 'spark') {
    const [input, output] = [request.input.trim(), request.output.trim()];
    if (input === '' || output === '')
      throw new UsageError('Say where Spark finds the data, and where it should write the counts.');
    const rows = shelf.dataEntries()[0]?.table?.rows ?? [];
    return [
      (
        await planSparkJob(eventsOf(analysis), rows, {
          inputs: [input],
          output,
          settings,
          zones: request.withZones ? zoneSet : null,
        })
      ).sql,
    ];
  }
  const { hot, view } = present(analysis.cells);
  return request.kind === 'patterns'
    ? writePatterns(hot, request.format, view.weight)
    : writeCells(hot, rankCells(hot, settings), request.format, view.weight);
}

/** Text goes into Blobs as it comes, which the browser can move to disk. */
export async function exportBlob(
  request: ExportRequest,
  analysis: Analysis,
  shelf: Shelf,
  signal: AbortSignal,
): Promise<Blob> {
  const blobs: Blob[] = [];
  const pieces: string[] = [];
  for await (const piece of await piecesOf(request, analysis, shelf)) {
    if (pieces.push(piece) < PIECES_IN_A_BLOB) continue;
    blobs.push(new Blob(pieces.splice(0)));
    await pause(signal);
  }
  return new Blob([...blobs, ...pieces], { type: 'application/octet-stream' });
}
