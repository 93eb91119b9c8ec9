import { gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { featuresOf, squareOf, zipOf } from '../../../../test/support/containers.ts';
import { read, zonesOf } from '../../../../test/support/engine.ts';
import { dbfOf, geopackageOf, shpOf, sqliteOf } from '../../../../test/support/geodata.ts';
import { takeIn } from '../../../project/intake.ts';
import { LIMITS } from '../../base/limits.ts';
import { openBlob } from '../files/blob.ts';
import { blobFile } from '../files/bytes.ts';

const POINTS = Array.from({ length: 1200 }, (_, at) => [
  -122.25 + at / 7919,
  40.125 + at / 6007,
  new Date(1.4e12 + at * 1e6).toISOString().slice(0, 19),
]);
const json = JSON.stringify;
const each = (make) => POINTS.map(([x, y, time], at) => make(x, y, time, at % 3 ? 'plain' : 'Köln "}]'));
const point = (x, y) => ({ type: 'Point', coordinates: [x, y] });
const FEATURES = each((x, y, time, name) => ({ type: 'Feature', properties: { time, name }, geometry: point(x, y) }));
const RECORDS = each((lon, lat, time, name) => ({ lon, lat, time, name }));
const ROWS = each((...row) => row);
const lines = (items, before = '') => items.map((item) => `${before}${json(item)}\n`).join('');
const kmlOf = (inner) =>
  `<?xml version="1.0"?>\n<kml xmlns="http://www.opengis.net/kml/2.2"><Document>${inner}</Document></kml>`;
const placemark = (inner, [x, y] = [1, 2]) =>
  `<Placemark>${inner}<Point><coordinates> ${x}, ${y},0 </coordinates></Point></Placemark>`;
const KML = kmlOf(
  each((x, y, time, name) =>
    placemark(`<name>${name}</name><TimeStamp><when>${time}Z</when></TimeStamp>`, [x, y]),
  ).join('\n'),
);
const SHAPEFILE = {
  'a.shp': shpOf(
    11,
    each((x, y) => [x, y, 5, 0]),
  ),
  'a.dbf': dbfOf(
    { time: 'C', name: 'C' },
    each((_, __, time, name) => [' ', time, name]),
  ),
  'a.cpg': 'ANSI 1252',
};

const FILES = {
  GeoJSON: json({ features: FEATURES, type: 'FeatureCollection' }, null, 2),
  'gzipped GeoJSON with a BOM': gzipSync(`\ufeff${json({ type: 'FeatureCollection', features: FEATURES })}`),
  'a feature a line': lines(FEATURES),
  'a GeoJSON sequence': lines(FEATURES, '\x1e'),
  'a list of records': json(RECORDS),
  'a record a line': lines(RECORDS),
  'a nested position': json(each((longitude, latitude, time, name) => ({ time, name, at: { latitude, longitude } }))),
  'a nested point': json(each((x, y, time, name) => ({ time, name, location: point(x, y) }))),
  CKAN: json({ result: { fields: [{ id: 'lon' }], records: RECORDS, links: [{ href: '/' }] } }),
  "Socrata's rows": json({
    meta: {
      view: {
        columns: [
          { fieldName: ':created_at', dataTypeName: 'meta_data' },
          { fieldName: 'location', subColumnTypes: ['human_address', 'latitude', 'longitude'] },
          { fieldName: 'time' },
          { fieldName: 'name' },
        ],
      },
    },
    data: each((x, y, time, name) => [1.5e9, [null, `${y}`, `${x}`], time, name]),
  }),
  Esri: json({
    spatialReference: { wkid: 4326 },
    fields: [{ name: 'time', type: 'esriFieldTypeDate' }],
    features: each((x, y, time, name) => ({ attributes: { time: Date.parse(`${time}Z`), name }, geometry: { x, y } })),
  }),
  OpenDataSoft: json(
    each((x, y, time, name) => ({
      recordid: 'a',
      fields: { time, name, geo_shape: point(x, y) },
      geometry: point(x, y),
      record_timestamp: '2020-01-01',
    })),
  ),
  'rows under a header': json([['lon', 'lat', 'time', 'name'], ...ROWS]),
  'records by key': json({ ok: true, data: Object.fromEntries(RECORDS.map((record, at) => [`key${at}`, record])) }),
  'a data frame by column': json(
    Object.fromEntries(Object.keys(RECORDS[0]).map((key) => [key, { ...RECORDS.map((record) => record[key]) }])),
  ),
  'a zipped shapefile': await zipOf(SHAPEFILE),
  GeoPackage: await geopackageOf({ a: { type: 'POINT', rows: each((x, y, time, name) => [[x, y], name, time]) } }),
  KML,
  'KML in UTF-16': Buffer.from(`\ufeff${KML}`, 'utf16le'),
  KMZ: await zipOf({ 'doc.kml': KML, 'files/pin.png': '\x89PNG\0\0\0\0' }),
  'KMZ of linked layers': await zipOf({
    'doc.kml': kmlOf('<NetworkLink><Link><href>layers/a.kml</href></Link></NetworkLink>'),
    'layers/a.kml': KML,
  }),
  'JSON beside its description': await zipOf({
    'a.json': json(RECORDS),
    'datapackage.json': json({ resources: [{ path: 'a.json' }] }),
  }),
  GPX: Buffer.from(
    `<?xml version="1.0" encoding="ISO-8859-1"?><!-- <kml> --><gpx><metadata><time>2020-01-01T00:00:00Z</time></metadata><trk><trkseg>${each(
      (x, y, time, name) => `<trkpt lat="${y}" lon="${x}"><time>${time}Z</time><name>${name}</name></trkpt>`,
    ).join('')}</trkseg></trk></gpx>`,
    'latin1',
  ),
};

describe.each(Object.entries(FILES))('%s', (format, content) => {
  test('gives its points, and its properties are columns', async () => {
    const { all, points, assumptions } = await read({ data: content }, { where: ['name=köln "}]'] });
    expect(all).toEqual(POINTS);
    const isInUtc = /^(?:Esri|KM[LZ]|GPX)/.test(format);
    expect({ points, assumptions }).toEqual({
      points: 400,
      assumptions: isInUtc ? expect.stringMatching(/^\S+: Hours and days are those of UTC.*$/) : '',
    });
  });

  test('is an error when cut short', async () => {
    const bytes = Buffer.from(content);
    await expect(read({ data: bytes.subarray(0, Math.floor(bytes.length * 0.4) * 2) })).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(/^data: /),
    });
  });
});

