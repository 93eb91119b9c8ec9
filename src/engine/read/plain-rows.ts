// Drives the WebAssembly in `assembly`, which reads the plain rows of a file with SIMD.
import { dayNumber } from '../calendar.ts';
import { BATCH_CAPACITY, type Batch } from './batch.ts';
import type { ColumnWriter, NotedCells } from './further.ts';
import type { Layout } from './layout.ts';
import { COMMA, POINT } from './number.ts';
import { BASE64 } from './plain-rows.generated.ts';

type Global = 'xs' | 'ys' | 'times' | 'cellRanges' | 'cellHashes' | 'text' | 'capacity' | 'position';

interface Kernel extends Record<Global, { value: number }> {
  memory: WebAssembly.Memory;
  configure(
    separator: number,
    mark: number,
    first: number,
    second: number,
    latFirst: boolean,
    time: number,
    mostFields: number,
  ): number;
  addFurther(column: number): number;
  read(start: number, stop: number, length: number, room: number): number;
}

const LONGEST_REST = 1024;

let compiled: WebAssembly.Module | null | undefined;
/** Each has a memory of its own, which is collected late, so they are used again. */
const idle: Kernel[] = [];

function compile(): WebAssembly.Module | null {
  try {
    return new WebAssembly.Module(Uint8Array.from(atob(BASE64), (character) => character.charCodeAt(0)));
  } catch {
    // No SIMD, or a host's policy forbids WebAssembly. The general scanner gives the same points.
    return null;
  }
}

function takeKernel(): Kernel | null {
  if (compiled === undefined) compiled = compile();
  if (compiled === null) return null;
  return idle.pop() ?? (new WebAssembly.Instance(compiled, { calendar: { dayNumber } }).exports as unknown as Kernel);
}

export class PlainRows {
  /** Where the first row that `read` left begins. */
  position = 0;
  private readonly text: Uint8Array;
  private readonly x: Float64Array;
  private readonly y: Float64Array;
  private readonly time: Float64Array;
  private readonly noted: NotedCells;
  private length = 0;
  private misses = 0;
  private resting = 0;

  /** Null where no row of the layout can be plain. */
  static open(
    { place, time, weight, crs, decimalComma }: Layout,
    separator: number,
    mostFields: number,
    further: ColumnWriter[] = [],
  ): PlainRows | null {
    const hasPlainTime = time.kind === 'none' || (time.kind === 'stamp' && !time.clock);
    if (place.kind === 'zoneId' || weight !== null || crs || !hasPlainTime) return null;
    if (place.kind === 'columns' && place.lon === place.lat) return null;
    const kernel = takeKernel();
    if (!kernel) return null;
    const [first, second, latFirst] =
      place.kind === 'pair' ? [place.column, place.column, place.latFirst] : [place.lon, place.lat, false];
    const timeColumn = time.kind === 'stamp' ? time.column : -1;
    if (
      kernel.configure(separator, decimalComma ? COMMA : POINT, first, second, latFirst, timeColumn, mostFields) &&
      further.every(({ column }) => kernel.addFurther(column))
    )
      return new PlainRows(kernel, further);
    idle.push(kernel);
    return null;
  }

  private constructor(
    private readonly kernel: Kernel,
    private readonly further: ColumnWriter[],
  ) {
    const { buffer } = kernel.memory;
    const column = ({ value }: { value: number }) => new Float64Array(buffer, value, (buffer.byteLength - value) >> 3);
    this.text = new Uint8Array(buffer, kernel.text.value, kernel.capacity.value + 1);
    this.x = column(kernel.xs);
    this.y = column(kernel.ys);
    this.time = column(kernel.times);
    const [view, ranges] = [new DataView(buffer, kernel.text.value), new Int32Array(buffer, kernel.cellRanges.value)];
    this.noted = { bytes: this.text, view, ranges, hashes: column(kernel.cellHashes) };
  }

  /** `bytes` has a line feed after `length`. A buffer that has grown too large is left to the general scanner. */
  load(bytes: Uint8Array, length: number): void {
    this.length = length < this.text.length ? length : 0;
    this.text.set(bytes.subarray(0, this.length + 1));
  }

  /** Adds to the batch the plain rows from `start` on that begin before `stop`. Returns how many. */
  read(start: number, stop: number, batch: Batch): number {
    if (this.resting-- > 0 || this.length === 0) return 0;
    const { kernel, further } = this;
    const { length } = batch;
    const count = kernel.read(start, stop, this.length, BATCH_CAPACITY - length);
    // In a file with no plain rows, trying each would only add to the time.
    this.misses = count === 0 ? Math.min(this.misses + 1, LONGEST_REST) : 0;
    this.resting = this.misses >> 2;
    this.copyPoints(count, batch);
    for (let at = 0; at < further.length; at++) further[at].setNoted(length, count, this.noted, at, further.length);
    batch.length += count;
    this.position = kernel.position.value;
    return count;
  }

  close(): void {
    idle.push(this.kernel);
  }

  /** Apart from `read`, which would otherwise be compiled with all that the further columns call. */
  private copyPoints(count: number, batch: Batch): void {
    const { x, y, time } = this;
    const { length } = batch;
    for (let i = 0; i < count; i++) {
      batch.x[length + i] = x[i];
      batch.y[length + i] = y[i];
      batch.time[length + i] = time[i];
    }
  }
}
