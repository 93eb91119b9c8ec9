// The engine on text held in memory, with the real pool and its scanners in this thread.
import { expose } from 'comlink';
import Papa from 'papaparse';
import { columnsAsked } from '../../src/engine/base/options/columns.ts';
import { filtersOf } from '../../src/engine/base/options/conditions.ts';
import { flagOf, worded } from '../../src/engine/base/options/mention.ts';
import { isoTime } from '../../src/engine/base/time/calendar.ts';
import { openBlob } from '../../src/engine/input/files/blob.ts';
import { blobFile } from '../../src/engine/input/files/bytes.ts';
import { groupShapefiles, unpack } from '../../src/engine/input/files/unpack.ts';
import { openPoints, openZones, readHead } from '../../src/engine/input/open.ts';
import { readPart } from '../../src/engine/input/read/read-part.ts';
import { summaryFields } from '../../src/engine/output/notes.ts';
import { countingFor } from '../../src/engine/sources/counting.ts';
import { Dataset } from '../../src/project/dataset.ts';
import { Pool } from '../../src/workers/pool.ts';
import { Scanner } from '../../src/workers/scanner.ts';

/** `open` replaces how the workers read. It also gets the function that crashes its worker. */
export function localHost({ cores = 2, open = openBlob } = {}) {
  return {
    open: openBlob,
    cores,
    spawn(onCrash) {
      const { port1, port2 } = new MessageChannel();
      expose(new Scanner((...range) => open(...range, onCrash)), port2);
      return { endpoint: port1, terminate: () => port1.close() };
    },
  };
}

const sharedPool = new Pool(localHost(), 0, false);

/** `files` is the content of one file, or contents by name. */
async function heads(files, sheet, encoding) {
  const named = typeof files === 'string' || ArrayBuffer.isView(files) ? { 'data.csv': files } : files;
  const inputs = Object.entries(named).map(([name, content]) => ({ name, file: blobFile(name, new Blob([content])) }));
  const seen = [];
  for (const group of groupShapefiles(inputs))
    for (const content of (await unpack(openBlob, group)).contents)
      seen.push(await readHead(openBlob, content, { sheet, encoding }));
  return seen;
}

export async function datasetOf(files, { pool = sharedPool, partBytes, ...options } = {}) {
  const seen = await heads(files, options.sheet, options.encoding);
  const reading = { carried: columnsAsked(options), ...options };
  const opened = await Promise.all(seen.map((one) => openPoints(one, reading, partBytes)));
  return Dataset.of(pool, opened, filtersOf(options), countingFor(opened, options));
}

export async function zonesOf(files, options = {}) {
  return openZones(openBlob, (await heads(files, options.zonesLayer))[0], options);
}

/** What `inspect` reports, with every point as [x, y, time]. */
export async function read(files, { chunkBytes, ...options } = {}) {
  const dataset = await datasetOf(files, options);
  await dataset.read();
  const all = [];
  for (const { part } of dataset.slots)
    for await (const { length, x, y, time } of readPart(openBlob, part, { chunkBytes }))
      for (let i = 0; i < length; i++) all.push([x[i], y[i], Number.isNaN(time[i]) ? null : isoTime(time[i])]);
  const { remarks } = dataset.summary();
  return {
    ...summaryFields(dataset.summary()),
    all,
    remarks,
    assumptions: worded(dataset.assumptions().join('\n'), flagOf),
  };
}

export async function textOf(pieces) {
  let text = '';
  for await (const piece of pieces) text += piece;
  return text;
}

export const recordsOf = (csv) => Papa.parse(csv.trim(), { header: true, dynamicTyping: true, delimiter: ',' }).data;

export const csvOf = (header, rows) => `${[header, ...rows].join('\n')}\n`;
