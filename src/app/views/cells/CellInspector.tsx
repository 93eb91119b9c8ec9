import { explainPattern } from '../../../engine/stats/pattern-classes.ts';
import { type Steps, stepAfter } from '../../../engine/time/steps.ts';
import { formatCount } from '../../../engine/words.ts';
import type { CellDetail, CellsView } from '../../../workers/session/types.ts';
import { Facts, Frame } from '../../panels/detail/Frame.tsx';
import { OverTime } from '../../panels/detail/OverTime.tsx';
import { Note } from '../../parts/Note.tsx';
import { useStore } from '../../state/store.ts';
import { capitalised, formatBounds, formatCompact, formatP, formatPrecise, formatZ, stepLabel } from '../../wording.ts';

const NORTH_UP = [6, 7, 8, 3, 4, 5, 0, 1, 2];
const OWN = 13;

function Block({ detail: { block, cell }, steps }: { detail: CellDetail; steps: Steps }) {
  const most = Math.max(1e-9, ...block.map((value) => Math.abs(value ?? 0)));
  const tint = cell.confidence > 0 ? '240 90 30' : '128 136 148';
  return (
    <div className="block">
      {(steps.kind === 'none' ? [1] : [0, 1, 2]).map((plane) => {
        const step = stepAfter(steps, cell.step - 1, plane - 1);
        return (
          <figure key={plane}>
            <div>
              {NORTH_UP.map((offset) => {
                const at = plane * 9 + offset;
                const value = block[at];
                return value === null ? (
                  <span key={at} className="outside" title="Not a neighbour">
                    –
                  </span>
                ) : (
                  <span
                    key={at}
                    className={at === OWN ? 'own' : undefined}
                    title={formatCount(value)}
                    style={{ background: `rgb(${tint} / ${(0.5 * Math.abs(value)) / most})` }}
                  >
                    {Number.isInteger(value) && value < 1e5 ? value : formatCompact(value)}
                  </span>
                );
              })}
            </div>
            <figcaption className="quiet">
              {step >= 0 && step < steps.count ? stepLabel(steps, step, 'short') : 'No such step'}
            </figcaption>
          </figure>
        );
      })}
    </div>
  );
}

function Formula({ cells: { moments, rules }, detail: { cell } }: { cells: CellsView; detail: CellDetail }) {
  const [sum, m, s, n, w] = [cell.neighbour_sum, moments.mean, moments.deviation, moments.n, cell.neighbours].map(
    formatPrecise,
  );
  const fraction = (above: string, below: string) => (
    <span className="fraction">
      <span>{above}</span>
      <span>{below}</span>
    </span>
  );
  return (
    <>
      <div className="formula">
        <span>z =</span>
        {fraction('sum − m·w', 's·√((n·w − w²) / (n − 1))')}
        <span>=</span>
        {fraction(`${sum} − ${m}·${w}`, `${s}·√((${n}·${w} − ${w}²) / ${formatPrecise(moments.n - 1)})`)}
        <span>=</span>
        <strong>{formatZ(cell.z)}</strong>
      </div>
      <p className="quiet">
        The block holds {sum} in its w = {w} {rules.neighbours === 'occupied' ? 'occupied ' : ''}cells, where chance
        would put {roughly(moments.mean * cell.neighbours)}. m and s are the mean and deviation of all n cells.
      </p>
    </>
  );
}

const roughly = (value: number) => formatPrecise(Number(value.toPrecision(3)));

function PoissonTest({ detail: { poisson, cell } }: { detail: CellDetail }) {
  if (!poisson) return null;
  const { overall, atItsTime, bar, clump } = poisson;
  const isHigh = cell.z > 0;
  const isPast = isHigh ? cell.neighbour_sum > bar : cell.neighbour_sum < bar;
  const outcome = !isPast ? 'which does not' : cell.confidence ? 'which does' : 'which chance could explain';
  return (
    <>
      <h3>What it had to beat</h3>
      <p>
        An average block holds {roughly(overall)}
        {roughly(atItsTime) !== roughly(overall) && `, and ${roughly(atItsTime)} at this time`}. To be{' '}
        {isHigh ? 'hot' : 'cold'}, this one must {isHigh ? 'exceed' : 'stay under'} <strong>{roughly(bar)}</strong> (
        {isHigh ? 'a quarter more' : 'a fifth less'}) by more than chance. It holds{' '}
        <strong>{formatPrecise(cell.neighbour_sum)}</strong>, {outcome}.
        {clump >= 1.05 &&
          ` Amounts come in clumps of about ${formatPrecise(Number(clump.toPrecision(2)))}, so chance is given more room.`}
      </p>
    </>
  );
}

function verdictOf(confidence: number, isCorrected: boolean): string {
  const level = ['', '90%', '95%', '99%'][Math.abs(confidence)];
  return confidence === 0
    ? `Not significant${isCorrected ? ' after correction' : ''}`
    : `${confidence > 0 ? 'Hot' : 'Cold'} with ${level} confidence`;
}

export function CellInspector() {
  const cells = useStore((state) => state.results.cells);
  const detail = useStore((state) => state.detail);
  const cold = useStore((state) => state.settings.cold);
  if (!cells || detail?.cellsId !== cells.id) return null;
  const { cell, rank, whyUndefined, series, pattern } = detail;
  const { steps } = cells.grid;
  const facts = {
    Cell: [...Object.entries(detail.key), ['step', cell.step]].map((pair) => pair.join(' ')).join(', '),
    Bounds: formatBounds(cell.bounds),
    When: stepLabel(steps, cell.step - 1),
    [cells.weight === null ? 'Count' : 'Sum']: formatCount(cell.count),
    Result: !whyUndefined && (
      <>
        <strong>{verdictOf(cell.confidence, cells.rules.correction === 'fdr')}</strong>, {formatP(cell.p)}
      </>
    ),
  };
  return (
    <Frame label="Cell inspector" title={rank === null ? 'Unranked cell' : `Rank ${formatCount(rank)}`}>
      <Facts facts={facts} />
      {rank === null && !whyUndefined && <Note text="This preset ranks only cells that hold a point." />}
      <h3>Its block of neighbours</h3>
      <Block detail={detail} steps={steps} />
      {whyUndefined ? <Note text={whyUndefined} /> : <Formula cells={cells} detail={detail} />}
      <PoissonTest detail={detail} />
      {steps.count > 1 && (
        <OverTime
          title="z over time"
          steps={steps}
          values={series}
          format={formatZ}
          // No one z divides pass from fail under the Poisson test, so the steps that pass are marked instead.
          {...(cells.rules.test === 'poisson'
            ? { marks: { side: cold ? 'cold' : 'hot', at: detail.isSignificant } }
            : { rules: [cells.criticalZ[1], -cells.criticalZ[1]] })}
        />
      )}
      {pattern && (
        <p>
          <strong>{capitalised(pattern.pattern)}</strong>: {explainPattern(pattern.pattern, cells.rules.test)}.
        </p>
      )}
    </Frame>
  );
}
