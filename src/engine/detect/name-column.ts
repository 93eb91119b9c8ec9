// Finds the column that says what a row's place is called.
import { DETECTED } from '../options/table.ts';
import type { Table } from '../read/layout.ts';
import { isPosition } from '../read/position.ts';
import { best, isDate, isNumber, isPlaceholder, share } from './cells.ts';
import { findColumn, tripEnd, wordsOf } from './names.ts';

const anyWord = (words: string) => new RegExp(`\\b(?:${words.trim().split(/\s+/).join('|')})(?:s|names?|n[ao]me)?\\b`);

/** From the finest to the coarsest. The words have no accents. */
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

/** The same kinds in other scripts, where `\b` finds no edge of a word. `wordsOf` takes Hangul and `й` apart. */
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

/** These make a column one about places, or a number for them, and not their name. */
const NOT_A_NAME = anyWord(`id key code cod codigo codice no nr num number numero nummer count total zip postal
  type typ tipo art kind category categoria class classification desc descr description descripcion descricao
  premise source status condition condicao surface zustand light lighting width length speed limit control detail
  direction dir sentido suffix prefix side flag accuracy precision quality time date ip mac email mail web url
  home owner billing driver victim police fire agency submitted reported created`);

/** Short words with other senses, as in `tracado_via` or `local_weather`. They count only beside a word for "name". */
const VAGUE = /\b(?:via|voie|weg|st|local|area|zone|site|stop)\b/g;
const FILLER = /\b(?:names?|nome|nombre|nom|naam|da|de|del|della|la|bus|start|end|from|to|pickup|dropoff|community)\b/g;

function kindOf(words: string): number {
  const isBare = !words.replace(FILLER, '').trim().includes(' ');
  const kind = KINDS.findIndex((pattern) => pattern.test(isBare ? words : words.replace(VAGUE, '')));
  return kind >= 0 || NOT_A_NAME_ABROAD.test(words) ? kind : KINDS_ABROAD.findIndex((pattern) => pattern.test(words));
}

/** The second street of a crossing names less than the first. */
const SECONDARY = /\b(?:cross|off|secondary|second|2|near|nearest)\b/;

/** What is written where a place has no name. */
const NO_NAME =
  /^[([<]?(?:[-_.?*/\s]*|null|none|nil|blank|empty|missing|undefined|unspecified|unknown|unk|n\.?\/?a\.?|not (?:available|applicable|specified|known|recorded)|no (?:location|data)|(?:x )?nk_loc(?: st)?|offset to protect privacy|unbekannt|desconocido|desconhecido|n[aã]o informado|inconnu|sconosciuto|onbekend)[)\]>]?$/i;

export const isNoName = (text: string) => isPlaceholder(text) || NO_NAME.test(text.trim());

/** Kinds of premises, which a column called "location" or "place" may hold in place of names. */
const PREMISES =
  /^(?:street|sidewalk|residence|residential|apartment|alley|house|home|other|outside|inside|indoors?|outdoors?|parking lot|restaurant|school|commercial|highway|intersection|urban|rural|yes|no|true|false)$/i;

const isCode = (cell: string) => !/\s/.test(cell) && /\d/.test(cell) && !/\p{L}{4}/u.test(cell);
const isWords = (cell: string) => /\p{L}{2}|\p{Lo}/u.test(cell) && !isNumber(cell) && !isCode(cell);
const isName = (cell: string) => isWords(cell) && !isPosition(cell) && !isDate(cell);

function score(table: Table, column: number, end: number): number {
  const words = wordsOf(table.columns[column]);
  const kind = kindOf(words);
  if (kind < 0 || NOT_A_NAME.test(words)) return -Infinity;
  // A bus stop is not the end of a trip.
  const side = end === 0 ? 0 : tripEnd(words.replace(/\bstop\b(?! station)/, ''));
  if (side === -end && end !== 0) return -Infinity;

  const values = table.rows.map((row) => row[column]?.trim() ?? '').filter((cell) => !isNoName(cell));
  const filled = values.length / Math.max(1, table.rows.length);
  const some = values.slice(0, 200);
  if (filled < 0.2 || share(some, isName) < 0.7 || share(some, (cell) => PREMISES.test(cell)) > 0.2) return -Infinity;
  // One value throughout, such as the city of a city's file, tells no spots apart.
  const isConstant = values.length >= 20 && new Set(values).size === 1;
  const lacks = (filled < 0.5 ? 100 : 0) + (isConstant ? 200 : 0) + (SECONDARY.test(words) ? 12 : 0);
  return side * end * 5 + filled - kind * 10 - lacks;
}

/** `end` is 1 for the start of trips, -1 for their end, and 0 where rows are no trips. */
export function nameColumn(file: string, table: Table, wanted: string | undefined, end: number): number | null {
  if (wanted === undefined || (wanted.toLowerCase() === 'none' && !table.columns.includes(wanted))) return null;
  if (wanted !== DETECTED) return findColumn(file, table.columns, wanted);
  const scores = table.named ? table.columns.map((_, column) => score(table, column, end)) : [];
  const column = best([...scores.keys()], (one) => scores[one]);
  return column !== undefined && scores[column] > -Infinity ? column : null;
}