describe('geometries', () => {
  test('every feature is a point, several, or skipped for a reason', async () => {
    const { all, skipped, assumptions } = await read(
      featuresOf(
        [{ lon: 50, lat: 50 }, 'Point', [1, 2, 3]],
        [
          {},
          'MultiPoint',
          [
            [3, 4],
            [5, 6],
          ],
        ],
        [
          {},
          'LineString',
          [
            [3, 4],
            [5, 6],
          ],
        ],
        [{}, 'Point', []],
        [null, 'Point', ['x', 1]],
        [{}, 'Point', [0, 0]],
      ),
    );
    expect(all.map(([x]) => x)).toEqual([1, 3, 5]);
    expect(skipped).toEqual({
      'geometry is not a point': 1,
      'coordinates missing': 1,
      'coordinates unreadable': 1,
      'coordinates (0, 0)': 1,
    });
    expect(assumptions).toContain('1 feature with several points');
  });

  test('a file of lines says so, and can be read by its columns', async () => {
    const file = featuresOf([{ a: 7, b: 8 }, 'LineString', squareOf(1, 1, 1)]);
    await expect(read(file)).rejects.toThrow(/holds lines.*QGIS/);
    await expect(zonesOf(file)).rejects.toThrow(/holds lines/);
    expect((await read(file, { lon: 'a', lat: 'b' })).all).toEqual([[7, 8, null]]);
  });

  const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::32631' } };
  const feature = { type: 'Feature', properties: { lon: 9, lat: 9 }, geometry: point(500_000, 0) };
  test.each([
    ['GeoJSON', async () => ({ a: json({ crs, features: [feature] }) })],
    ['the end of GeoJSON', async () => ({ a: json({ features: Array(25_000).fill(feature), crs }) })],
    [
      'Esri JSON',
      async () => ({ a: json({ spatialReference: { wkid: 32631 }, features: [{ geometry: { x: 500_000, y: 0 } }] }) }),
    ],
    ['a .prj', async () => ({ 'a.shp': shpOf(1, [[500_000, 0]]), 'a.prj': '+proj=utm +zone=31 +datum=WGS84' })],
    [
      'a GeoPackage',
      async () => ({ a: await geopackageOf({ a: { type: 'POINT', epsg: 32631, rows: [[[500_000, 0]]] } }) }),
    ],
  ])('the system is taken from %s', async (_, files) => {
    expect((await read(await files())).all[0]).toEqual([expect.closeTo(3, 9), expect.closeTo(0, 9), null]);
  });

  const [outer, hole] = [squareOf(1, 1, 4), squareOf(2, 2, 1)];
  const ring = (side, corners) =>
    `<${side}><LinearRing><coordinates>${corners.join('\n')}</coordinates></LinearRing></${side}>`;
  const geometry = { type: 'Polygon', coordinates: [outer, hole] };
  test.each(
    Object.entries({
      'one feature': json({ geometry, properties: { name: 'A' }, type: 'Feature' }),
      records: json([{ name: 'A', the_geom: geometry, centre: point(3, 3) }]),
      Esri: json({ features: [{ attributes: { name: 'A' }, geometry: { rings: [hole, outer.toReversed()] } }] }),
      KML: kmlOf(
        `<Placemark><name>A</name><MultiGeometry><Polygon>${ring('outerBoundaryIs', outer)}${ring('innerBoundaryIs', hole)}</Polygon></MultiGeometry></Placemark>`,
      ),
    }),
  )('zones from %s keep their holes', async (_, file) => {
    const { zones } = await zonesOf(featuresOf([{ name: 'A' }, 'Polygon', [outer, hole]]));
    expect((await zonesOf(file)).zones).toEqual(zones);
  });
});

