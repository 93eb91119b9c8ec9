// Finds the towns that a place's name stands for: a town of that name, or every town of a state or a country.

import { wordsOf } from '../words.ts';
import { populationOf, positionsOf } from './block.ts';

export interface Town {
  lon: number;
  lat: number;
  population: number;
}

/** Unicode does not treat these letters as a plain letter with an accent. */
const PLAIN_LETTERS: Record<string, string> = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ð: 'd', ı: 'i' };

/** Gives the usual spellings of one name the same words: "Saint John's" and "St Johns", or "Zürich" and "Zuerich". */
export function placeWords(name: string): string {
  return wordsOf(name.toLowerCase().replace(/['‘’ʻ]/g, ''))
    .replace(/[ßæœøłđðı]/g, (letter) => PLAIN_LETTERS[letter])
    .replace(/([aou])e/g, '$1')
    .replace(/\b(?:sainte?|sankt|ste)\b/g, 'st')
    .replace(/\bmount\b/g, 'mt')
    .replace(/\bfort\b/g, 'ft');
}

/** Endings that people leave off a town's name, as in "Frankfurt am Main". */
const NAME_END = /^(?:$| (?:city|am|an|im|de|del|upon|on|sur)\b)/;

/** A static import would put a copy of the lists into each worker's bundle. */
async function loadIndex() {
  const [{ BLOCKS }, { REGIONS, REGION_OF_TOWN }] = await Promise.all([
    import('./list.generated.ts'),
    import('./regions.generated.ts'),
  ]);
  return {
    blocks: BLOCKS.map((block, at) => ({
      block,
      names: block.names.split('\n').map(placeWords),
      regionOf: REGION_OF_TOWN[at],
    })),
    regions: REGIONS.map((names) => names.map(placeWords)),
  };
}

type Index = Awaited<ReturnType<typeof loadIndex>>;
let index: Index | undefined;

function townsWhere({ blocks }: Index, isWanted: (town: string, region: number) => boolean): Town[] {
  return blocks.flatMap(({ block, names, regionOf }) => {
    const wanted = names.flatMap((town, at) => (isWanted(town, regionOf[at]) ? at : []));
    const positions = wanted.length > 0 ? positionsOf(block) : [];
    return wanted.map((at) => ({
      lon: positions[2 * at],
      lat: positions[2 * at + 1],
      population: populationOf(block, at),
    }));
  });
}

/** Takes "Missouri", "St. Louis" or "Saint Louis, MO". A state or country after a town's name narrows the search. */
export async function townsNamed(query: string): Promise<Town[]> {
  index ??= await loadIndex();
  const words = placeWords(query).split(' ');
  for (let length = words.length; length > 0; length--) {
    const [name, rest] = [words.slice(0, length).join(' '), words.slice(length).join(' ')];
    const isNamed = index.regions.map((names) => names.includes(name));
    const isAllowed = index.regions.map((names) => rest === '' || names.includes(rest));
    const isTown = (town: string) => town.startsWith(name) && NAME_END.test(town.slice(name.length));
    const towns = townsWhere(index, (town, region) => isAllowed[region] && (isNamed[region] || isTown(town)));
    if (towns.length > 0) return towns;
  }
  // What follows a comma may be a county, which the list does not know.
  return query.includes(',') ? townsNamed(query.slice(0, query.lastIndexOf(','))) : [];
}
