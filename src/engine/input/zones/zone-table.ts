// Reads zones from delimited text: rectangles with or without a header, or polygons as WKT or hex WKB.
import { InputError } from '../../base/errors.ts';
import { boundsOfCorners, ringOf } from '../../base/geometry.ts';
import type { ZoneOptions } from '../../base/options/table.ts';
import type { Zone, ZoneSet } from '../../base/shapes/zone.ts';
import { withUnixLineEnds } from '../../base/text/decoding.ts';
import { parseCoordinate } from '../../base/text/number.ts';
import { excerpt, plural } from '../../base/words.ts';
import { resemblesRectangle, resemblesWkt } from '../detect/damaged-zones.ts';
import { cornerColumns, spreadOut, wktColumn } from '../detect/role.ts';
import { parseRows, type TextRow } from '../detect/text-table.ts';
import { parseHexWkb } from '../read/hex-wkb.ts';
import type { Table, TextFormat } from '../read/layout.ts';
import { isBeyond180, JUMP } from './antimeridian.ts';
import { refuseProjected, zoneShape, zonesOfFeatures } from './features.ts';
import { labelZones } from './labels.ts';
import { parseWkt } from './wkt.ts';

/** Finds the header and the first line of zones. Detection may have taken a zone for a title or a header. */
function findFirstZone(lines: TextRow[], head: Table, linesAbove: number): { head: Table; start: number } {
  const wkt = wktColumn(head);
  if (wkt < 0 && cornerColumns(head)) return { head, start: linesAbove };
  let first: TextRow | undefined;
  if (wkt >= 0) {
    const at = lines.findIndex(({ cells }) => resemblesWkt(cells));
    const header = at > 0 ? lines[at - 1] : undefined;
    if (header && /^\s*\w*(?:wkt|geom|shape|polygon)[a-z_]*\s*$/i.test(header.cells[wkt] ?? '')) {
      const columns = header.cells.map((cell, column) => cell.trim() || `#${column}`);
      if (header.linesThrough !== linesAbove)
        return { head: { ...head, named: true, columns }, start: header.linesThrough };
    }
    first = lines[at];
  } else {
    const sound = head.rows
      .map((cells) => spreadOut(cells).map(parseCoordinate))
      .find((row) => !row.some(Number.isNaN));
    first = lines.find((row) => row.linesAbove >= linesAbove || resemblesRectangle(row.cells, sound ?? []));
  }
  return first && first.linesAbove < linesAbove
    ? { head: { ...head, named: false }, start: first.linesAbove }
    : { head, start: linesAbove };
}

/** One bad line fails the whole file, since a missing zone would give a wrong answer. */
export async function readZoneTable(
  file: string,
  text: string,
  detected: Table,
  format: TextFormat,
  options: ZoneOptions,
): Promise<ZoneSet> {
  const lines = parseRows(withUnixLineEnds(text), format.separator);
  const { head, start } = findFirstZone(lines, detected, format.linesAbove);
  const isHeader = ({ cells }: TextRow) =>
    head.named && cells.every((cell, column) => cell.trim() === head.columns[column]);
  const rows = lines.filter((row) => row.linesAbove >= start && !isHeader(row));
  if (rows.length === 0)
    throw new InputError(file, 'it holds no zones. Give x1,y1,x2,y2 on each line, or use GeoJSON.');
  const badLine = ({ cells, linesAbove }: TextRow, expected: string) =>
    new InputError(
      file,
      `line ${linesAbove + 1} is not ${expected}: "${excerpt(cells.join(format.separator), 80)}". Correct or remove it.`,
    );
  const propertiesOf = ({ cells }: TextRow, shape: number[]) =>
    Object.fromEntries(
      head.columns.flatMap((name, column) => (shape.includes(column) || !head.named ? [] : [[name, cells[column]]])),
    );

  const wkt = wktColumn(detected);
  if (wkt >= 0) {
    let crs: string | undefined;
    const features = rows.map((row) => {
      const [, stated, shape] = /^\s*(?:SRID=(\d+);)?(.*)$/is.exec(row.cells[wkt] ?? '') ?? [];
      const hex = parseHexWkb(shape.trim());
      // PostGIS writes 0 for "not known".
      const srid = hex?.srid ?? Number(stated);
      if (srid && crs !== undefined && crs !== `EPSG:${srid}`) throw badLine(row, `in ${crs}, as the lines above are`);
      if (srid) crs = `EPSG:${srid}`;
      const properties = propertiesOf(row, [wkt]);
      // A line that lost a separator has its polygon in another column.
      if (/^\s*$/.test(shape) && !resemblesWkt(row.cells)) return { geometry: null, properties };
      const geometry = hex?.geometry ?? parseWkt(shape);
      if (geometry !== undefined) return { geometry, properties };
      throw badLine(row, 'a polygon in WKT');
    });
    return zonesOfFeatures(file, features, options, crs);
  }

  const named = cornerColumns(head);
  const corners = named ?? [0, 1, 2, 3];
  const properties = rows.map((row) => propertiesOf(row, corners));
  const labels = labelZones(file, properties, options);
  // Corners come in either order, unless the header says which side is which.
  const hasSides = named !== null && !head.columns[named[0]].includes('1');
  const inDegrees = !options.planar && options.zonesCrs === undefined;
  let backwards = 0;
  let crossing = 0;
  const zones = rows.map((row, index): Zone => {
    const cells = named ? row.cells : spreadOut(row.cells);
    const spelled = corners.map((column) => cells[column] ?? '');
    const [x1, y1, x2, y2] = spelled.map(parseCoordinate);
    if (Number.isNaN(x1 + y1 + x2 + y2) || (!named && cells.length > 4)) throw badLine(row, 'a rectangle x1,y1,x2,y2');
    const crosses = inDegrees && hasSides && x1 - x2 >= JUMP && x1 - x2 < 360;
    if (crosses) crossing++;
    else if (x1 - x2 > 180 && inDegrees) backwards++;
    // A spreadsheet's decimal commas become points, since the text joins the four numbers with commas.
    const text = spelled
      .map((cell) => cell.replace(',', '.'))
      .join(',')
      .trim();
    return {
      name: labels[index].name || text,
      id: labels[index].id,
      text,
      bounds: boundsOfCorners(x1, y1, crosses ? x2 + 360 : x2, y2),
      polygons: null,
      features: [index],
    };
  });
  if (options.zonesCrs !== undefined) {
    // A projected rectangle is no rectangle in degrees.
    const features = zones.map(({ name, id, bounds }) => ({
      properties: { name, id },
      geometry: { type: 'Polygon' as const, coordinates: [ringOf(bounds)] },
    }));
    return { ...(await zonesOfFeatures(file, features, { zonesCrs: options.zonesCrs })), properties };
  }
  refuseProjected(
    file,
    zones.map(({ bounds }) => bounds),
    options,
  );
  for (const zone of zones) {
    if (!inDegrees || !zone.bounds.some(isBeyond180)) continue;
    const shape = zoneShape([[ringOf(zone.bounds)]]);
    Object.assign(zone, shape.polygons?.length === 1 ? { bounds: shape.bounds } : shape);
  }
  const note = `${file} has ${plural(backwards, 'rectangle')} over half the globe wide. Corners may come in either order, so to cross the antimeridian, write longitudes past 180°, such as 179 to 181.`;
  const notes = backwards > 0 ? [note] : [];
  if (crossing > 0)
    notes.push(
      `${file} has ${plural(crossing, 'rectangle')} with the west side far east of the east side, taken to cross the antimeridian.`,
    );
  return { file, zones, bare: labels.every(({ name }) => name === ''), properties, notes };
}
