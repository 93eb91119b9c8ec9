import type { CellDetail, CellsView } from '../../../engine/analyses/cells/page.ts';
import { formatCount } from '../../../engine/base/words.ts';
import {
  capitalised,
  formatAmount,
  formatBounds,
  formatP,
  formatPrecise,
  formatZ,
  stepLabel,
} from '../../../engine/output/draw/wording.ts';
import { explainPattern } from '../../../engine/statistics/pattern-classes.ts';
import { Facts, Frame } from '../../panels/detail/Frame.tsx';
import { OverTime } from '../../panels/detail/OverTime.tsx';
import { EventsBehind } from '../../panels/events/EventsBehind.tsx';
import { Note } from '../../parts/Note.tsx';
import { useStore } from '../../state/store.ts';
import { Block } from './Block.tsx';
import { amountName, measureOf } from './places.ts';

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

function PoissonTest({ detail: { poisson, cell }, isRate }: { detail: CellDetail; isRate: boolean }) {
  if (!poisson) return null;
  const { sum, overall, atItsTime, bar, clump } = poisson;
  const isHigh = cell.z > 0;
  const isPast = isHigh ? sum > bar : sum < bar;
  const outcome = !isPast ? 'which does not' : cell.confidence ? 'which does' : 'which chance could explain';
  return (
    <>
      <h3>What it had to beat</h3>
      <p>
        {isRate ? 'Before dividing: at the overall rate, a block of this size holds' : 'An average block holds'}{' '}
        {roughly(overall)}
        {roughly(atItsTime) !== roughly(overall) && `, and ${roughly(atItsTime)} at this time`}. To be{' '}
        {isHigh ? 'hot' : 'cold'}, this one must {isHigh ? 'exceed' : 'stay under'} <strong>{roughly(bar)}</strong> (
        {isHigh ? 'a quarter more' : 'a fifth less'}) by more than chance. It holds{' '}
        <strong>{formatPrecise(sum)}</strong>, {outcome}.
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
  const isPlaying = useStore((state) => state.isPlaying);
  if (!cells || detail?.cellsId !== cells.id) return null;
  const { cell, rank, whyUndefined, series, pattern } = detail;
  const { steps, kind, noun } = cells.grid;
  const facts = {
    ...(kind === 'squares'
      ? {
          Cell: [...Object.entries(detail.key), ['step', cell.step]].map((pair) => pair.join(' ')).join(', '),
          Bounds: formatBounds(cell.bounds),
        }
      : { [capitalised(noun)]: kind === 'zones' ? `${cell.name} (${detail.key.place})` : cell.name }),
    When: steps.kind !== 'none' && stepLabel(steps, cell.step - 1),
    [amountName(cells)]: `${formatAmount(cell.count)}${cells.grid.per ? ` ${measureOf(cells)}` : ''}`,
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
      <PoissonTest detail={detail} isRate={cells.grid.per !== null} />
      {steps.count > 1 && (
        <OverTime
          title="z over time"
          steps={steps}
          values={series}
          format={formatZ}
          // The Poisson test has no threshold of z to draw a line at, so the significant steps are marked instead.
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
      {!isPlaying && (
        <EventsBehind line={{ name: 'cells', place: cell.place, step: cell.step - 1 }} version={cells.id} />
      )}
    </Frame>
  );
}
