import type { Bounds } from '../../base/geometry.ts';
import type { Ring } from '../../base/shapes/zone.ts';
import type { Rules } from '../../grid/rules.ts';
import { drawnCentre, frameOf } from '../../output/draw/framing.ts';
import type { Mesh } from '../../output/draw/mesh.ts';
import { MOST_DRAWN, placesMesh } from '../../output/draw/mesh.ts';
import type { GridView } from '../../output/draw/places.ts';
import { gridForPage, inDrawingOrder, surroundingsOf } from '../../output/draw/places.ts';
import { outlineOf } from '../../output/outline.ts';
import type { Presented } from '../analysis.ts';
import { nextViewId } from '../analysis.ts';
import type { Area, Compared } from './compare.ts';
import { comparisonHeadline, comparisonNotes, comparisonWarnings, describeArea } from './words.ts';

export interface AreaRow
  extends Pick<Area, 'rank' | 'name' | 'namedBy' | 'bounds' | 'side' | 'a' | 'b' | 'ratio' | 'isHollow'> {
  /** `id`, `centre`, `z` and `p` describe the area's peak, the place where the difference is clearest. */
  id: number;
  centre: [number, number];
  z: number;
  p: number;
  places: number;
  surroundings: Bounds;
  sentence: string;
}

export interface ComparedView {
  id: number;
  /** The comparison's own grid, which may be coarser than that of the cells. */
  grid: GridView;
  rules: Rules;
  headline: string;
  wholeMap: Compared['wholeMap'];
  warnings: string[];
  notes: string[];
  labels: [a: string, b: string];
  totals: [a: number, b: number];
  rows: AreaRow[];
  /** The outline of each row's area. */
  rings: Ring[][];
  /** The places that hold an event of either group. The arrays below have one entry for each, in the same order. */
  mesh: Mesh;
  /** The row of the area that each place belongs to, or -1. */
  rowOf: Int32Array;
  a: Float64Array;
  b: Float64Array;
  blockA: Float64Array;
  blockB: Float64Array;
  focus: Bounds;
}

function rowsOf(compared: Compared, grid: GridView): AreaRow[] {
  const { shares } = compared;
  return compared.areas.map((area) => {
    const { rank, name, namedBy, side, a, b, ratio, isHollow, peak, places, bounds } = area;
    return {
      ...{ id: peak, rank, name, namedBy, side, a, b, ratio, isHollow, bounds, places: places.length },
      ...{ z: shares.z[peak], p: shares.p(peak), sentence: describeArea(compared, area) },
      centre: drawnCentre(shares.space, peak),
      surroundings: surroundingsOf(bounds, grid),
    };
  });
}

/** A comparison as the map, the table and the inspector need it. */
export function present(compared: Compared): Presented<ComparedView> {
  const { shares, areas, rules } = compared;
  const { space, z, study } = shares;
  const grid = gridForPage(compared.grid, space);
  const studied = Uint32Array.from(z.keys()).filter((place) => study.places[place]);
  const places = inDrawingOrder(
    space,
    studied.length > MOST_DRAWN
      ? studied.sort((one, other) => Math.abs(z[other]) - Math.abs(z[one])).slice(0, MOST_DRAWN)
      : studied,
  );
  const areaOf = new Int32Array(space.size).fill(-1);
  for (const [row, area] of areas.entries()) for (const place of area.places) areaOf[place] = row;
  const drawn = (amounts: Float64Array) => Float64Array.from(places, (place) => amounts[place]);
  const [headline, warnings] = [comparisonHeadline(compared), comparisonWarnings(compared)];
  const view = {
    ...{ id: nextViewId(), grid, rules, headline, warnings, labels: compared.labels, totals: shares.totals },
    wholeMap: compared.wholeMap,
    notes: comparisonNotes({ ...compared, wholeMap: null }).flatMap(({ text, isAside }) =>
      isAside || headline.startsWith(text) || warnings.includes(text) ? [] : text,
    ),
    rows: rowsOf(compared, grid),
    rings: areas.map((area) => outlineOf(area.places.flatMap((place) => space.polygons(place))).flat()),
    mesh: placesMesh(space, places),
    rowOf: Int32Array.from(places, (place) => areaOf[place]),
    ...{ a: drawn(shares.a), b: drawn(shares.b), blockA: drawn(shares.blockA), blockB: drawn(shares.blockB) },
    focus: frameOf(Array.from(places, (place) => space.bounds(place))),
  };
  return { view };
}
