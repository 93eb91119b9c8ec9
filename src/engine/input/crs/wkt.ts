// Reads the parts of a coordinate system's WKT that proj4 overlooks or misreads.
import { RADIANS } from '../../base/geometry.ts';
import type { Point } from './system.ts';

const NUMBER = '\\s*,\\s*([-+.\\deE]+)';
const UNIT = `UNIT\\["[^"]*"${NUMBER}`;
const PARIS = { grads: 2.5969213, degrees: 2.33722917 };
/** Names that proj4 lacks or misreads, and the ones under which it does the right thing. */
const RESPELLINGS: [RegExp, string][] = [
  [/(Transverse.Mercator).\(?South.Orientated\)?/i, '$1'],
  [/"Longitude_Of_Origin"/i, '"Central_Meridian"'],
  [/"Mercator_2SP"/i, '"Mercator"'],
  // proj4 takes the pole from the sign of the standard parallel, not from the name.
  [/"Stereographic_North_Pole"/i, '"Stereographic_South_Pole"'],
];

function meridianOf(text: string): number {
  const [, value = 0, unit] = new RegExp(`PRIMEM\\["[^"]*"${NUMBER}(?:\\s*,\\s*ANGLE${UNIT})?`, 'i').exec(text) ?? [];
  if (unit) return (Number(value) * Number(unit)) / RADIANS;
  // Writers of WKT 1 disagree on the prime meridian's unit, which matters only for Paris.
  return Math.abs(Number(value) - PARIS.grads) < 1e-4 ? PARIS.degrees : Number(value);
}

function degreesPerUnit(text: string): number {
  const afterMeridian = text.replace(/^.*?PRIMEM\[(?:[^[\]]|\[[^\]]*\])*\]/is, '');
  const degrees = Number(new RegExp(UNIT, 'i').exec(afterMeridian)?.[1] ?? RADIANS) / RADIANS;
  return Math.abs(degrees - 1) < 1e-6 ? 1 : degrees;
}

/** Gives -1 for an axis that counts westward or southward, except in polar grids, whose two axes point alike. */
function signsOf(text: string, method = ''): Point {
  const [first, second] = [...text.matchAll(/AXIS\["[^"]*"\s*,\s*(north|south|east|west)\b/gi)]
    .slice(-2)
    .map(([, direction]) => direction.toLowerCase());
  if (first === second) return /south.orientated/i.test(method) ? [-1, -1] : [1, 1];
  return [[first, second].includes('west') ? -1 : 1, [first, second].includes('south') ? -1 : 1];
}

export function readWkt(source: string) {
  // The datum that a BOUNDCRS leads to is not the system's own.
  const own = source.replace(/TARGETCRS\[.*/is, '');
  const nameAfter = (keyword: string) => new RegExp(`\\b(?:${keyword})\\[\\s*"([^"]*)"`, 'i').exec(own)?.[1];
  const method = nameAfter('PROJECTION|METHOD');
  return {
    text: RESPELLINGS.reduce((text, [from, to]) => text.replace(from, to), source),
    method,
    /** The name of the datum, then that of the geographic system. */
    names: ['DATUM|ENSEMBLE', 'GEOGCS|(?:BASE)?GEO[GD]CRS'].flatMap((keyword) => nameAfter(keyword) ?? []),
    meridian: meridianOf(own),
    degreesPerUnit: degreesPerUnit(own),
    signs: signsOf(own, method),
    isWebMercator: /Pseudo.Mercator|Web.Mercator|nadgrids=@null/i.test(own) && /WGS.?(?:19)?84/i.test(own),
  };
}
