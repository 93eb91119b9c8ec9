// Builds a `CoordinateSystem` from a proj string, WKT, or an EPSG or Esri code.
import { type Bounds, RADIANS } from '../../base/geometry.ts';
import { datumAt, datumsNamed, isWgs84Ellipsoid, numbersIn } from './datums.ts';
import { exactShift, type Shift } from './shift.ts';
import { type CoordinateSystem, type Point, type Projection, projectionOf } from './system.ts';
import { readWkt } from './wkt.ts';

/** Its message is the projection's name. */
export class UnsupportedProjection extends Error {}

/** proj4 accepts these projections, but its results differ from PROJ's. */
const MISREAD = /^(?:geocent|identity)$/i;

const parameterOf = (text: string, key: string) => new RegExp(`\\+${key}=(\\S+)`, 'i').exec(text)?.[1];

function checked(text: string, method: string | undefined): Projection {
  if (method === undefined) return projectionOf(text);
  try {
    if (!MISREAD.test(method)) return projectionOf(text);
  } catch {
    // Refused below, by name.
  }
  throw new UnsupportedProjection(method);
}

/** A shift that the definition spells out is taken as given, unless it is zeros in place of a real one. */
function shiftsOf({ a, b }: Projection, names: string[], meridian: number, given: number[] | undefined): Shift[] {
  if (given && (given.some((value) => value !== 0) || isWgs84Ellipsoid(a, b))) return [exactShift(given)];
  const known = names.flatMap(datumsNamed).filter((datum) => Math.abs(datum.a - a) < 2 && Math.abs(datum.b - b) < 2);
  return (known.find((datum) => Math.abs(datum.meridian - meridian) < 1e-4) ?? known.at(0))?.shifts ?? [];
}

/** `+R_A` asks for the sphere with the ellipsoid's area. It is computed here, since proj4 keeps some flattening. */
function onItsSphere(text: string, a: number, b: number): string {
  if (!/\+R_A\b/.test(text) || a === b) return text;
  const eccentricity = Math.sqrt(1 - (b / a) ** 2);
  const radius = Math.sqrt((a * a + (b * b * Math.atanh(eccentricity)) / eccentricity) / 2);
  return `${text.replace(/\+(?:R_A|(?:a|b|rf|ellps|datum)=\S+)/g, '')} +a=${radius} +b=${radius}`;
}

function systemOfProj(text: string): CoordinateSystem {
  const name = parameterOf(text, 'datum');
  const named = name === undefined || /\+(?:a|R|ellps)=/.test(text) ? undefined : datumsNamed(name).at(0);
  const full = named ? `${text} +a=${named.a} +b=${named.b}` : text;
  const projection = checked(full, parameterOf(text, 'proj'));
  const { a, b, projName, to_meter = 1, from_greenwich = 0 } = projection;
  const meridian = from_greenwich / RADIANS;
  const towgs84 = parameterOf(text, 'towgs84');
  const grids = parameterOf(text, 'nadgrids');
  const isPlain = grids === '@null' || (name === undefined && grids === undefined && isWgs84Ellipsoid(a, b));
  const given = towgs84 === undefined ? undefined : numbersIn(towgs84);
  if (given && (given.some(Number.isNaN) || ![3, 7].includes(given.length))) throw new Error('bad +towgs84');
  const units = parameterOf(text, 'units');
  if (units !== undefined && !/^(?:m|deg.*)$/.test(units) && projection.to_meter === undefined)
    throw new Error('bad +units');
  const axis = parameterOf(text, 'axis') ?? 'enu';
  const unit = projName === 'longlat' ? Number(parameterOf(text, 'to_degrees') ?? 1) : to_meter;
  return {
    projection: projName === 'longlat' ? null : projName === 'laea' ? onItsSphere(full, a, b) : full,
    ...(axis === 'swu' && projName !== 'krovak' && { isSouthingFirst: true }),
    scale: [axis.includes('w') ? -unit : unit, axis.includes('s') ? -unit : unit],
    datum: name ?? grids ?? parameterOf(text, 'ellps') ?? 'unnamed',
    a,
    b,
    meridian,
    shifts: isPlain && !given ? [exactShift([0, 0, 0])] : shiftsOf(projection, name ? [name] : [], meridian, given),
    area: null,
  };
}

function systemOfWkt(text: string): CoordinateSystem {
  const wkt = readWkt(text);
  const projection = checked(wkt.text, wkt.method);
  const { a, b, projName, to_meter = 1, datum_params } = projection;
  if (MISREAD.test(projName)) throw new UnsupportedProjection(projName);
  if (wkt.signs.includes(-1) && wkt.method && !/transverse.mercator|krovak/i.test(wkt.method))
    throw new UnsupportedProjection(`${wkt.method} with reversed axes`);
  const unit = projName === 'longlat' ? wkt.degreesPerUnit : to_meter;
  // proj4 fills in shifts of its own by name, which are coarser than the table's.
  const given = /TOWGS84|ABRIDGEDTRANSFORMATION/i.test(text) ? datum_params?.map(Number) : undefined;
  const shifts = wkt.isWebMercator ? [exactShift([0, 0, 0])] : shiftsOf(projection, wkt.names, wkt.meridian, given);
  return {
    projection: projName === 'longlat' ? null : wkt.text,
    scale: wkt.signs.map((sign) => sign * unit) as Point,
    datum: wkt.names[0] ?? 'unnamed',
    a,
    b,
    meridian: wkt.meridian,
    shifts,
    area: null,
  };
}

