export const MiB = 2 ** 20;

/** Room for events between passes, most of which take 12 bytes. It keeps a tab under 600 MB, and a script under 400. */
export const KEEP_BYTES = { page: 336 * MiB, script: 208 * MiB };

/** Room for the rows with no position. Each takes 8 bytes, and 8 more for its weight and for each column of a filter. */
export const UNPLACED_BYTES = { file: 32 * MiB, leastOfPart: 16 * 1024 };

/** The rows that detection and the preview see. */
export const HEAD_ROWS = 1000;

/** The events that go through the engine at once. */
export const BATCH_CAPACITY = 65_536;

/** What we refuse, so that memory stays bounded. docs/input.md lists these. */
export const LIMITS = {
  lineBytes: 16 * MiB,
  /** A quote still open after this many bytes counts as never closed. */
  quotedBytes: 4 * MiB,
  columns: 16_384,
  /** One feature or record, and how deep JSON or XML may nest. */
  featureBytes: 64 * MiB,
  nesting: 200,
  workbookBytes: 500 * MiB,
  /** Zone files, answers, and archive members that need random access are held whole. */
  wholeFileBytes: 500 * MiB,
  /** Past so many bytes, what is compressed may grow only so many times. */
  unpackedFreely: 1024 * MiB,
  timesPacked: 500,
  members: 100_000,
  zoneIds: 1_000_000,
  /** The chosen rows among which incidents are found. */
  incidentRows: 2_000_000,
  cells: 64_000_000,
  hexagons: 1_000_000,
  /** In one block of a radius or of nearest centres. */
  neighbours: 100_000,
  neighbourPairs: 32_000_000,
  /** Pairs × steps: the additions of one Gi*. */
  neighbourSums: 2_000_000_000,
};
