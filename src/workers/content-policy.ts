const BASEMAP = 'https://tiles.openfreemap.org';

/** Holds the page and its workers to their own origin and the basemap's. WebAssembly reads rows and unpacks Snappy. */
export const CONTENT_POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  // The zstd decoder fetches its own code from a data: address, which leads nowhere.
  `connect-src 'self' data: ${BASEMAP}`,
  `img-src 'self' data: blob: ${BASEMAP}`,
  "style-src 'self'",
  "object-src 'none'",
  "base-uri 'self'",
  "form-action 'none'",
].join('; ');
