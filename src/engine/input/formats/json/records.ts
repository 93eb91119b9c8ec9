// Converts the items of a JSON list to features, in the dialects of the common data portals.

import { wktToGeoJSON } from 'betterknown';
import { InputError } from '../../../base/errors.ts';
import { mention } from '../../../base/options/mention.ts';
import { EARLIEST, isoTime, LATEST } from '../../../base/time/calendar.ts';
import { excerpt } from '../../../base/words.ts';
import { namesAPlace } from '../../detect/names.ts';
import { isPosition } from '../../read/position.ts';
import type { RawFeature } from '../../zones/features.ts';
import { cellOf } from '../features/columns.ts';
import { collected, geometryKind, isGeometry, isObject, type Reading, unlessWgs84 } from '../features/feature.ts';
import { esriCrs, esriGeometry } from './esri.ts';
import { namedCrs, Wrapper } from './wrapper.ts';

type Members = Record<string, unknown>;

/** Where Esri, JSON:API, OpenDataSoft, Airtable and Elasticsearch keep a record's own values. */
const INNER = ['attributes', 'properties', 'fields', '_source'];

function unwrapped(record: Members): Members {
  const key = INNER.find((one) => isObject(record[one]));
  if (key === undefined)
    return isObject(record.record) && 'fields' in record.record ? ownFields(record.record) : record;
  if (key === 'fields' && 'recordid' in record) return { ...ownFields(record), geometry: record.geometry };
  const { [key]: inner, ...outer } = record;
  return Object.assign(outer, inner);
}

/** Keeps only `fields`: OpenDataSoft adds the time of upload to each record, which would pass for the event's. */
const ownFields = ({ fields }: Members): Members => (isObject(fields) ? fields : {});

/** Only a point under one of these keys becomes the geometry. Others stay columns, since a trip has two points. */
const THE_GEOMETRY = /^(?:the_geom|geom|wkb_geometry|geo_shape)$/;

function geometryInProperty(key: string, value: unknown): GeoJSON.Geometry | undefined {
  if (typeof value === 'string') {
    if (!value.endsWith('))') || !/^(?:MULTI)?POLYGON/.test(value)) return undefined;
    try {
      return wktToGeoJSON(value) ?? undefined;
    } catch {
      // An empty ring makes the zone fail as invalid, where no geometry would have it left out.
      return { type: 'Polygon', coordinates: [[]] };
    }
  }
  const geometry = isObject(value) && value.type === 'Feature' ? value.geometry : value;
  return isGeometry(geometry) && (geometry.type !== 'Point' || THE_GEOMETRY.test(key)) ? geometry : undefined;
}

const instantOf = ({ timestamp, date, interval }: Members) =>
  timestamp ?? date ?? (Array.isArray(interval) ? interval[0] : null);

const withKey = (record: Members, key: string) =>
  record.type === 'Feature' ? { id: key, ...record } : { key, ...record };

/** Extracts the records of a document that holds them by key, or column by column as data frames do. */
export function recordsOfDocument(document: unknown): unknown[] {
  if (!isObject(document) || typeof document.type === 'string') return [document];
  const [keys, members] = [Object.keys(document), Object.values(document)];
  const inner = members.filter(isObject);
  if (inner.length === 1 && !keys.some(namesAPlace)) {
    const wrapped = recordsOfDocument(inner[0]);
    if (wrapped.length > 1) return wrapped;
  }
  if (members.length < 2 || !members.every((member) => typeof member === 'object' && member !== null))
    return [document];
  const tables = members as Members[];
  const rows = Object.keys(tables[0]);
  const namesAxes = (names: string[]) => names.filter(namesAPlace).length >= 2;
  const holdsPositions = (column: Members) => rows.slice(0, 5).every((row) => isPosition(cellOf(column[row])));
  const hasPlaceColumns = (namesAxes(keys) && !namesAxes(rows)) || (rows.length > 2 && tables.some(holdsPositions));
  const isByColumn = Array.isArray(members[0]) || rows.every((row) => /^\d/.test(row)) || hasPlaceColumns;
  if (!isByColumn)
    return rows.some((row) => row in tables[1]) ? tables.map((record, at) => withKey(record, keys[at])) : [document];
  if (tables.some((column) => Object.keys(column).length !== rows.length)) return [document];
  return rows.map((row) => Object.fromEntries(keys.map((key, column) => [key, tables[column][row]])));
}

