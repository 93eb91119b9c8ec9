const BASEMAP = 'https://tiles.openfreemap.org';

/** Limits the page and its workers to their origin and the basemap's. WebAssembly parses rows and unpacks Snappy. */
export const CONTENT_POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  // The zstd decoder fetches its own code from a data: URL, which involves no network.
  `connect-src 'self' data: ${BASEMAP}`,
  `img-src 'self' data: blob: ${BASEMAP}`,
  "style-src 'self'",
  "object-src 'none'",
  "base-uri 'self'",
  "form-action 'none'",
].join('; ');
