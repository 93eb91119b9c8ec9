import type { FoldKind } from '../../events/fold.ts';
import { selector } from '../../events/select/selection.ts';
import type { Events } from '../../sources/source.ts';

/** Runs a fold, in this thread, over the chosen rows that have no position. The files must have been read. */
export function foldUnplaced<Spec, Result>(
  { files, conditions }: Events,
  kind: FoldKind<Spec, Result>,
  spec: Spec,
): Result {
  const [select, fold] = [selector(conditions), kind.start(spec)];
  for (const batch of files.flatMap((file) => file.unplaced.batches)) fold.add(select(batch), 0);
  return fold.result();
}
