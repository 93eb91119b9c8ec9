// Instantiates the WebAssembly of `assembly/rows` (the "kernel"), and exposes its memory as typed arrays.
import { lazyModule } from '../../base/webassembly.ts';
import { BASE64 } from './rows.generated.ts';

type Arrays =
  | 'xs'
  | 'ys'
  | 'times'
  | 'weights'
  | 'evidences'
  | 'rowRanges'
  | 'linesAhead'
  | 'timeRanges'
  | 'cellRanges'
  | 'cellHashes';
type Global = Arrays | 'text' | 'capacity' | 'position' | 'zeros' | 'mostRows' | 'hasRareTimes' | 'allEvidence';

interface Exports extends Record<Global, { value: number }> {
  memory: WebAssembly.Memory;
  configure(separator: number, mark: number, mostFields: number): void;
  setPlace(first: number, second: number, latFirst: boolean, isDegrees: boolean, weight: number): number;
  setTime(date: number, clock: number, mayBeBare: boolean, keepsWallClock: boolean): void;
  forgetDates(): void;
  addTimeColumn(column: number): number;
  addFurther(column: number): number;
  read(start: number, stop: number, length: number, room: number, skipsZeros: boolean): number;
}

export type Kernel = ReturnType<typeof instantiate>;

function instantiate(module: WebAssembly.Module) {
  // `dateRules` identifies the settings under which the kernel's cached dates were parsed.
  const hooks = { judgeDate: (_text: string) => Number.NaN, dateRules: '' };
  const judgeDate = (start: number, end: number): number =>
    hooks.judgeDate(String.fromCharCode(...new Uint8Array(buffer, start, end - start)));
  const code = new WebAssembly.Instance(module, { calendar: { judgeDate } }).exports as unknown as Exports;
  const { buffer } = code.memory;
  const doubles = (name: Arrays) => new Float64Array(buffer, code[name].value);
  const ranges = (name: Arrays) => new Int32Array(buffer, code[name].value);
  const text = { bytes: new Uint8Array(buffer, code.text.value), view: new DataView(buffer, code.text.value) };
  return {
    ...{ code, hooks, text, x: doubles('xs'), y: doubles('ys'), time: doubles('times'), weight: doubles('weights') },
    ...{ rows: ranges('rowRanges'), timeCells: ranges('timeRanges'), linesAhead: ranges('linesAhead') },
    evidence: new Uint8Array(buffer, code.evidences.value),
    noted: { ...text, ranges: ranges('cellRanges'), hashes: doubles('cellHashes') },
  };
}

const compiled = /* @__PURE__ */ lazyModule(BASE64);
/** Kernels are reused, since each has its own WebAssembly memory, which is garbage-collected late. */
const idle: Kernel[] = [];

export function takeKernel(): Kernel | null {
  const module = compiled();
  return module && (idle.pop() ?? instantiate(module));
}

export function returnKernel(kernel: Kernel): void {
  idle.push(kernel);
}
