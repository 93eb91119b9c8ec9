// A synthetic month of New York taxi trips, as the bytes of a file: the page's sample and the benchmark's input.
import { ascii, Chunk } from './chunk.ts';
import { Fleet } from './fleet.ts';
import { courseWriter, tlcWriter } from './layouts.ts';

export const TRIP_LAYOUTS = ['course', 'tlc2015', 'quoted'] as const;

const CHUNK_BYTES = 1 << 20;
const LONGEST_LINE = 512;

/** Yields fresh chunks of about 1 MB that end at line ends. The same options give the same bytes. */
export function* syntheticTrips(options: {
  rows: number;
  seed?: number;
  layout?: (typeof TRIP_LAYOUTS)[number];
}): Generator<Uint8Array<ArrayBuffer>> {
  const { rows, seed = 1, layout = 'course' } = options;
  if (!Number.isSafeInteger(rows) || rows < 0) throw new RangeError(`Expected a whole number of rows, got ${rows}.`);
  const fleet = new Fleet(seed);
  const writer = layout === 'course' ? courseWriter() : tlcWriter(layout === 'quoted' ? '"' : '');
  const out = new Chunk(CHUNK_BYTES + LONGEST_LINE).text(ascii(writer.header));

  let row = 0;
  // The hot loop is a plain function, which engines optimise better than a generator's body.
  const fill = () => {
    for (; row < rows && out.length < CHUNK_BYTES; row++) {
      fleet.next();
      writer.write(out, fleet);
    }
  };
  for (fill(); out.length > 0; fill()) {
    yield out.bytes.slice(0, out.length);
    out.length = 0;
  }
}
