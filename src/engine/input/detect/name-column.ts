// Finds the columns that hold the name of a row's place, such as its street or district.
import { UsageError } from '../../base/errors.ts';
import { RADIANS } from '../../base/geometry.ts';
import { mention } from '../../base/options/mention.ts';
import { DETECTED } from '../../base/options/table.ts';
import { wordsOf } from '../../base/words.ts';
import { keyOfNames, type NameKind, type PlaceLayout, type Table } from '../read/layout.ts';
import { isPosition } from '../read/position.ts';
import { best, isDate, isNumber, isPlaceholder, median, share } from './cells.ts';
import { findColumn, tripEnd } from './names.ts';
import { pointOfRow } from './place.ts';

const anyWord = (words: string) => new RegExp(`\\b(?:${words.trim().split(/\s+/).join('|')})(?:s|names?|n[ao]me)?\\b`);

const KIND_NAMES: NameKind[] = ['address', 'street', 'site', 'quarter', 'district', 'town', 'county'];
/** Each column that is read costs time and memory. */
const MOST_COLUMNS = 3;

/** The header words for each of `KIND_NAMES`, in the same order and without accents. */
const KINDS = [
  String.raw`\w*address addr \w*adresse adres anschrift direccion domicilio endereco morada indirizzo
    block intersection junction kreuzung cruce cruzamento carrefour incrocio kruispunt
    \w*station stop haltestelle bahnhof estacion parada estacao gare arret stazione fermata halte`,
  String.raw`\w*street st road roadway avenue highway \w*strasse \w*stra.e calle avenida carretera rua logradouro rodovia
    rue voie via strada \w*straat weg`,
  'place location site venue landmark locality ort standort lugar ubicacion local lieu luogo localita locatie',
  `neighbou?rhood nhood suburb quarter ortsteil stadtteil viertel kiez barrio colonia bairro quartier quartiere
    buurt wijk lsoa`,
  String.raw`\w*district borough boro ward area zone precinct community \w*bezirk distrito alcaldia freguesia
    arrondissement stadsdeel`,
  String.raw`city town village municipality stadt gemeinde ciudad municipio localidad poblacion comuna cidade concelho
    localidade ville commune citta comune stad gemeente \w*plaats`,
  'county parish kreis landkreis',
].map(anyWord);

/** Header words in scripts where `\b` does not work. They are in NFD because `wordsOf` decomposes Hangul and `й`. */
const KINDS_ABROAD = [
  'адрес|住所|所在地|地址|交差点|路口|駅名|站名|站点|주소|역명',
  'улиц|вулиц|街道|道路|路名|路段|路線名|도로명',
  'место|場所|地点|地點|位置|장소|위치',
  'микрораион|町名|町丁|大字|社区|동명|읍면동|법정동|행정동',
  'раион|округ|区名|区县|行政[区區]|시군구|자치구',
  'город|населенныи|市区町村|市町村|城市|鄉鎮',
].map((words) => new RegExp(words.normalize('NFD')));
const NOT_A_NAME_ABROAD = new RegExp(
  '(?:^| )(?:код|тип|вид|номер)|コー|番号|種別|区分|形状|状[態况]|類[型別]|类[型别]|型態|[代编編][码碼号號]|코드|유형|형태|구분'.normalize(
    'NFD',
  ),
);

/** These words suggest a code. Some such columns hold names all the same, so their values decide. */
const LIKELY_A_CODE = anyWord('id key code cod codigo codice no nr num number numero nummer');

/** These words mark a column that describes a place but does not name it, such as `street_type`. */
const NOT_A_NAME = anyWord(`count total zip postal
  type typ tipo art kind category categoria class classification desc descr description descripcion descricao
  premise source status condition condicao surface zustand light lighting width length speed limit control detail
  direction dir sentido suffix prefix side flag accuracy precision quality time date ip mac email mail web url
  home owner billing driver victim police fire agency submitted reported created`);

/** Short words with other senses, as in `tracado_via`. They count only alone or beside a `FILLER` word. */
const VAGUE = /\b(?:via|voie|weg|st|local|area|zone|site|stop)\b/g;
const FILLER = /\b(?:names?|nome|nombre|nom|naam|da|de|del|della|la|bus|start|end|from|to|pickup|dropoff|community)\b/g;

function kindOf(words: string): number {
  const isBare = !words.replace(FILLER, '').trim().includes(' ');
  const kind = KINDS.findIndex((pattern) => pattern.test(isBare ? words : words.replace(VAGUE, '')));
  return kind >= 0 || NOT_A_NAME_ABROAD.test(words) ? kind : KINDS_ABROAD.findIndex((pattern) => pattern.test(words));
}

/** Words that mark the second street of an intersection. */
const CROSS = /\b(?:cross|crossing|intersecting|secondary|second|2|at|near|nearest)\b/;

/** Placeholders that publishers write where a place has no name. */
const NO_NAME =
  /^[([<]?(?:[-_.?*/\s]*|null|none|nil|blank|empty|missing|undefined|unspecified|unknown|unk|n\.?\/?a\.?|not (?:available|applicable|specified|known|recorded)|no (?:location|data)|(?:x )?nk_loc(?: st)?|offset to protect privacy|unbekannt|desconocido|desconhecido|n[aã]o informado|inconnu|sconosciuto|onbekend)[)\]>]?$/i;

export const isNoName = (text: string) => isPlaceholder(text) || NO_NAME.test(text.trim());

/** Kinds of premises, which a column called "location" or "place" may hold in place of names. */
const PREMISES =
  /^(?:street|sidewalk|residence|residential|apartment|alley|house|home|other|outside|inside|indoors?|outdoors?|parking lot|restaurant|school|commercial|highway|intersection|urban|rural|yes|no|true|false)$/i;

