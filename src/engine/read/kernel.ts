// The WebAssembly of `assembly`, with its memory as typed arrays.
import { dayNumber } from '../calendar.ts';
import { BASE64 } from './plain-rows.generated.ts';

type Arrays =
  'xs' | 'ys' | 'times' | 'weights' | 'evidences' | 'rowRanges' | 'timeRanges' | 'cellRanges' | 'cellHashes';
type Global = Arrays | 'text' | 'capacity' | 'position' | 'hasRareTimes' | 'hasEvidence';

interface Exports extends Record<Global, { value: number }> {
  memory: WebAssembly.Memory;
  configure(separator: number, mark: number, mostFields: number): void;
  setPlace(first: number, second: number, latFirst: boolean, isDegrees: boolean, weight: number): number;
  setTime(date: number, clock: number, mayBeBare: boolean, keepsWallClock: boolean): void;
  addTimeColumn(column: number): number;
  addFurther(column: number): number;
  read(start: number, stop: number, length: number, room: number): number;
}

export type Kernel = ReturnType<typeof instantiate>;

function instantiate(module: WebAssembly.Module) {
  const hooks = { judgeDate: (_text: string) => Number.NaN };
  const judgeDate = (start: number, end: number): number =>
    hooks.judgeDate(String.fromCharCode(...new Uint8Array(buffer, start, end - start)));
  const code = new WebAssembly.Instance(module, { calendar: { dayNumber, judgeDate } }).exports as unknown as Exports;
  const { buffer } = code.memory;
  const doubles = (name: Arrays) => new Float64Array(buffer, code[name].value);
  const ranges = (name: Arrays) => new Int32Array(buffer, code[name].value);
  const text = { bytes: new Uint8Array(buffer, code.text.value), view: new DataView(buffer, code.text.value) };
  return {
    ...{ code, hooks, text, x: doubles('xs'), y: doubles('ys'), time: doubles('times'), weight: doubles('weights') },
    ...{ rows: ranges('rowRanges'), timeCells: ranges('timeRanges') },
    evidence: new Uint8Array(buffer, code.evidences.value),
    noted: { ...text, ranges: ranges('cellRanges'), hashes: doubles('cellHashes') },
  };
}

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

export function takeKernel(): Kernel | null {
  if (compiled === undefined) compiled = compile();
  return compiled && (idle.pop() ?? instantiate(compiled));
}

export function returnKernel(kernel: Kernel): void {
  idle.push(kernel);
}