async function dropped(content, options, shared = {}) {
  const [file] = (await takeIn(openBlob, [{ name: 'a', file: blobFile('a', new Blob([content])) }])).files;
  file.options = options;
  await file.open(openBlob, shared);
  return file;
}

describe('JSON', () => {
  test('a property that comes late is named, and is found when it is asked for', async () => {
    const file = lines([...Array(30_000).fill({ lon: 1, lat: 2 }), { lon: 3, lat: 4, late: { cost: 5 } }]);
    expect((await read(file)).assumptions).toMatch(/late in the file.*late\.cost/);
    expect((await dropped(file, {}, { weight: 'late.cost' })).opened.points.layout.weight).toBe(2);
  });

  test('coordinates and times that the first thousand records lack are detected', async () => {
    expect((await read(json([...Array(3000).fill({ name: 'x' }), ...RECORDS]))).all).toEqual(POINTS);
  });

  test('several lists with positions are a choice', async () => {
    const file = json({ data: { stops: RECORDS.slice(0, 2), trips: RECORDS.slice(0, 3) } });
    await expect(read(file)).rejects.toThrow(/2 layers.*data\.stops, data\.trips/);
    expect((await read(file, { sheet: 'data.trips' })).points).toBe(3);
  });

  test('one page of a service says that there are more', async () => {
    expect((await read(json({ total_count: 9000, results: RECORDS }))).assumptions).toContain(
      "1,200 of the service's 9,000",
    );
    expect((await read(json({ features: FEATURES, exceededTransferLimit: true }))).assumptions).toContain('has more');
  });

  test("Python's NaN is a missing value, outside text", async () => {
    const file = '[{"lon": NaN, "lat": 1}, {"lon": 1, "lat": 2, "a": "\\"NaN"}]';
    expect(await read(file, { where: ['a="NaN'] })).toMatchObject({ points: 1, skipped: { 'coordinates missing': 1 } });
  });
});

describe('shapefiles', () => {
  test('multipoints with heights, null shapes, dates, deleted records and a code page', async () => {
    const name = '\xcc\xee\xf1\xea\xe2\xe0';
    const rows = [' ', '*', ' '].map((mark) => [mark, '20240229', name]);
    const files = {
      'a.shp': shpOf(18, [[[1, 2]], [[3, 4]], null]),
      'a.dbf': dbfOf({ date: 'D', town: 'C' }, rows, 0xc9),
    };
    expect(await read(files, { where: ['town=Москва'] })).toMatchObject({
      all: [[1, 2, '2024-02-29T00:00:00']],
      points: 1,
      skipped: { 'coordinates missing': 1 },
      assumptions: expect.stringContaining('1 feature that the .dbf marks as deleted'),
    });
  });

  test('a code page that nothing states is guessed and reported, or is chosen', async () => {
    const files = { 'a.shp': shpOf(1, [[1, 2]]), 'a.dbf': dbfOf({ town: 'C' }, [[' ', '\xcc\xee\xf1\xea\xe2\xe0']]) };
    expect((await read(files)).assumptions).toMatch(/Windows-1251.*Москва/);
    expect(await read(files, { encoding: 'koi8-r', where: ['town=лНЯЙБЮ'] })).toMatchObject({
      points: 1,
      assumptions: '',
    });
  });

  test("a header's length may be too short, and the file may be padded", async () => {
    const shp = Buffer.concat([
      shpOf(1, [
        [1, 2],
        [3, 4],
      ]),
      Buffer.alloc(20),
    ]);
    shp.writeInt32BE(50, 24);
    expect((await read({ 'a.shp': shp })).points).toBe(2);
  });

  test('a table that is missing, cut or of another file is reported', async () => {
    expect((await read({ 'a.shp': SHAPEFILE['a.shp'] })).assumptions).toContain('without its .dbf');
    await expect(read({ ...SHAPEFILE, 'a.dbf': SHAPEFILE['a.dbf'].subarray(0, 45_000) })).rejects.toThrow(
      /a\.dbf: .*ends too early/,
    );
    await expect(read({ ...SHAPEFILE, 'a.shp': SHAPEFILE['a.shp'].subarray(0, 45_000) })).rejects.toThrow(
      /a\.shp: .*ends too early/,
    );
    await expect(read({ ...SHAPEFILE, 'a.shp': shpOf(1, [[1, 2]]) })).rejects.toThrow(/do not match the 1,200 records/);
  });
});

