import { isDate } from '../../detect/cells.ts';
import type { RawFeature } from '../../zones/features.ts';
import type { Properties } from '../../zones/labels.ts';
import { collected, type Reading } from '../features/feature.ts';
import { featureFormat } from '../features/index.ts';
import { withoutTags } from '../workbook/tags.ts';
import { childOf, type Element, elementsOf, textOf } from './elements.ts';

const TEXTS = ['name', 'description', 'address', 'phoneNumber'];
const NAME_AND_VALUE = /<tr[^<>]*>\s*<t[dh][^<>]*>([^<]+)<\/t[dh]>\s*<td[^<>]*>([^<]*)<\/td>\s*<\/tr>/gi;

/** A part that is not a number stays text, so that `PointWriter` reports it. */
const positionOf = (parts: string[]) =>
  parts.map((part) => (part === '' || Number.isNaN(Number(part)) ? part : Number(part))) as number[];

/** Tuples are separated by white space, though some writers also put spaces around the commas. */
function positionsIn(element: Element | undefined): number[][] {
  const text = (textOf(element, 'coordinates') ?? '').replace(/\s+/g, ' ').replace(/ ?, ?/g, ',');
  return text === '' ? [] : text.split(' ').map((tuple) => positionOf(tuple.split(',')));
}

const descendants = ({ children }: Element, name: string): Element[] =>
  children.flatMap((child) => (child.name === name ? child : descendants(child, name)));

function geometriesIn({ children }: Element): GeoJSON.Geometry[] {
  return children.flatMap((child): GeoJSON.Geometry | GeoJSON.Geometry[] => {
    const rings = (side: string) => descendants(child, side).flatMap((one) => descendants(one, 'LinearRing'));
    switch (child.name) {
      case 'Point':
        return { type: 'Point', coordinates: positionsIn(child)[0] ?? [] };
      case 'Model': {
        const place = ['longitude', 'latitude'].map((axis) => textOf(childOf(child, 'Location'), axis) ?? '');
        return { type: 'Point', coordinates: positionOf(place) };
      }
      case 'LineString':
      case 'LinearRing':
        return { type: 'LineString', coordinates: positionsIn(child) };
      case 'Polygon':
        return {
          type: 'Polygon',
          coordinates: [...rings('outerBoundaryIs'), ...rings('innerBoundaryIs')].map(positionsIn),
        };
      default:
        return child.name === 'MultiGeometry' ? geometriesIn(child) : [];
    }
  });
}

/** ArcGIS writes the attributes only into the balloon, as a table of names and values. */
function balloonTable(html: string): [string, string][] {
  return [...html.matchAll(NAME_AND_VALUE)].map(([, name, value]) => [
    withoutTags(name),
    withoutTags(value).replace(/^<Null>$/, ''),
  ]);
}

/** Reads a balloon that is lines of `name: value`. One such line alone may be prose, unless it gives a date. */
function balloonLines(html: string): [string, string][] {
  const lines = html.split(/<(?:br|\/p|\/div|\/li|\/tr)\b[^<>]*>|\n/i).map(withoutTags);
  const pairs = lines.flatMap((line): [string, string][] => {
    const [, name, value] = /^(\p{L}[^:：=.!?]{0,39}?)\s*[:：=](?!\/\/)\s*(.*)$/u.exec(line) ?? [];
    return name === undefined || /\d{2}$/.test(name) ? [] : [[name, value]];
  });
  return pairs.length > 1 || pairs.some(([, value]) => isDate(value)) ? pairs : [];
}

function propertiesOf(placemark: Element): Properties {
  const properties: Properties = Object.create(null);
  for (const name of TEXTS) if (childOf(placemark, name)) properties[name] = textOf(placemark, name);
  let dated: Element | undefined = placemark;
  while (dated && !childOf(dated, 'TimeStamp') && !childOf(dated, 'TimeSpan')) dated = dated.parent;
  const [stamp, span] = [childOf(dated, 'TimeStamp'), childOf(dated, 'TimeSpan')];
  if (dated) properties.time = textOf(stamp, 'when') ?? textOf(span, 'begin');
  if (span) properties.end_time = textOf(span, 'end');

  const extended = childOf(placemark, 'ExtendedData');
  const data = (extended?.children ?? []).flatMap((one) => (one.name === 'SchemaData' ? one.children : one));
  const stated = data.map((one) => [one.attributes.name ?? one.name, textOf(one, 'value') ?? one.text.trim()]);
  const html = stated.length === 0 ? String(properties.description ?? '') : '';
  const table = balloonTable(html);
  if (table.length > 0) delete properties.description;
  const balloon = table.length > 0 ? table : balloonLines(html);
  for (const [name, value] of [...stated, ...balloon]) properties[properties[name] ? `data.${name}` : name] = value;
  if (placemark.parent?.name === 'Folder') properties.folder ??= textOf(placemark.parent, 'name');
  return properties;
}

/** A gx:Track has parallel lists of times, positions and other values. */
function trackPoints(track: Element, properties: Properties): RawFeature[] {
  const texts = (element: Element, name: string) => descendants(element, name).map(({ text }) => text.trim());
  const arrays = descendants(track, 'SimpleArrayData').map(
    (one) => [one.attributes.name, texts(one, 'value')] as const,
  );
  const lists = [['time', texts(track, 'when')] as const, ...arrays];
  return texts(track, 'coord').map((coord, at) => ({
    geometry: { type: 'Point', coordinates: positionOf(coord.split(/[\s,]+/)) },
    properties: { ...properties, ...Object.fromEntries(lists.map(([name, values]) => [name, values[at]])) },
  }));
}

function featuresOf(placemark: Element): RawFeature[] {
  const [properties, geometry] = [propertiesOf(placemark), collected(geometriesIn(placemark))];
  const tracked = descendants(placemark, 'Track').flatMap((track) => trackPoints(track, properties));
  return geometry || tracked.length === 0 ? [{ geometry, properties }, ...tracked] : tracked;
}

async function* read(reading: Reading): AsyncGenerator<RawFeature[]> {
  reading.label = 'KML';
  for await (const elements of elementsOf(reading, /^(?:Placemark|NetworkLink)$/)) {
    const placemarks = elements.filter(({ name }) => name === 'Placemark');
    if (placemarks.length < elements.length)
      reading.notes.add(
        'Its links to other KML files are never followed. Those that it does not come with have to be downloaded and given too.',
      );
    yield placemarks.flatMap(featuresOf);
  }
}

export const kml = featureFormat('kml', read);