const isCode = (cell: string) => !/\s/.test(cell) && /\d/.test(cell) && !/\p{L}{4}/u.test(cell);
const isWords = (cell: string) => /\p{L}{2}|\p{Lo}/u.test(cell) && !isNumber(cell) && !isCode(cell);
const isName = (cell: string) => isWords(cell) && !isPosition(cell) && !isDate(cell);

/** The limit on the ratio of median distances below. Streets gave up to 0.58, and other columns 0.94 or more. */
const TOGETHER = 0.75;
const LEAST_PAIRS = 20;

/**
 * Whether equal values lie together on the map, as those of a street do and those of a road's surface do not.
 * The positions must be distinct and shuffled. With too few repeated values to judge by, the answer is true.
 */
export function isSpatiallyClustered(positions: { x: number; y: number; value: string | number }[]): boolean {
  const squeeze = positions.every(({ y }) => Math.abs(y) <= 90)
    ? Math.cos(median(positions.map(({ y }) => y)) * RADIANS)
    : 1;
  const between = (a: number, b: number) =>
    Math.hypot((positions[a].x - positions[b].x) * squeeze, positions[a].y - positions[b].y);
  const [lastWith, alike] = [new Map<string | number, number>(), [] as number[]];
  for (const [at, { value }] of positions.entries()) {
    const last = lastWith.get(value);
    if (last !== undefined) alike.push(between(at, last));
    lastWith.set(value, at);
  }
  if (alike.length < LEAST_PAIRS) return true;
  return median(alike) <= TOGETHER * median(positions.slice(1).map((_, at) => between(at, at + 1)));
}

/** The head's distinct positions with a column's values. They are shuffled, since files are often in order of place. */
function headPositions(table: Table, place: PlaceLayout, column: number) {
  const distinct = new Map<string, { x: number; y: number; value: string }>();
  const shuffled = table.rows.map((_, at) => table.rows[(at * 7919) % table.rows.length]);
  for (const row of shuffled) {
    const [point, value] = [place.kind === 'zoneId' ? null : pointOfRow(row, place), row[column]?.trim() ?? ''];
    if (point && !isNoName(value)) distinct.set(String(point), { x: point[0], y: point[1], value });
  }
  return [...distinct.values()];
}

/** Scores a column as a source of place names: higher is better within its kind. Null if it names no places. */
function proposal(table: Table, place: PlaceLayout, column: number, end: number) {
  const words = wordsOf(table.columns[column]);
  const own = KIND_NAMES[kindOf(words)];
  if (own === undefined || NOT_A_NAME.test(words)) return null;
  // A bus stop is not the end of a trip.
  const side = end === 0 ? 0 : tripEnd(words.replace(/\bstop\b(?! station)/, ''));
  if (side === -end && end !== 0) return null;

  const values = table.rows.map((row) => row[column]?.trim() ?? '').filter((cell) => !isNoName(cell));
  const filled = values.length / Math.max(1, table.rows.length);
  const some = values.slice(0, 200);
  if (filled < 0.2 || share(some, isName) < 0.7 || share(some, (cell) => PREMISES.test(cell)) > 0.2) return null;
  // The head only ranks the columns. A sample of the whole file later decides whether the best one names places.
  const isScattered = !isSpatiallyClustered(headPositions(table, place, column));
  const score = filled + side * end - (LIKELY_A_CODE.test(words) ? 0.5 : 0) - (isScattered ? 3 : 0);
  return { column, score, kind: own === 'street' && CROSS.test(words) ? 'cross' : own };
}

function detectedColumns(table: Table, place: PlaceLayout, end: number): [NameKind, number][] {
  const proposals = table.named ? table.columns.flatMap((_, column) => proposal(table, place, column, end) ?? []) : [];
  const bestOf = (kind: NameKind) =>
    best(
      proposals.filter((one) => one.kind === kind),
      ({ score }) => score,
    ) ?? [];
  const [likeliest, cross] = [KIND_NAMES.flatMap(bestOf), [bestOf('cross')].flat()];
  const chosen = likeliest.sort((a, b) => Number(a.score < -1) - Number(b.score < -1)).slice(0, MOST_COLUMNS);
  const hasStreet = chosen.some(({ kind }) => kind === 'street' || kind === 'address');
  return [...chosen, ...(hasStreet ? cross : [])].map(({ kind, column }) => [kind, column]);
}

function givenColumns(file: string, { columns }: Table, wanted: string): [NameKind, number][] {
  const [first, cross, ...more] = columns.includes(wanted) ? [wanted] : wanted.split(',').map((name) => name.trim());
  if (more.length > 0)
    throw new UsageError(
      `Names come from one column, or from two for a street and its cross street${mention('nameFrom')}.`,
    );
  const given: [NameKind, number] = ['given', findColumn(file, columns, first)];
  return cross === undefined ? [given] : [given, ['cross', findColumn(file, columns, cross)]];
}

/** Maps batch keys to name columns. `end` is 1 for the start of trips, -1 for their end, and 0 for other rows. */
export function nameColumns(file: string, table: Table, place: PlaceLayout, wanted: string | undefined, end: number) {
  const isOff = wanted === undefined || (wanted.toLowerCase() === 'none' && !table.columns.includes(wanted));
  const found = isOff
    ? []
    : wanted === DETECTED
      ? detectedColumns(table, place, end)
      : givenColumns(file, table, wanted);
  return new Map(found.map(([kind, column]): [string, number] => [keyOfNames(kind), column]));
}
