import type { FirstRows } from '../incidents/find.ts';
import { incidentMerger } from '../incidents/merge.ts';
import { incidentRowsFold } from '../incidents/rows-fold.ts';
import { extentFold } from '../plan/extent-fold.ts';
import { hexagonFold } from '../plan/hexagon-fold.ts';
import { profileFold } from '../plan/profile-fold.ts';
import { collectFold } from '../queries/collect-fold.ts';
import { sampleFold } from '../queries/sample-fold.ts';
import { choiceFold } from '../select/choice-fold.ts';
import { histogramFold, valuesFold, weekFold } from '../select/facet-folds.ts';
import { type Selection, selector } from '../select/selection.ts';
import { evidenceFold } from '../spots/evidence-fold.ts';
import { positionsFold } from '../spots/positions-fold.ts';
import type { Fold, FoldKind } from './fold.ts';
import { tallyFold } from './tally.ts';

const KINDS = {
  tally: tallyFold,
  profile: profileFold,
  extent: extentFold,
  hexagons: hexagonFold,
  sample: sampleFold,
  collect: collectFold,
  incidentRows: incidentRowsFold,
  evidence: evidenceFold,
  positions: positionsFold,
  choice: choiceFold,
  values: valuesFold,
  histogram: histogramFold,
  week: weekFold,
};

export type FoldName = keyof typeof KINDS;
export type SpecOf<Name extends FoldName> = Parameters<(typeof KINDS)[Name]['start']>[0];
export type ResultOf<Name extends FoldName> = ReturnType<(typeof KINDS)[Name]['merge']>;

/** A fold as plain data, to be sent to workers. */
export interface FoldJob<Name extends FoldName = FoldName> {
  name: Name;
  spec: SpecOf<Name>;
  selection: Selection;
  /** Merges the selected rows into incidents. It must have been found for the same selection. */
  firstRows?: FirstRows;
}

const FOLDS: { [Name in FoldName]: FoldKind<SpecOf<Name>, ResultOf<Name>> } = KINDS;

function buffersOf<Name extends FoldName>(name: Name, result: ResultOf<Name>): ArrayBufferLike[] {
  return FOLDS[name].buffersOf?.(result) ?? [];
}

/** A result for each job, and the buffers among them that can be handed over. */
export type PassFold = Fold<{ results: unknown[]; buffers: ArrayBufferLike[] }>;

async function startFold<Name extends FoldName>({ name, spec }: FoldJob<Name>) {
  await FOLDS[name].prepare?.(spec);
  return FOLDS[name].start(spec);
}

/** The jobs of a pass as one fold. Those with the same selection share the work of choosing. */
export async function startFolds(jobs: FoldJob[]): Promise<PassFold> {
  const folds = await Promise.all(jobs.map(startFold));
  const keys = jobs.map(({ selection, firstRows }) =>
    JSON.stringify([selection, jobs.findIndex((other) => other.firstRows === firstRows)]),
  );
  const groups = [...new Set(keys)].map((key) => {
    const { selection, firstRows } = jobs[keys.indexOf(key)];
    const own = folds.filter((_, at) => keys[at] === key);
    return { select: selector(selection), merge: firstRows && incidentMerger(firstRows), own };
  });
  return {
    add(batch, part) {
      for (const { select, merge, own } of groups) {
        const chosen = merge ? merge(select(batch), part) : select(batch);
        for (const fold of own) fold.add(chosen, part);
      }
    },
    result() {
      const results = folds.map((fold) => fold.result());
      return { results, buffers: jobs.flatMap(({ name }, at) => buffersOf(name, results[at])) };
    },
  };
}

export function mergeResults<Name extends FoldName>(name: Name, results: ResultOf<Name>[]): ResultOf<Name> {
  return results.reduce((a, b) => FOLDS[name].merge(a, b));
}
