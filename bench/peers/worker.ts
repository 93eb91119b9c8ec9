import { expose } from 'comlink';
import Papa from 'papaparse';
import { countsText, EAST, NORTH, SOUTH, WEST } from './task.ts';

async function read(blob: Blob): Promise<number> {
  const reader = blob.stream().getReader({ mode: 'byob' });
  let buffer = new ArrayBuffer(2 ** 20);
  for (let bytes = 0; ; ) {
    const { value } = await reader.read(new Uint8Array(buffer));
    if (!value?.length) return bytes;
    bytes += value.length;
    buffer = value.buffer;
  }
}

function countWithPapa(file: File): Promise<string> {
  const [columns, rows] = [EAST - WEST + 1, NORTH - SOUTH + 1];
  const counts = new Uint32Array(columns * rows * 32);
  const add = (fields: string[]) => {
    const comma = fields[5].indexOf(',');
    const x = Math.floor(Number(fields[5].slice(1, comma)) / 0.01) - WEST;
    const y = Math.floor(Number(fields[5].slice(comma + 1, -1)) / 0.01) - SOUTH;
    if (x >= 0 && x < columns && y >= 0 && y < rows)
      counts[(Number(fields[1].slice(8, 10)) * rows + y) * columns + x]++;
  };
  const cell = (count: number, at: number) => [
    WEST + (at % columns),
    SOUTH + (Math.floor(at / columns) % rows),
    Math.floor(at / columns / rows),
    count,
  ];
  return new Promise((done, fail) => {
    Papa.parse<string[]>(file, {
      delimiter: ';',
      skipEmptyLines: true,
      chunk: ({ data }) => data.forEach(add),
      complete: () => done(countsText(Array.from(counts, cell).filter(([, , , count]) => count > 0))),
      error: fail,
    });
  });
}

const peer = { read, countWithPapa };
export type PeerWorker = typeof peer;
expose(peer);
