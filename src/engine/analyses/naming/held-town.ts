// The town or quarter that an area can be called by.

import { greatCircleDistance } from '../../base/distance.ts';
import { Polygon } from '../../base/shapes/polygon.ts';
import { areaKm2, boundsOfRing, type Ring } from '../../base/shapes/zone.ts';
import { allTownsIn } from '../../base/towns/in-view.ts';
import { best } from '../../input/detect/cells.ts';
import { frameOf } from '../../output/draw/framing.ts';

/** A town with more people than this for each km² of an area is far larger than the area. */
const MOST_PEOPLE_PER_KM2 = 100_000;

/** Decodes a town's population from the size that scripts/pack-towns.js writes. */
const peopleOf = (size: number) => 2 ** ((size - 35) / 3.4);

/**
 * The largest town near the centre of an area, or null if it holds none. A town counts for less by a bell curve of its
 * distance, whose standard deviation is `spread` metres. A city of which the area is only a small part is taken only if
 * nothing smaller lies there.
 */
export async function townHeldBy(polygons: Ring[][], [centreLon, centreLat]: number[], spread = Infinity) {
  const bounds = frameOf(polygons.map(([outer]) => boundsOfRing(outer)));
  const shapes = polygons.map((rings) => new Polygon(rings, boundsOfRing(rings[0])));
  const area = areaKm2({ bounds, polygons });
  // Evenly spread events would give a bell so wide that distance hardly counts, so it is capped at 0.4 of the area's
  // radius.
  const bellMetres = Math.min(Math.max(spread, 100), 400 * Math.sqrt(area / Math.PI));
  const held = (await allTownsIn(bounds)).filter(({ lon, lat }) =>
    shapes.some((shape) => shape.covers(lon > 180 ? lon - 360 : lon, lat)),
  );
  const fitting = held.filter(({ size }) => peopleOf(size) <= MOST_PEOPLE_PER_KM2 * area);
  const town =
    best(fitting, ({ size, lon, lat }) => {
      const bells = greatCircleDistance(centreLon, centreLat, lon, lat) / bellMetres;
      return Math.log(peopleOf(size)) - bells ** 2 / 2;
    }) ?? held.at(-1);
  if (!town) return null;
  // An area that holds both Harlem and East Harlem is Harlem.
  const [name, ...others] = [town, ...fitting].map(({ block, at }) => block.names.split('\n')[at]);
  return others.find((other) => name.endsWith(` ${other}`)) ?? name;
}
