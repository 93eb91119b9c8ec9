// Finds names for a spot in the columns of its events. docs/spots.md explains the rules.
import { isNoName, isSpatiallyClustered } from '../../input/detect/name-column.ts';
import { keyOfNames, NAME_KINDS, type NameKind } from '../../input/read/layout.ts';
import type { Events } from '../../sources/source.ts';
import { reachOf } from './centre.ts';
import type { SpotEvidence } from './evidence.ts';
import type { SampledEvent } from './lots.ts';
import { type Position, positionsOf } from './positions-fold.ts';
import { spell } from './spell.ts';

/** The share of a spot's events that a name must cover. The smaller the thing that it names, the less it needs. */
const FAIR_PART = { corner: 1 / 4, street: 1 / 3, district: 1 / 2 };
/** A street can name a spot only if half of the spot's events lie within this many metres of its centre. */
const STREET_SIZED = 2000;
/** This many of the commonest values are turned back into text, since the first may turn out to be "unknown". */
const CANDIDATES = 3;

const CROSS = NAME_KINDS.indexOf('cross');
const FINE: NameKind[] = ['given', 'address', 'street', 'site'];

export interface ColumnNames {
  /** The commonest name in the finest column, however few events have it. */
  commonest: string | null;
  /** A name that covers a fair part of the events. */
  covering: string | null;
  /** The name where the events are thickest, with its cross street if it has one. */
  central: string | null;
  /** True if `central` is an address or a street, which tells a local more than a town does. */
  isCentralFine: boolean;
}

/** One name, or the two of a corner, with the events that have it and a part where it occurs. */
interface Counted {
  hashes: number[];
  events: number;
  part: number;
}

/**
 * Counts the names, or corners, in `columns`. The commonest come first, and ties keep the order of `events`. A corner
 * is the same whichever street comes first.
 */
function commonest(events: Pick<SampledEvent, 'names' | 'part'>[], columns: number[]): Counted[] {
  const counted = new Map<number | string, Counted>();
  for (const { names, part } of events) {
    if (columns.some((column) => names[column] === 0)) continue;
    const hashes = columns.map((column) => names[column]);
    if (hashes[0] === hashes[1]) continue;
    const key = hashes.length === 1 ? hashes[0] : String(hashes.toSorted());
    const known = counted.get(key) ?? { hashes, events: 0, part };
    known.events++;
    counted.set(key, known);
  }
  return [...counted.values()].sort((a, b) => b.events - a.events).slice(0, CANDIDATES);
}

function candidatesIn({ sample, thickest }: SpotEvidence, kind: NameKind, hasCross: boolean) {
  const [column, core] = [NAME_KINDS.indexOf(kind), thickest?.core ?? sample];
  const hasCorners = hasCross && (kind === 'given' || kind === 'street' || kind === 'address');
  const covering = (some: Counted[], share: number) => some.filter(({ events }) => events >= share * sample.length);
  const all = commonest(sample, [column]);
  return {
    kind,
    corners: hasCorners ? covering(commonest(sample, [column, CROSS]), FAIR_PART.corner) : [],
    names: covering(all, FINE.includes(kind) ? FAIR_PART.street : FAIR_PART.district),
    all,
    centralCorners: hasCorners ? commonest(core, [column, CROSS]) : [],
    centralNames: commonest(core, [column]),
  };
}

/** True if nearly all the positions that have a name lie in the spot or just around it. */
function isLocal({ sample, thickest }: SpotEvidence, positions: Position[], kind: NameKind, hash: number): boolean {
  if (!thickest) return true;
  const named = positions.filter(({ names }) => names[NAME_KINDS.indexOf(kind)] === hash);
  return reachOf(named, thickest.centre, 0.8) <= 2 * reachOf(sample, thickest.centre, 0.9);
}

/**
 * The commonest names on the whole map. Their text is looked up too, so that stand-ins such as "unknown" can be
 * ignored.
 */
function widespread(positions: Position[], kind: NameKind): Counted[] {
  const column = NAME_KINDS.indexOf(kind);
  const events = positions.map(({ names, parts }) => ({ names, part: parts[column] }));
  return commonest(events, [column]).filter((one) => one.events > positions.length / 50);
}

const isCorner = (name = '') => / [&/] /.test(name);

/**
 * Without a column of cross streets, a centre is named by its two commonest streets. They need not meet, so they are
 * joined by "and". If one is already a corner, it is used alone.
 */
function twoStreets(first?: string, second?: string): string | undefined {
  if (!first || !second || isCorner(first)) return first;
  return isCorner(second) ? second : `${first} and ${second}`;
}