/** The members of PROJJSON that proj4 does not hand on. */
interface ProjJson {
  name?: string;
  source_crs?: ProjJson;
  components?: ProjJson[];
  base_crs?: ProjJson;
  datum?: ProjJson;
  datum_ensemble?: ProjJson;
  conversion?: { method?: ProjJson };
  coordinate_system?: { axis?: { direction?: string }[] };
}

function systemOfProjJson(whole: ProjJson): CoordinateSystem {
  const inner = whole.source_crs ?? whole.components?.[0];
  if (inner) return systemOfProjJson(inner);
  const [text, method, base] = [JSON.stringify(whole), whole.conversion?.method?.name, whole.base_crs ?? whole];
  if (whole.coordinate_system?.axis?.some(({ direction }) => direction === 'west' || direction === 'south'))
    throw new UnsupportedProjection(`${method} with reversed axes`);
  const projection = checked(text, method);
  const { a, b, to_meter = 1, from_greenwich = 0 } = projection;
  const names = [(base.datum ?? base.datum_ensemble)?.name, base.name].flatMap((name) => name ?? []);
  const [meridian, isWgs84] = [
    from_greenwich / RADIANS,
    /^(?:WGS.?84|World Geodetic System 1984|unknown)/i.test(names[0] ?? 'unknown') && isWgs84Ellipsoid(a, b),
  ];
  // PROJ keeps a shift that was spelled out in the name of the datum.
  const towgs84 = /towgs84=(\S+)/.exec(names[0] ?? '')?.[1];
  return {
    projection: method === undefined ? null : text,
    scale: method === undefined ? [1, 1] : [to_meter, to_meter],
    datum: names[0] ?? 'unnamed',
    a,
    b,
    meridian,
    shifts: shiftsOf(projection, names, meridian, towgs84 ? numbersIn(towgs84) : isWgs84 ? [0, 0, 0] : undefined),
    area: null,
  };
}

export function systemOfText(text: string): CoordinateSystem {
  if (text.startsWith('{')) return systemOfProjJson(JSON.parse(text));
  if (/^WGS ?84$/i.test(text)) return systemOfProj('+proj=longlat');
  if (text.startsWith('+')) return systemOfProj(text);
  if (!/^\w+\s*\[/.test(text)) throw new Error('neither a proj string nor WKT');
  return systemOfWkt(text);
}

/** Systems that WKT 1 cannot express: the first uses a sphere, and the other two have reversed axes. */
const MISSTATED: [RegExp, string][] = [
  [/^\w+\s*\[\s*"NAD27[ /_]+US.National.Atlas/i, '9311'],
  [/^\w+\s*\[\s*"Gusterberg.Grid/i, '8044'],
  [/^\w+\s*\[\s*"St[._ ]+Stephen.Grid/i, '8045'],
];

/** Like `systemOfText`, but falls back on the EPSG code at the end of the WKT where the text is not enough. */
export async function systemOfDefinition(text: string): Promise<CoordinateSystem> {
  const own = /(?:AUTHORITY|ID)\["EPSG",\s*"?(\d+)"?\]\s*\]$/.exec(text)?.[1];
  const misstated = MISSTATED.find(([name]) => name.test(text))?.[1];
  if (misstated && (own === misstated || misstated === '9311')) return systemOfCode(misstated);
  // With no code, nothing tells whether the axes were reversed when the file was written.
  if (misstated) throw new UnsupportedProjection(`Cassini with unstated axes (try EPSG:${misstated})`);
  try {
    return systemOfText(text);
  } catch (error) {
    if (own && error instanceof UnsupportedProjection) return systemOfCode(own);
    throw error;
  }
}

/** A search looks up thousands of codes, so the table is indexed once. */
let rowsByCode: Map<number, string> | undefined;

export async function systemOfCode(code: string): Promise<CoordinateSystem> {
  rowsByCode ??= new Map(
    (await import('./systems.txt?raw')).default.split('\n').map((row) => [Number.parseInt(row, 10), row]),
  );
  const row = rowsByCode.get(Number(code));
  if (!row) throw new Error('no such code');
  const [, datumRow, area, parameters] = row.split('|');
  if (parameters.startsWith('!')) throw new UnsupportedProjection(parameters.slice(1));
  const { name, ...datum } = datumAt(Number(datumRow));
  // Some projections treat the datum's ellipsoid as a sphere, and say so themselves.
  const shape = / (?:a|R)=/.test(parameters) ? '' : ` a=${datum.a} b=${datum.b}`;
  const system = systemOfProj(`+${(parameters + shape).replaceAll(' ', ' +')}`);
  return { ...system, ...datum, datum: name, area: numbersIn(area) as Bounds };
}
