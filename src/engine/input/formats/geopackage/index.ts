import { wkbToGeojson } from 'hyparquet/src/wkb.js';
import { asInputError, InputError, messageOf } from '../../../base/errors.ts';
import { excerpt } from '../../../base/words.ts';
import type { OpenFile } from '../../files/bytes.ts';
import type { Input } from '../../files/input.ts';
import type { RawFeature } from '../../zones/features.ts';
import { viewOf } from '../features/byte-window.ts';
import type { Reading } from '../features/feature.ts';
import { featureFormat } from '../features/index.ts';
import type { Format, Sheet } from '../format.ts';
import { type Row, Sqlite } from './sqlite.ts';

/** The size of the envelope before a geometry, indexed by three bits of the header's flags. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];
/** QGIS keeps its styles in a table of attributes. */
const NOT_DATA = /^(?:layer_styles|qgis_projects)$/;

const damaged = (cause: string) => `the GeoPackage is damaged (${cause}). Download or export it again.`;

const rowsOf = (database: Sqlite, table: string) => database.all(database.table(table));

const rowOfLayer = (rows: Row[], layer: unknown) =>
  rows.find(({ table_name }) => String(table_name).toLowerCase() === String(layer).toLowerCase());

async function layers(open: OpenFile, { name, file }: Input): Promise<Sheet[]> {
  try {
    const database = await Sqlite.open(open, file);
    if (!database.table('gpkg_contents'))
      throw new InputError(
        name,
        'this is an SQLite database, but not a GeoPackage. Export its table as CSV, or if it is SpatiaLite convert it with GDAL: ogr2ogr out.gpkg FILE',
      );
    const contents = await rowsOf(database, 'gpkg_contents');
    const geometries = await rowsOf(database, 'gpkg_geometry_columns');
    const counts = await rowsOf(database, 'gpkg_ogr_contents');
    const found = contents
      .filter(
        ({ data_type, table_name }) =>
          /^(?:features|attributes|aspatial)$/i.test(String(data_type)) && !NOT_DATA.test(String(table_name)),
      )
      .map(({ table_name }): Sheet => {
        const type = String(rowOfLayer(geometries, table_name)?.geometry_type_name);
        const rows = rowOfLayer(counts, table_name)?.feature_count;
        const holds = /POINT/i.test(type)
          ? 'points'
          : /POLYGON|SURFACE/i.test(type)
            ? 'zones'
            : /^GEOM/i.test(type)
              ? 'either'
              : undefined;
        return { name: String(table_name), rows: typeof rows === 'number' ? rows : undefined, holds };
      });
    if (found.length > 0) return found;
    throw new InputError(
      name,
      'the GeoPackage has no layer of features, only map tiles or nothing. Export points or polygons.',
    );
  } catch (error) {
    throw asInputError(name, error, damaged);
  }
}

function geometryOf(file: string, blob: unknown): GeoJSON.Geometry | null {
  if (blob === null) return null;
  if (!(blob instanceof Uint8Array) || blob[0] !== 0x47 || blob[1] !== 0x50) throw new Error('a geometry is not valid');
  if (blob[3] & 0x10) return null;
  try {
    return wkbToGeojson({ view: viewOf(blob), offset: 8 + ENVELOPE_BYTES[(blob[3] >> 1) & 7] });
  } catch (error) {
    if (!/^Unsupported geometry type: (?:[89]|1[0-7])$/.test(messageOf(error)))
      throw new Error('a geometry is not valid');
    throw new InputError(
      file,
      'it holds curves or 3D surfaces, which we cannot read. Straighten them with GDAL: ogr2ogr -nlt CONVERT_TO_LINEAR out.gpkg FILE',
    );
  }
}

async function crsOf(database: Sqlite, id: unknown): Promise<string | undefined> {
  const system = (await rowsOf(database, 'gpkg_spatial_ref_sys')).find(({ srs_id }) => srs_id === id);
  // 0 and -1 are the standard's "undefined", and 99999 is GDAL's.
  if (!system || Number(id) <= 0 || /^Undefined/i.test(String(system.srs_name))) return undefined;
  const { organization, organization_coordsys_id: code, definition, definition_12_063: newer } = system;
  const text = [definition, newer].find((one) => typeof one === 'string' && one.includes('['));
  // Our table lacks compound systems (those with a height), so their WKT is used, which gives the horizontal part.
  const isCoded = /^(?:EPSG|ESRI)$/i.test(String(organization)) && !/^COMP/.test(String(text));
  return isCoded ? `${String(organization).toUpperCase()}:${code}` : (text as string | undefined);
}

async function* read(reading: Reading): AsyncGenerator<RawFeature[]> {
  const { name, file, sheet = '' } = reading.input;
  try {
    const database = await Sqlite.open(reading.open, file);
    const table = database.table(sheet);
    if (!table)
      throw new InputError(
        name,
        `the layer "${excerpt(sheet, 60)}" is a view, or has no table. Export it as a layer of its own.`,
      );
    const { column_name, srs_id } = rowOfLayer(await rowsOf(database, 'gpkg_geometry_columns'), sheet) ?? {};
    const shapes = table.columns.find(
      (column) => column.name.toLowerCase() === String(column_name).toLowerCase(),
    )?.name;
    Object.assign(reading, { label: 'GeoPackage', hasSchema: true, crs: await crsOf(database, srs_id) });
    if (database.isWalMode)
      reading.notes.add(
        'It may be open in another program, whose latest edits are then not in it. If so, close it there first.',
      );
    for await (const rows of database.rows(table)) {
      reading.bytes = database.bytesRead;
      yield rows.map((row) => {
        const properties: Row = {};
        for (const key in row)
          if (key !== shapes) properties[key] = row[key] instanceof Uint8Array ? '(binary)' : row[key];
        return { properties, geometry: shapes === undefined ? undefined : geometryOf(name, row[shapes]) };
      });
    }
  } catch (error) {
    throw asInputError(name, error, damaged);
  }
}

export const geopackage: Format = { ...featureFormat('geopackage', read), layers };
