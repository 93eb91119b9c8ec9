import type { AreaRow, ComparedView, GridView } from '../../../session/types.ts';
import { drawnCentre, frameOf } from '../../output/draw/framing.ts';
import { MOST_DRAWN, placesMesh } from '../../output/draw/mesh.ts';
import { gridForPage, inDrawingOrder, surroundingsOf } from '../../output/draw/places.ts';
import { outlineOf } from '../../output/outline.ts';
import type { Compared } from './compare.ts';
import { comparisonHeadline, comparisonNotes, comparisonWarnings, describeArea } from './words.ts';

function rowsOf(compared: Compared, grid: GridView): AreaRow[] {
  const { shares } = compared;
  return compared.areas.map((area) => {
    const { rank, name, namedBy, side, a, b, ratio, isHollow, peak, places, bounds } = area;
    return {
      ...{ rank, name, namedBy, side, a, b, ratio, isHollow, bounds, places: places.length },
      ...{ z: shares.z[peak], p: shares.p(peak), sentence: describeArea(compared, area) },
      centre: drawnCentre(shares.space, peak),
      surroundings: surroundingsOf(bounds, grid),
    };
  });
}

/** A comparison as the map, the table and the inspector need it. */
export function comparedForPage(id: number, compared: Compared): ComparedView {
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
  return {
    ...{ id, grid, rules, headline, warnings, labels: compared.labels, totals: shares.totals },
    notes: comparisonNotes(compared).flatMap(({ text, isAside }) =>
      isAside || text === headline || warnings.includes(text) ? [] : text,
    ),
    rows: rowsOf(compared, grid),
    rings: areas.map((area) => outlineOf(area.places.flatMap((place) => space.polygons(place))).flat()),
    mesh: placesMesh(space, places),
    rowOf: Int32Array.from(places, (place) => areaOf[place]),
    ...{ a: drawn(shares.a), b: drawn(shares.b), blockA: drawn(shares.blockA), blockB: drawn(shares.blockB) },
    focus: frameOf(Array.from(places, (place) => space.bounds(place))),
  };
}
