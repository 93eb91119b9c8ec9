import { cubeFold } from './cells/cube-fold.ts';
import { extentFold } from './cells/extent-fold.ts';
import { profileFold } from './cells/profile-fold.ts';
import type { Fold, FoldKind } from './fold.ts';
import { collectFold } from './queries/collect-fold.ts';
import { matchFold } from './queries/match-fold.ts';
import { zoneFold } from './zones/zone-fold.ts';

const KINDS = {
  zones: zoneFold,
  cube: cubeFold,
  profile: profileFold,
  extent: extentFold,
  match: matchFold,
  collect: collectFold,
};

export type FoldName = keyof typeof KINDS;
export type SpecOf<Name extends FoldName> = Parameters<(typeof KINDS)[Name]['start']>[0];
export type ResultOf<Name extends FoldName> = ReturnType<(typeof KINDS)[Name]['merge']>;

/** A fold as plain data, to be sent to workers. */
export interface FoldJob<Name extends FoldName = FoldName> {
  name: Name;
  spec: SpecOf<Name>;
}

const FOLDS: { [Name in FoldName]: FoldKind<SpecOf<Name>, ResultOf<Name>> } = KINDS;

export function startFold<Name extends FoldName>({ name, spec }: FoldJob<Name>): Fold<ResultOf<Name>> {
  return FOLDS[name].start(spec);
}

export function mergeResults<Name extends FoldName>(name: Name, results: ResultOf<Name>[]): ResultOf<Name> {
  return results.reduce((a, b) => FOLDS[name].merge(a, b));
}
