// Writes shapefiles and GeoPackages from their specifications. All of it is synthetic.
import initSqlJs from 'sql.js';

const int32s = (...values) => Buffer.from(Int32Array.from(values).buffer);
const doubles = (...values) => Buffer.from(Float64Array.from(values).buffer);

function shapeRecord(type, shape) {
  if (shape === null) return int32s(0);
  const box = doubles(0, 0, 0, 0);
  if (type % 10 === 1) return Buffer.concat([int32s(type), doubles(...shape)]);
  if (Array.isArray(shape[0]?.[0])) {
    const starts = shape.map((_, at) => shape.slice(0, at).flat().length);
    return Buffer.concat([
      int32s(type),
      box,
      int32s(shape.length, shape.flat().length, ...starts),
      doubles(...shape.flat(2)),
    ]);
  }
  const heights = type > 10 ? doubles(0, 0, ...shape.map(() => 7)) : Buffer.alloc(0);
  const counts = type % 10 === 8 ? int32s(shape.length) : int32s(1, shape.length, 0);
  return Buffer.concat([int32s(type), box, counts, doubles(...shape.flat()), heights]);
}

/** A shape is a position, a list of them, a list of rings, or null. */
export function shpOf(type, shapes) {
  const records = shapes.flatMap((shape, at) => {
    const content = shapeRecord(type, shape);
    return [int32s(at + 1, content.length / 2).swap32(), content];
  });
  const file = Buffer.concat([Buffer.alloc(100), ...records]);
  file.writeInt32BE(9994, 0);
  file.writeInt32BE(file.length / 2, 24);
  int32s(1000, type).copy(file, 28);
  return file;
}

/** `fields` are types by name. A row is its mark of deletion, then its values, a byte a character. */
export function dbfOf(fields, rows, language = 0) {
  const WIDTH = 20;
  const described = Object.entries(fields).map(([name, type]) =>
    `${name.padEnd(11, '\0')}${type}\0\0\0\0${String.fromCharCode(WIDTH)}`.padEnd(32, '\0'),
  );
  const records = rows.map(([mark, ...values]) => mark + values.map((value) => value.padEnd(WIDTH)).join(''));
  const file = Buffer.from(`${'\x03'.padEnd(32, '\0')}${described.join('')}\r${records.join('')}\x1a`, 'latin1');
  file.writeUInt32LE(rows.length, 4);
  file.writeUInt16LE(33 + 32 * described.length, 8);
  file.writeUInt16LE(1 + WIDTH * described.length, 10);
  file[29] = language;
  return file;
}

/** A database as SQLite itself writes it. */
export async function sqliteOf(fill) {
  const database = new (await initSqlJs()).Database();
  try {
    fill(database);
    return database.export();
  } finally {
    database.close();
  }
}

function geometryBlob(type, shape) {
  const body =
    type === 'POINT' ? [int32s(1), doubles(...shape)] : [int32s(3, 1, shape.length), doubles(...shape.flat())];
  return Buffer.concat([Buffer.from('GP\0\x03'), int32s(0), doubles(0, 0, 0, 0), Buffer.of(1), ...body]);
}

/** By name, layers of `type` POINT or POLYGON, whose rows are [shape, name, time]. */
export function geopackageOf(layers) {
  return sqliteOf((database) => {
    database.run(`CREATE TABLE gpkg_contents (table_name TEXT PRIMARY KEY, data_type TEXT);
      CREATE TABLE gpkg_geometry_columns (table_name TEXT, column_name TEXT, geometry_type_name TEXT, srs_id INTEGER);
      CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT, srs_id INTEGER PRIMARY KEY, organization TEXT, organization_coordsys_id INTEGER)`);
    for (const [name, { type, rows, epsg = 4326 }] of Object.entries(layers)) {
      database.run("INSERT INTO gpkg_contents VALUES (?, 'features')", [name]);
      database.run("INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?)", [name, type, epsg]);
      database.run("INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES ('', ?, 'epsg', ?)", [epsg, epsg]);
      database.run(`CREATE TABLE "${name}" (fid INTEGER PRIMARY KEY, geom ${type}, name TEXT, time DATETIME)`);
      for (const [shape, label = null, time = null] of rows)
        database.run(`INSERT INTO "${name}" VALUES (NULL, ?, ?, ?)`, [geometryBlob(type, shape), label, time]);
    }
  });
}