test("a GeoPackage's layer is chosen, or is the only one that fits", async () => {
  const points = { type: 'POINT', rows: [[[1, 2]]] };
  const file = await geopackageOf({
    north: points,
    south: points,
    wards: { type: 'POLYGON', rows: [[squareOf(1, 1, 1), 'A']] },
  });
  await expect(read(file)).rejects.toThrow(/3 layers.*north, south, wards/);
  expect((await read(file, { sheet: 'South' })).points).toBe(1);
  expect((await dropped(file, { sheet: 'wards' })).opened.zones.zones).toMatchObject([{ name: 'A' }]);
  expect((await dropped(file, { role: 'zones' })).opened.zones.notes.join()).toContain(
    '"wards" was read, and not north, south',
  );
});

test("KML's tracks, folders, data and balloon tables", async () => {
  const file = kmlOf(`<Folder><name>F</name><TimeSpan><begin>2020-01-02</begin></TimeSpan>
    ${placemark('<ExtendedData><Data name="kind"><value>a&amp;b</value></Data></ExtendedData>')}
    ${placemark('<ExtendedData><SchemaData><SimpleData name="kind">a&#38;b</SimpleData></SchemaData></ExtendedData>')}
    ${placemark('<description><![CDATA[<table><tr bgcolor="#fff">\n<td>kind</td>\n<td>a&amp;b</td></tr></table>]]></description>')}
    </Folder><NetworkLink><Link><href>more.kml</href></Link></NetworkLink>
    <Placemark><gx:Track><when>2021-01-01T01:00:00Z</when><when>2021-01-01T02:00:00Z</when>
    <gx:coord>3 4 0</gx:coord><gx:coord>5 6 0</gx:coord></gx:Track></Placemark>`);
  const { all, points, assumptions } = await read(file, { where: ['kind=a&b', 'folder=F'] });
  expect(all.slice(2)).toEqual([
    [1, 2, '2020-01-02T00:00:00'],
    [3, 4, '2021-01-01T01:00:00'],
    [5, 6, '2021-01-01T02:00:00'],
  ]);
  expect(points).toBe(3);
  expect(assumptions).toContain('never followed');
});

const binary = (start) => Buffer.from(`${start}${'\0\x01\x02'.repeat(50)}`, 'latin1');
const withEntity = (definition) =>
  `<!DOCTYPE kml [<!ENTITY e ${definition}>]><kml>${placemark('<name>&e;</name>')}</kml>`;

test.each([
  ['a', withEntity('"text"'), /never expanded/],
  ['a', withEntity('SYSTEM "other.txt"'), /never expanded/],
  ['a', kmlOf('<Folder>'.repeat(300)), /nested over 200/],
  ['a', kmlOf('<Placemark></Folder>'), /damaged at line 2/],
  ['a', kmlOf(''), /no features/],
  ['a', '['.repeat(300), /nested over 200/],
  ['a', '{"a":'.repeat(300), /nested over 200/],
  ['a', '[{"lon":1,"lat":2},{"lon":1,,"lat":2}]', /not valid from byte 19/],
  ['a', '[]', /no features or records/],
  ['a', '{"error":{"code":498,"message":"Invalid token"}}', /service's error.*Invalid token/],
  ['a', '{"type":"Topology"}', /TopoJSON.*ogr2ogr/],
  ['a', binary('fgb\x03fgb\0'), /FlatGeobuf.*ogr2ogr/],
  ['a', binary('7z\xbc\xaf\x27\x1c'), /7z.*Unpack/],
  ['a', binary('\xfd7zXZ\0'), /xz.*Unpack/],
  ['a', await sqliteOf((database) => database.run('CREATE TABLE a (b)')), /SQLite database, but not a GeoPackage/],
  ['a', await zipOf({ 'b.gdb/a00000001.gdbtable': binary('\x03') }), /a\/b\.gdb: .*file geodatabase/],
  ['a.dbf', SHAPEFILE['a.dbf'], /dBASE.*together with the \.shp/],
])('refusal %#', async (name, content, message) => {
  await expect(read({ [name]: content })).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
});

test('one feature past the limit is refused', async () => {
  const limit = vi.spyOn(LIMITS, 'featureBytes', 'get').mockReturnValue(200_000);
  const long = 'x'.repeat(600_000);
  await expect(read(json([{ long }]))).rejects.toThrow(/is over/);
  await expect(read(kmlOf(placemark(`<name>${long}</name>`)))).rejects.toThrow(/is over/);
  limit.mockRestore();
});
