// Reads GPX. Waypoints, and the points of tracks and routes, become events.
import type { RawFeature } from '../../zones/features.ts';
import type { Properties } from '../../zones/labels.ts';
import type { Reading } from '../features/feature.ts';
import { featureFormat } from '../features/index.ts';
import { type Element, elementsOf, textOf } from './elements.ts';

const KINDS: Record<string, string> = { wpt: 'waypoint', trkpt: 'track', rtept: 'route' };

/** Adds each leaf element as a property under its own name, which also covers GPX extensions. */
function addLeaves(properties: Properties, { children }: Element): void {
  for (const child of children) {
    if (child.name === 'link') properties.link ??= child.attributes.href;
    else if (child.children.length > 0) addLeaves(properties, child);
    else properties[child.name] ??= child.text.trim();
  }
}

function featureOf(point: Element): RawFeature {
  const { name, parent, attributes } = point;
  const properties: Properties = Object.create(null);
  addLeaves(properties, point);
  properties.gpx_kind = KINDS[name];
  if (name !== 'wpt') properties[KINDS[name]] ??= textOf(name === 'trkpt' ? parent?.parent : parent, 'name');
  // The coordinates stay text, so that `PointWriter` parses them and reports bad ones.
  const coordinates = [attributes.lon, attributes.lat] as unknown as number[];
  return { properties, geometry: { type: 'Point', coordinates } };
}

async function* read(reading: Reading): AsyncGenerator<RawFeature[]> {
  reading.label = 'GPX';
  const kinds = new Set<string>();
  for await (const points of elementsOf(reading, /^(?:wpt|trkpt|rtept)$/)) {
    for (const { name } of points) kinds.add(KINDS[name]);
    yield points.map(featureOf);
  }
  if (kinds.size > 1)
    reading.notes.add(
      `Points of every kind count as events: ${[...kinds].join(', ')}. To keep one kind, filter on gpx_kind.`,
    );
}

export const gpx = featureFormat('gpx', read);
