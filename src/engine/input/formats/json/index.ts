// Reads GeoJSON and JSON lists of records, each also in newline-delimited form.

import { InputError } from '../../../base/errors.ts';
import { MiB } from '../../../base/limits.ts';
import { excerpt, plural } from '../../../base/words.ts';
import { hasPlaces } from '../../detect/holds-data.ts';
import { namesAPlace } from '../../detect/names.ts';
import type { OpenFile } from '../../files/bytes.ts';
import type { Input } from '../../files/input.ts';
import type { RawFeature } from '../../zones/features.ts';
import { isGeometry, isObject, type Reading, startReading } from '../features/feature.ts';
import { featureFormat } from '../features/index.ts';
import { Survey } from '../features/survey.ts';
import type { Format, Sheet } from '../format.ts';
import { Records, recordsOfDocument } from './records.ts';
import { JsonSplitter } from './splitter.ts';
import { HEADER, Wrapper } from './wrapper.ts';

/** Limits on the search for lists in a wrapper object. An object with more `members` is the data itself. */
const SEARCHED = { bytes: 16 * MiB, members: 20_000, items: 200 };

/** A position under such a key tells where a service looked, and not where something happened. */
const OF_A_SEARCH = /meta|query|request|param|search|cent(?:er|re)|bbox|bounds|extent|region|transform/i;

const isOfRecords = (path: string, [first]: unknown[]) =>
  typeof first === 'object' && first !== null && !HEADER.test(path) && !/^meta\.view\.|\bcoordinates$/.test(path);

/** Judges from a list's first items whether it holds points, zones or neither. */
function listHolds(items: unknown[], reading: Reading, { fields }: Wrapper): Sheet['holds'] {
  const survey = new Survey();
  const records = new Records({ ...reading, crs: undefined }, Object.assign(new Wrapper(), { fields }));
  for (const feature of records.featuresOf(items.slice(0, SEARCHED.items))) survey.add(feature);
  if (survey.shape) return survey.shape === 'polygons' ? 'zones' : 'points';
  const format = { kind: 'records' as const, name: 'json', rowGroups: [], clocks: [] };
  return hasPlaces({ ...survey.table(), format }) ? 'points' : undefined;
}

/** Finds a wrapper's lists of records, by path. Undefined if the file is itself a list or a sequence of records. */
async function layers(open: OpenFile, input: Input): Promise<Sheet[] | undefined> {
  const reading = startReading(open, input);
  const [splitter, wrapper] = [new JsonSplitter(reading), new Wrapper()];
  const lists = new Map<string, Sheet & { seen: number }>();
  let [members, isRecord, hasOwnPlace] = [0, false, false];
  try {
    if (await splitter.isList()) return undefined;
    for await (const piece of splitter.pieces()) {
      if (piece.kind === 'end') {
        // Several documents are either records or concatenated pages of a service. Only records have their own place.
        if (piece.hasMore && (isRecord || hasOwnPlace || ![...lists.values()].some(({ holds }) => holds)))
          return undefined;
        break;
      }
      const { path } = piece;
      if (piece.kind === 'member') {
        const type = path === 'type' ? piece.value : undefined;
        if (type === 'Topology')
          throw new InputError(
            input.name,
            'this is TopoJSON, which we cannot read. Convert it with QGIS, mapshaper or GDAL: ogr2ogr out.geojson FILE',
          );
        if (type === 'Feature' || isGeometry({ type, coordinates: [], geometries: [] })) return undefined;
        if (path === 'error.message' && lists.size === 0)
          throw new InputError(
            input.name,
            `this is a service's error, not data: "${excerpt(String(piece.value), 100)}". Fetch it again.`,
          );
        isRecord ||= /^(?:geometry\.|[^.]*$)/.test(path) && (namesAPlace(path) || path === 'geometry.type');
        hasOwnPlace ||= !OF_A_SEARCH.test(path) && (namesAPlace(path.replace(/.*\./, '')) || piece.value === 'Point');
      } else if (HEADER.test(path)) wrapper.addFields(path, piece.items);
      else if (isOfRecords(path, piece.items)) {
        const [first] = piece.items;
        if (path === 'features' && isObject(first) && 'geometry' in first) return [{ name: path }];
        const list = lists.get(path) ?? { name: path, seen: 0, holds: listHolds(piece.items, reading, wrapper) };
        list.seen += piece.items.length;
        lists.set(path, list);
        if (reading.bytes > SEARCHED.bytes && list.holds) break;
        if (list.seen > piece.items.length) continue;
      }
      if (++members > SEARCHED.members && ![...lists.values()].some(({ holds }) => holds)) return undefined;
    }
  } finally {
    await splitter.close();
  }
  const all = [...lists.values()];
  const placed = all.filter(({ holds }) => holds);
  if (placed.length > 0) return placed;
  return all.length === 0 || isRecord ? undefined : all.sort((a, b) => b.seen - a.seen).slice(0, 1);
}

async function* inList(splitter: JsonSplitter, reading: Reading, wanted: string): AsyncGenerator<RawFeature[]> {
  const records = new Records(reading);
  const { wrapper } = records;
  const judged = new Set<string>();
  let [count, countBefore, strays] = [0, 0, 0];
  for await (const piece of splitter.pieces()) {
    if (piece.kind === 'member') wrapper.addMember(piece.path, piece.value);
    else if (piece.kind === 'end') {
      records.declare(wrapper.crs);
      wrapper.endDocument();
      if (count > 0 && count === countBefore) strays++;
      countBefore = count;
    } else if (piece.path === wanted) {
      if (count === 0) records.declare(wrapper.crs);
      count += piece.items.length;
      yield records.featuresOf(piece.items);
    } else if (HEADER.test(piece.path)) wrapper.addFields(piece.path, piece.items);
    else if (judged.size < 100 && !judged.has(piece.path) && isOfRecords(piece.path, piece.items)) {
      judged.add(piece.path);
      if (listHolds(piece.items, reading, wrapper))
        reading.notes.add(`The list "${excerpt(piece.path, 60)}" also has positions, and was not read.`);
    }
  }
  if (strays > 0 && wanted !== '')
    reading.notes.add(
      `Left out ${plural(strays, 'later JSON value')} with nothing in the list "${excerpt(wanted, 60)}".`,
    );
  const shortfall = wrapper.shortfall(count);
  if (shortfall) reading.notes.add(shortfall);
}

async function* inDocuments(splitter: JsonSplitter, reading: Reading): AsyncGenerator<RawFeature[]> {
  const records = new Records(reading);
  let isFirst = true;
  for await (const run of splitter.documents()) {
    const isAlone = isFirst && run.length === 1 && (await splitter.isAtEnd());
    isFirst = false;
    yield records.featuresOf(isAlone ? recordsOfDocument(run[0]) : run.flat());
  }
}

async function* read(reading: Reading): AsyncGenerator<RawFeature[]> {
  const splitter = new JsonSplitter(reading);
  reading.label = 'JSON';
  try {
    const path = reading.input.sheet ?? ((await splitter.isList()) ? '' : undefined);
    yield* path === undefined ? inDocuments(splitter, reading) : inList(splitter, reading, path);
  } finally {
    await splitter.close();
  }
}

export const json: Format = { ...featureFormat('json', read), layers };
