/** Compiles on first use. Null with no SIMD, or where a host's policy forbids WebAssembly: plain code gives the same results. */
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
