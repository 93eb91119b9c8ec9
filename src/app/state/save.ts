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
  const ending = { answer: '-answer.csv', scored: '-scored.csv' }[request.format] ?? `.${request.format}`;
  return get().results.offers[request.name]?.file + ending;
}

function save(name: string, blob: Blob | undefined): void {
  if (!blob) return;
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_ADDRESS_MS);
}

export async function download(request: ExportRequest): Promise<void> {
  save(fileName(request), await task('Writing the file', session.export(request)));
}

export async function downloadPicture(): Promise<void> {
  const { map } = get();
  if (map) save('hotspot-map.png', await task('Drawing the picture', map.picture()));
}
