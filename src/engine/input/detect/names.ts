// Recognises column names for coordinates and trip ends, and finds the column that a user names.
import { InputError } from '../../base/errors.ts';
import { excerpt, listSome, wordsOf } from '../../base/words.ts';

const GLUED = '(?:start|end|pickup|dropoff|geo|gps|decimal|orig|dest)?';
export const LON = new RegExp(
  `longitud[eo]?|la?engengrad|langengrad|经度|経度|經度|${'경도'.normalize('NFD')}|долгота|довгота|\\b${GLUED}(?:long?|lng)(?:dd|deg)?\\b`,
);
export const LAT = new RegExp(
  `latt?itud[eo]?|breitengrad|纬度|緯度|${'위도'.normalize('NFD')}|широта|\\b${GLUED}lat(?:dd|deg)?\\b`,
);

const anyWord = (words: string) => new RegExp(`(?<=^| )(?:${words.split(',').map(wordsOf).join('|')})(?= |$)`);

/** Words for longitude and latitude in other languages. Many also mean length and width, so the values must agree. */
export const LON_ABROAD = anyWord(
  'länge,laenge,lengte,lengtegraad,längd,lengdegrad,længdegrad,pituus,pituusaste,pikkus,ilguma,garums,długość,dlugosc,délka,dĺžka,dolžina,dužina,hosszúság,longitudine,boylam,bujur,kinh độ,μήκος,дължина,ลองจิจูด,الطول,طول,אורך,देशांतर',
);
export const LAT_ABROAD = anyWord(
  'breite,breedte,breedtegraad,bredd,breddegrad,leveys,leveysaste,laius,platuma,platums,szerokość,šířka,širina,szélesség,latitudine,enlem,lintang,vĩ độ,πλάτος,ширина,ละติจูด,العرض,عرض,רוחב,अक्षांश',
);
/** Words and letters for east and north, which name coordinates only above large numbers. */
export const EAST = anyWord('e,o,ost,oost,øst,öst,östlig,est,este,leste,itä,ita,rechts,rw');
export const NORTH = anyWord('n,nord,noord,norr,nordlig,norte,pohjoinen,hoch,hw');

const START = /pick ?up|\bpu\b|\bpulocation|start|begin|\borig|\bfrom\b|depart|\bcheck ?out/;
const END =
  /drop ?off|\bdo\b|\bdolocation|\bend(?:ed|time|date|lat|lon|lng)?\b|\bstop|\bdest|\bto\b|arriv|finish|return/;

/** 1 for a name that marks a trip's start, -1 for its end, else 0. */
export function tripEnd(name: string): number {
  const words = wordsOf(name);
  return START.test(words) ? 1 : END.test(words) ? -1 : 0;
}

export function namesAPlace(cell: string): boolean {
  const words = cell.length < 60 ? wordsOf(cell) : '';
  return LON.test(words) || LAT.test(words) || words === 'x' || words === 'y';
}

/** The bigrams of a name, padded with a space at each end. */
function bigrams(name: string): Set<string> {
  const letters = ` ${wordsOf(name.slice(0, 100))} `;
  return new Set(Array.from({ length: letters.length - 1 }, (_, at) => letters.slice(at, at + 2)));
}

/** Sorts the columns that resemble `wanted` to the front, most similar first. The rest keep their order. */
function nearestFirst(columns: string[], wanted: string): string[] {
  const own = bigrams(wanted);
  const scored = columns.map((name) => {
    const pairs = bigrams(name);
    const likeness = (2 * [...pairs].filter((pair) => own.has(pair)).length) / (pairs.size + own.size);
    return { name, likeness: likeness < 0.4 ? 0 : likeness };
  });
  return scored.sort((a, b) => b.likeness - a.likeness).map(({ name }) => name);
}

/** The column the user means: by exact name, by name in any case and spacing, or by number from 0. Else -1. */
export function columnNumber(columns: string[], wanted: string): number {
  const loose = (name: string) => name.toLowerCase().replace(/[\s_]+/g, '');
  const number = /^#?\d+$/.test(wanted) ? Number(wanted.replace('#', '')) : -1;
  const candidates = [
    columns.indexOf(wanted),
    columns.findIndex((name) => loose(name) === loose(wanted)),
    number < columns.length ? number : -1,
  ];
  return candidates.find((column) => column >= 0) ?? -1;
}

/** Like `columnNumber`, but throws if there is no such column. */
export function findColumn(file: string, columns: string[], wanted: string): number {
  const found = columnNumber(columns, wanted);
  if (found >= 0) return found;
  throw new InputError(
    file,
    `there is no column "${excerpt(wanted, 60)}". Choose one of: ${listSome(nearestFirst(columns, wanted), 40)}.`,
  );
}
