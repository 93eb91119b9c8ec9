// Recognises kinds of file that we cannot read, so that the error can say how to convert them.
import { InputError } from '../../base/errors.ts';
import { type OpenFile, readUpTo } from '../files/bytes.ts';
import { type Input, openInput } from '../files/input.ts';

const BY_GDAL = 'Convert it with QGIS, or with GDAL: ogr2ogr out.gpkg FILE';
const UNPACK = 'Unpack it first, or pack it as zip or gzip.';
const AS_TABLE = 'Export the table as CSV or Parquet.';
const NEED_POINTS = 'Give the events as points, or zones as polygons.';
const FROM_OSM = 'Export its points with GDAL: ogr2ogr out.gpkg FILE points';

/** The patterns match the file's first bytes, read as one character each. */
const KINDS: [start: RegExp | string, kind: string, fix: string][] = [
  [/^fgb.fgb/s, 'FlatGeobuf', BY_GDAL],
  ['7z\xbc\xaf', 'a 7z archive', UNPACK],
  ['Rar!\x1a', 'a RAR archive', UNPACK],
  ['\xfd7zXZ', 'packed with xz', UNPACK],
  ['\x28\xb5\x2f\xfd', 'packed with Zstandard', UNPACK],
  ['\x04\x22\x4d\x18', 'packed with LZ4', UNPACK],
  [/^.{257}ustar/s, 'a tar archive', UNPACK],
  [/^(?:ARROW1|FEA1)/, 'an Arrow or Feather file', AS_TABLE],
  ['ORC', 'an ORC file', AS_TABLE],
  ['Obj\x01', 'an Avro file', AS_TABLE],
  [/^.{8}DUCK/s, 'a DuckDB database', AS_TABLE],
  [/^.{4}Standard (?:Jet|ACE) DB/s, 'an Access database', AS_TABLE],
  [/^(?:RD[XAB][23]\n|X\n\0\0\0)/, 'an R data file', AS_TABLE],
  [/^\$FL[23]/, 'an SPSS file', AS_TABLE],
  ['<stata_dta>', 'a Stata file', AS_TABLE],
  [/^.{84}SAS FILE/s, 'a SAS file', AS_TABLE],
  [/^(?:\x89HDF|CDF[^ -~])/, 'a NetCDF or HDF file', AS_TABLE],
  [/^.{8}\.FIT/s, 'a FIT recording', 'Export it as GPX.'],
  [/<TrainingCenterDatabase\b/, 'a TCX recording', 'Export it as GPX.'],
  [/^.{6}OSMHeader|<osm\s/s, 'OpenStreetMap data', FROM_OSM],
  [/opengis\.net\/gml/, 'GML', BY_GDAL],
  ['LASF', 'a lidar point cloud', NEED_POINTS],
  [/^(?:II[*+]\0|MM\0[*+])/, 'a TIFF image or raster', NEED_POINTS],
  [/^(?:\x89PNG|\xff\xd8\xff|GIF8)/, 'a picture', NEED_POINTS],
  ['PMTiles', 'a set of map tiles', NEED_POINTS],
  ['%PDF', 'a PDF document', 'Ask its publisher for the table as CSV.'],
];

/** dBASE has no signature, so this checks the version byte, the date and the type of the first field. */
const isDbase = (head: Uint8Array) =>
  [0x03, 0x30, 0x83, 0x8b].includes(head[0]) &&
  head[2] <= 12 &&
  head[3] <= 31 &&
  /[CNFDL]/.test(String.fromCharCode(head[43]));

export function geodatabase(folder: string): InputError {
  return new InputError(folder, `this is an Esri file geodatabase, which we cannot read. ${BY_GDAL}`);
}

export async function refuseKnownKind(open: OpenFile, input: Input): Promise<void> {
  const head = await readUpTo(await openInput(open, input), 2048);
  const text = String.fromCharCode(...head);
  const known = KINDS.find(([start]) => (typeof start === 'string' ? text.startsWith(start) : start.test(text)));
  if (known) throw new InputError(input.name, `this is ${known[1]}, which we cannot read. ${known[2]}`);
  if (/\.gdbtable$/i.test(input.name)) throw geodatabase(input.name);
  if (isDbase(head))
    throw new InputError(
      input.name,
      "this is a dBASE table. If it is a shapefile's, give it together with the .shp and .prj. If not, save it as CSV.",
    );
}
