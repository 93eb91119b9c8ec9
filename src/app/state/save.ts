import { proxy } from 'comlink';
import type { ExportRequest } from '../../session/types.ts';
import { session, task } from './session.ts';
import { get } from './store.ts';

/** Long enough for the browser to have begun a large download. */
const KEEP_ADDRESS_MS = 60_000;

function fileName(request: ExportRequest): string {
  if (request.kind === 'report') return 'hotspot-report.html';
  if (request.kind === 'counts') return 'hotspot-counts.jsonl';
  if (request.kind === 'spark') return 'hotspot-job.sql';
  if (request.kind === 'matches') return 'matches.csv';
  if (request.kind === 'events') {
    const { line } = request;
    return `${get().results.offers[line.name]?.file}${'rank' in line ? `-${line.rank}` : ''}-events.csv`;
  }
  const ending = { answer: '-answer.csv', scored: '-scored.csv' }[request.format] ?? `.${request.format}`;
  return get().results.offers[request.name]?.file + ending;
}

function save(name: string, blob: Blob | undefined): void {
  if (!blob) return;
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_ADDRESS_MS);
}

/** A table has no room for a warning, so its name says that it counts only some of the files. */
function isPartial(request: ExportRequest): boolean {
  const { partial } = get().results;
  if (request.kind === 'matches') return partial[request.query.kind === 'rangeJoin' ? 'zones' : 'queries'].length > 0;
  if (request.kind === 'counts') return partial[request.feed].length > 0;
  const name = request.kind === 'events' ? request.line.name : request.kind === 'result' && request.name;
  return name && partial[name === 'zones' ? 'zones' : 'cells'].length > 0;
}

export async function download(request: ExportRequest): Promise<void> {
  const name = fileName(request).replace(/\.\w+$/, isPartial(request) ? '-some-files$&' : '$&');
  const painter = request.kind === 'report' && get().map?.streetPainter();
  save(name, await task('Writing the file', session.export(request, painter ? proxy(painter) : undefined)));
}

export async function downloadPicture(): Promise<void> {
  const { map } = get();
  if (map) save('hotspot-map.png', await task('Drawing the picture', map.picture()));
}
