import type { FoldKind } from '../../events/fold.ts';

export interface Points {
  x: Float64Array;
  y: Float64Array;
}

type Pieces = (Points & { part: number })[];

/** Gathers the coordinates themselves, which a distance join needs all at once. */
export const collectFold: FoldKind<null, Pieces> = {
  name: 'collect',
  start() {
    const pieces: Pieces = [];
    return {
      add({ length, x, y }, part) {
        pieces.push({ part, x: x.slice(0, length), y: y.slice(0, length) });
      },
      result: () => pieces,
    };
  },
  merge: (a, b) => a.concat(b),
};

/** Concatenates the pieces in file order. */
export function joinPieces(pieces: Pieces): Points {
  const length = pieces.reduce((sum, { x }) => sum + x.length, 0);
  const points = { x: new Float64Array(length), y: new Float64Array(length) };
  let at = 0;
  for (const { x, y } of pieces.toSorted((a, b) => a.part - b.part)) {
    points.x.set(x, at);
    points.y.set(y, at);
    at += x.length;
  }
  return points;
}