export class Records {
  constructor(
    private readonly reading: Reading,
    readonly wrapper = new Wrapper(),
  ) {}

  featuresOf(items: unknown[]): RawFeature[] {
    const features: RawFeature[] = [];
    const epochs = this.wrapper.fields.flatMap(({ name, isEpoch }) => (isEpoch && name ? name : []));
    for (const item of items) this.add(features, item, epochs);
    return features;
  }

  declare(crs: string | undefined): void {
    const { reading } = this;
    if (crs === undefined) return;
    if (reading.crs !== undefined && unlessWgs84(reading.crs) !== unlessWgs84(crs))
      throw new InputError(
        reading.input.name,
        `it mixes the coordinate systems ${excerpt(reading.crs, 60)} and ${excerpt(crs, 60)}. Convert it to one, or split it${mention('crs')}.`,
      );
    reading.crs = crs;
  }

  private add(features: RawFeature[], item: unknown, epochs: string[]): void {
    if (Array.isArray(item)) {
      const record = this.named(item);
      if (record) features.push(this.ofRecord(record, epochs));
    } else if (!isObject(item)) features.push({});
    else if (item.type === 'FeatureCollection' && Array.isArray(item.features)) {
      if (isObject(item.crs)) this.declare(namedCrs(item.crs.properties));
      for (const feature of item.features) this.add(features, feature, epochs);
    } else if (item.type === 'Feature' || ('properties' in item && isGeometry(item.geometry))) {
      this.reading.label = 'GeoJSON';
      if (isObject(item.crs)) this.declare(namedCrs(item.crs.properties));
      item.geometry ??= null;
      // JSON-FG keeps the time beside the properties.
      if (isObject(item.time)) item.properties = { time: instantOf(item.time), ...(item.properties as Members) };
      features.push(item);
    } else if (isGeometry(item)) {
      const { type, coordinates, geometries, bbox, crs, ...properties } = item as unknown as Members;
      if (isObject(crs)) this.declare(namedCrs(crs.properties));
      features.push({ geometry: item, properties });
    } else features.push(this.ofRecord(unwrapped(item), epochs));
  }

  private ofRecord(properties: Members, epochs: string[]): RawFeature {
    for (const name of epochs) {
      const seconds = typeof properties[name] === 'number' ? Math.floor(properties[name] / 1000) : Number.NaN;
      if (seconds >= EARLIEST && seconds <= LATEST) properties[name] = `${isoTime(seconds)}Z`;
    }
    const { geometry } = properties;
    const own = isGeometry(geometry) ? geometry : esriGeometry(geometry);
    if (own && isObject(geometry)) this.declare(esriCrs(geometry.spatialReference));
    const shapes = own ? [own] : [];
    if (own || ('geometry' in properties && !geometry)) delete properties.geometry;
    for (const key in properties) {
      const shape = geometryInProperty(key, properties[key]);
      // A portal may give the same geometry twice, so only the first of each kind is taken.
      if (!shape || shapes.some((other) => geometryKind(other) === geometryKind(shape))) continue;
      if ('crs' in shape && isObject(shape.crs)) this.declare(namedCrs(shape.crs.properties));
      shapes.push(shape);
      delete properties[key];
    }
    // If the service names a CRS, later records may have geometries. Null, unlike undefined, tells the survey so.
    return { properties, geometry: collected(shapes) ?? (this.reading.crs === undefined ? undefined : null) };
  }

  /** Turns an array into a record. With no field names yet, a first row of words is the header and gives null. */
  private named(row: unknown[]): Members | null {
    const { wrapper } = this;
    if (wrapper.fields.length === 0) {
      const isHeader = row.length > 0 && row.every((cell) => typeof cell === 'string' && !/^[-+]?[\d.]/.test(cell));
      wrapper.addFields('', isHeader ? row : ['#0']);
      if (isHeader) return null;
    }
    const record: Members = Object.create(null);
    row.forEach((value, at) => {
      const { name, parts } = wrapper.fields[at] ?? { name: `#${at}` };
      if (name === null) return;
      record[name] =
        parts && Array.isArray(value) ? Object.fromEntries(parts.map((part, i) => [part, value[i]])) : value;
    });
    return record;
  }
}
