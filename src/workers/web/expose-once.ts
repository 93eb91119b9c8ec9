import { expose } from 'comlink';

const IS_EXPOSED = Symbol.for('hotspot-explorer.exposed');

/** WebKit runs a worker's entry again when a later chunk imports it. A second object would answer every call too. */
export function exposeOnce(create: () => unknown): void {
  if (IS_EXPOSED in globalThis) return;
  Object.defineProperty(globalThis, IS_EXPOSED, { value: true });
  expose(create());
}
