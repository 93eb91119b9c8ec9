export const MiB = 2 ** 20;

/** Memory for caching events between passes, mostly at 12 bytes each. Keeps a tab under 600 MB, a script under 400. */
export const KEEP_BYTES = { page: 336 * MiB, script: 164 * MiB };

/** Memory for rows with no position. Each takes 8 bytes, plus 8 for its weight and for each filtered column. */
export const UNPLACED_BYTES = { file: 32 * MiB, leastOfPart: 16 * 1024 };

/** The rows that detection and the preview see. */
export const HEAD_ROWS = 1000;

/** The most events in one batch. */
export const BATCH_CAPACITY = 65_536;

/** Input beyond these limits is refused, so that memory stays bounded. docs/input.md lists them. */
export const LIMITS = {
  lineBytes: 16 * MiB,
  /** A quote still open after this many bytes counts as never closed. */
  quotedBytes: 4 * MiB,
  columns: 16_384,
  /** The size of one feature or record. `nesting` is the depth of JSON or XML. */
  featureBytes: 64 * MiB,
  nesting: 200,
  workbookBytes: 500 * MiB,
  /** Zone files, answers, and archive members that need random access are held whole. */
  wholeFileBytes: 500 * MiB,
  /** Against zip bombs: past `unpackedFreely` bytes, data may expand to only `timesPacked` times its packed size. */
  unpackedFreely: 1024 * MiB,
  timesPacked: 500,
  members: 100_000,
  zoneIds: 1_000_000,
  /** The most rows, after filtering, that can be grouped into incidents. */
  incidentRows: 2_000_000,
  /** The most sites in one list, and the most values of a column to rank sites within. */
  sites: 1000,
  /** The most points of the lattice on which sites are searched for. */
  sitePoints: 4_000_000,
  /** The most windows in which surges are looked for. */
  windows: 60,
  /** The most values of a column in a table of change. */
  values: 5000,
  cells: 64_000_000,
  /** Every day of the calendar, or 456 years of hours. */
  steps: 4_000_000,
  hexagons: 1_000_000,
  /** The most neighbours of one place, under a distance band or k nearest neighbours. */
  neighbours: 100_000,
  neighbourPairs: 32_000_000,
  /** Nearest places are sorted by distance, so past `count` of them each, fewer `pairs` are allowed. */
  manyNearest: { count: 100, pairs: 8_000_000 },
  /** Neighbour pairs × steps, which is the number of additions needed to compute Gi* for all cells. */
  neighbourSums: 2_000_000_000,
};
