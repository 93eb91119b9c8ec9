import { extentFold } from '../plan/extent-fold.ts';
import { profileFold } from '../plan/profile-fold.ts';
import { collectFold } from '../queries/collect-fold.ts';
import { sampleFold } from '../queries/sample-fold.ts';
import { type Selection, selector } from '../select/selection.ts';
import { evidenceFold } from '../spots/evidence-fold.ts';
import type { Fold, FoldKind } from './fold.ts';
import { tallyFold } from './tally.ts';

const KINDS = {
  tally: tallyFold,
  profile: profileFold,
  extent: extentFold,
  sample: sampleFold,
  collect: collectFold,
  evidence: evidenceFold,
};

export type FoldName = keyof typeof KINDS;
export type SpecOf<Name extends FoldName> = Parameters<(typeof KINDS)[Name]['start']>[0];
export type ResultOf<Name extends FoldName> = ReturnType<(typeof KINDS)[Name]['merge']>;

/** A fold as plain data, to be sent to workers. */
export interface FoldJob<Name extends FoldName = FoldName> {
  name: Name;
  spec: SpecOf<Name>;
  selection: Selection;
}

const FOLDS: { [Name in FoldName]: FoldKind<SpecOf<Name>, ResultOf<Name>> } = KINDS;

export function startFold<Name extends FoldName>({ name, spec, selection }: FoldJob<Name>): Fold<ResultOf<Name>> {
  const fold = FOLDS[name].start(spec);
  if (selection.length === 0) return fold;
  const select = selector(selection);
  return { add: (batch, part) => fold.add(select(batch), part), result: fold.result };
}

export function mergeResults<Name extends FoldName>(name: Name, results: ResultOf<Name>[]): ResultOf<Name> {
  return results.reduce((a, b) => FOLDS[name].merge(a, b));
}
