import { InputError } from '../../../base/errors.ts';
import { LIMITS, MiB } from '../../../base/limits.ts';
import { storedBytes } from '../../files/input.ts';
import { type RawFeature, zonesOfFeatures } from '../../zones/features.ts';
import type { Format } from '../format.ts';
import { eventBatches } from './events.ts';
import { type FeatureReader, type Reading, startReading } from './feature.ts';
import { surveyTable } from './survey.ts';

async function allFeatures(read: FeatureReader, reading: Reading): Promise<RawFeature[]> {
  const refuseOver = (bytes: number) => {
    if (bytes <= LIMITS.wholeFileBytes) return;
    const cause = `zones have to be held whole, and these are over ${LIMITS.wholeFileBytes / MiB} MiB. Split or simplify them first.`;
    throw new InputError(reading.input.name, cause);
  };
  // A layer may be a small part of its file, so then the file's size says nothing.
  if (reading.input.sheet === undefined) refuseOver(storedBytes(reading.input));
  const all: RawFeature[][] = [];
  for await (const features of read(reading)) {
    refuseOver(reading.bytes);
    all.push(features);
  }
  return all.flat();
}

/** Builds a `Format` that gives events and zones from a feature reader. `name` is its key in `FORMATS`. */
export function featureFormat(name: string, read: FeatureReader): Format {
  return {
    async head(open, content, isThorough = false) {
      const table = await surveyTable(name, read, startReading(open, content.input), isThorough);
      return { role: table.format.features.shape === 'polygons' ? 'zones' : 'points', input: content.input, table };
    },

    batches(open, { input }, options) {
      return eventBatches(read, startReading(open, input), options);
    },

    async features(open, { input }) {
      const reading = startReading(open, input);
      return { features: await allFeatures(read, reading), crs: reading.crs };
    },

    async zones(open, head, options) {
      const reading = startReading(open, head.input);
      const set = await zonesOfFeatures(head.input.name, await allFeatures(read, reading), options, reading.crs);
      return { ...set, notes: [...[...reading.notes].map((note) => `${set.file}: ${note}`), ...set.notes] };
    },
  };
}
