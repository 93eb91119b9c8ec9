import { wktToGeoJSON } from 'betterknown';
import { cornerColumns, spreadOut, wktColumn } from '../detect/role.ts';
import { parseRows, type TextRow } from '../detect/text-table.ts';
import { InputError } from '../errors.ts';
import { withUnixLineEnds } from '../files/text.ts';
import { boundsOfCorners, ringOf } from '../geometry.ts';
import type { Table, TextFormat } from '../read/layout.ts';
import { parseCoordinate } from '../read/number.ts';
import { excerpt, plural } from '../words.ts';
import { refuseProjected, zonesOfFeatures } from './features.ts';
import { labelZones } from './labels.ts';
import type { Zone, ZoneOptions, ZoneSet } from './zone.ts';

/** Rectangles with or without a header, or polygons as WKT. One bad line refuses the file: a missing zone is a wrong answer. */
export async function readZoneTable(
  file: string,
  text: string,
  head: Table,
  format: TextFormat,
  options: ZoneOptions,
): Promise<ZoneSet> {
  const isHeader = ({ cells }: TextRow) =>
    head.named && cells.every((cell, column) => cell.trim() === head.columns[column]);
  const rows = parseRows(withUnixLineEnds(text), format.separator).filter(
    (row) => row.linesAbove >= format.linesAbove && !isHeader(row),
  );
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

  const wkt = wktColumn(head);
  if (wkt >= 0) {
    let crs: string | undefined;
    const features = rows.map((row) => {
      const [, srid, shape] = /^\s*(?:SRID=(\d+);)?(.*)$/is.exec(row.cells[wkt] ?? '') ?? [];
      if (srid) crs = `EPSG:${srid}`;
      try {
        return {
          geometry: shape.trim() === '' ? null : wktToGeoJSON(shape.trim()),
          properties: propertiesOf(row, [wkt]),
        };
      } catch {
        throw badLine(row, 'a polygon in WKT');
      }
    });
    return zonesOfFeatures(file, features, options, crs);
  }

  const named = cornerColumns(head);
  const corners = named ?? [0, 1, 2, 3];
  const properties = rows.map((row) => propertiesOf(row, corners));
  const labels = labelZones(file, properties, options);
  let backwards = 0;
  const zones = rows.map((row, index): Zone => {
    const cells = named ? row.cells : spreadOut(row.cells);
    const spelled = corners.map((column) => cells[column] ?? '');
    const [x1, y1, x2, y2] = spelled.map(parseCoordinate);
    if (Number.isNaN(x1 + y1 + x2 + y2) || (!named && cells.length > 4)) throw badLine(row, 'a rectangle x1,y1,x2,y2');
    if (x1 - x2 > 180 && !options.planar) backwards++;
    // A spreadsheet's decimal commas go back to points, or the text could not be split again.
    const text = spelled
      .map((cell) => cell.replace(',', '.'))
      .join(',')
      .trim();
    return {
      name: labels[index].name || text,
      id: labels[index].id,
      text,
      bounds: boundsOfCorners(x1, y1, x2, y2),
      polygons: null,
    };
  });
  if (options.zoneCrs !== undefined) {
    // A projected rectangle is no rectangle in degrees.
    const features = zones.map(({ name, id, bounds }) => ({
      properties: { name, id },
      geometry: { type: 'Polygon' as const, coordinates: [ringOf(bounds)] },
    }));
    return zonesOfFeatures(file, features, { zoneCrs: options.zoneCrs });
  }
  refuseProjected(file, zones, options);
  const note = `${file} has ${plural(backwards, 'rectangle')} over half the globe wide. Corners may come in either order, so a rectangle never crosses the antimeridian: split it at 180°.`;
  return { file, zones, bare: labels.every(({ name }) => name === ''), notes: backwards > 0 ? [note] : [] };
}
