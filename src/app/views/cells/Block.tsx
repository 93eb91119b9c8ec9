// A cell's block: three small maps for squares, and a table for any other neighbours.

import type { CellDetail } from '../../../engine/analyses/cells/page.ts';
import { formatCount, plural } from '../../../engine/base/words.ts';
import { type Steps, stepAfter } from '../../../engine/grid/time/steps.ts';
import { formatAmount, formatCompact, stepLabel } from '../../../engine/output/draw/wording.ts';

const NORTH_UP = [6, 7, 8, 3, 4, 5, 0, 1, 2];

export function Block({ detail, steps }: { detail: CellDetail; steps: Steps }) {
  const { block, cell, isSquareBlock, unlistedNeighbours } = detail;
  const most = Math.max(1e-9, ...block.flatMap(({ values }) => values.map((value) => Math.abs(value ?? 0))));
  const tint = cell.confidence > 0 ? '240 90 30' : '128 136 148';
  const tinted = (value: number) => ({ background: `rgb(${tint} / ${(0.5 * Math.abs(value)) / most})` });
  const planes = steps.kind === 'none' ? [1] : [0, 1, 2];
  const labelOf = (plane: number) => {
    const step = stepAfter(steps, cell.step - 1, plane - 1);
    return step >= 0 && step < steps.count ? stepLabel(steps, step, 'short') : 'No such step';
  };
  if (isSquareBlock)
    return (
      <div className="block">
        {planes.map((plane) => (
          <figure key={plane}>
            <div>
              {NORTH_UP.map((at) => {
                const value = block[at].values[plane];
                return value === null ? (
                  <span key={at} className="outside" title="Not a neighbour">
                    –
                  </span>
                ) : (
                  <span
                    key={at}
                    className={block[at].isOwn && plane === 1 ? 'own' : undefined}
                    title={formatCount(value)}
                    style={tinted(value)}
                  >
                    {Number.isInteger(value) && value < 1e5 ? value : formatCompact(value)}
                  </span>
                );
              })}
            </div>
            <figcaption className="quiet">{labelOf(plane)}</figcaption>
          </figure>
        ))}
      </div>
    );
  return (
    <>
      <table className="neighbours" aria-label="The block">
        <thead>
          <tr>
            <th>
              {block.length > 1 ? `It and ${plural(block.length - 1 + unlistedNeighbours, 'neighbour')}` : 'It alone'}
            </th>
            {planes.map((plane) => (
              <th key={plane}>{labelOf(plane)}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...block.entries()].map(([at, { name, isOwn, values }]) => (
            <tr key={at} className={isOwn ? 'own' : undefined}>
              <th title={name}>{name}</th>
              {planes.map((plane) => {
                const value = values[plane];
                return (
                  <td key={plane} style={tinted(value ?? 0)}>
                    {value === null ? '–' : formatAmount(value)}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
      {unlistedNeighbours > 0 && <p className="quiet">And {formatCount(unlistedNeighbours)} with less.</p>}
    </>
  );
}
