/** Compiles on first use. Gives null if SIMD is missing or WebAssembly is forbidden; callers then use plain code. */
export function lazyModule(base64: string): () => WebAssembly.Module | null {
  let compiled: WebAssembly.Module | null | undefined;
  return () => {
    try {
      if (compiled === undefined)
        compiled = new WebAssembly.Module(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
    } catch {
      compiled = null;
    }
    return compiled;
  };
}