/** Says where on a street: by a corner that has it, or else by another street nearby. */
function withNeighbour(street: string, others: string[]): string {
  const letters = (name: string) => name.toLowerCase().replace(/[^\p{L}\d]/gu, '');
  const hasIt = (other: string) => letters(other).includes(letters(street));
  if (isCorner(street)) return street;
  const other = others.find((one) => isCorner(one) === hasIt(one));
  return other === undefined ? street : isCorner(other) ? other : `${street} near ${other}`;
}

/**
 * A street alone does not say where a small circle is. `around` has all the files' events in each such circle, and the
 * next commonest street among them is added to the name.
 */
export async function columnNames(
  events: Events,
  evidence: SpotEvidence[],
  around: SpotEvidence[] = [],
): Promise<ColumnNames[]> {
  const isRead = (kind: NameKind) => events.files.some(({ layout }) => layout.further?.[keyOfNames(kind)]);
  const kinds = NAME_KINDS.filter((kind) => kind !== 'cross' && isRead(kind));
  const positions = kinds.length > 0 && evidence.length > 0 ? await positionsOf(events) : [];
  const candidates = evidence.map((spot) => kinds.map((kind) => candidatesIn(spot, kind, isRead('cross'))));
  const otherStreets = around.map(({ sample }) => commonest(sample, [NAME_KINDS.indexOf('street')]));
  const wanted = [
    ...otherStreets.flat(),
    ...kinds.flatMap((kind) => widespread(positions, kind)),
    ...candidates.flat().flatMap(({ kind, ...lists }) => Object.values(lists).flat()),
  ];
  const texts = await spell(events, new Map(wanted.flatMap(({ hashes, part }) => hashes.map((hash) => [hash, part]))));
  const isName = (hash: number) => hash !== 0 && !isNoName(texts.get(hash) ?? 'a name');
  const named = (all: Counted[]) => all.filter(({ hashes }) => hashes.every(isName));
  const textOf = (one?: Counted) => one?.hashes.map((hash) => texts.get(hash)).join(' & ');
  const namesPlaces = (kind: NameKind) => {
    const valued = positions.map(({ x, y, names }) => ({ x, y, value: names[NAME_KINDS.indexOf(kind)] }));
    return kind === 'given' || isSpatiallyClustered(valued.filter(({ value }) => isName(value)));
  };
  const placeKinds = kinds.filter(namesPlaces);

  return evidence.map((spot, at) => {
    const isStreetSized = !spot.thickest || reachOf(spot.sample, spot.thickest.centre, 0.5) <= STREET_SIZED;
    const fitting = candidates[at].filter(({ kind }) => isStreetSized || (kind !== 'address' && kind !== 'street'));
    const covering = fitting.map(({ kind, corners, names, centralCorners }) => {
      // A street may run on far beyond a spot. A district that does so is too large to name it.
      const mayRunOn = kind === 'given' || (isStreetSized && FINE.includes(kind) && placeKinds.includes(kind));
      const fits = ({ hashes }: Counted) => mayRunOn || isLocal(spot, positions, kind, hashes[0]);
      const [corner, name] = [corners, names].map((all) => named(all).find(fits));
      const along = name && named(centralCorners).find(({ hashes }) => hashes.includes(name.hashes[0]));
      const across = along?.hashes.find((hash) => hash !== name?.hashes[0]);
      if (corner || !name) return textOf(corner);
      if (across) return `${textOf(name)} near ${texts.get(across)}`;
      return withNeighbour(
        textOf(name) ?? '',
        kind === 'street' ? named(otherStreets[at] ?? []).flatMap((one) => textOf(one) ?? []) : [],
      );
    });
    const central = fitting
      .filter(({ kind }) => placeKinds.includes(kind))
      .map(({ kind, centralCorners, centralNames }) => {
        const [first, second] = named(centralNames).filter((one, rank) => rank === 0 || one.events > 1);
        const text = kind === 'street' ? twoStreets(textOf(first), textOf(second)) : textOf(first);
        return { kind, text: textOf(named(centralCorners).at(0)) ?? text };
      })
      .find(({ text }) => text);
    const finest = candidates[at].filter(({ kind }) => placeKinds.includes(kind)).flatMap(({ all }) => named(all));
    return {
      commonest: textOf(finest.at(0)) ?? covering.find(Boolean) ?? null,
      covering: covering.find(Boolean) ?? null,
      central: central?.text ?? null,
      isCentralFine:
        central !== undefined && (central.kind === 'given' || (isStreetSized && FINE.includes(central.kind))),
    };
  });
}
