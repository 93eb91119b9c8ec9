import { UsageError } from '../../../engine/base/errors.ts';
import type { ColumnCondition, Operator } from '../../../engine/base/options/conditions.ts';
import { excerpt, plural } from '../../../engine/base/words.ts';
import { typedNumber } from '../../../engine/events/select/values.ts';
import { formatPrecise } from '../../../engine/output/draw/wording.ts';
import type { ColumnFacet } from '../../../engine/sources/facets.ts';
import { TextField } from '../../parts/fields.tsx';
import { type Span, useBrush } from './brush.ts';
import { binsOf } from './picks.ts';

interface Props {
  column: string;
  histogram: NonNullable<ColumnFacet['histogram']>;
  /** The column's conditions that use `<`, `<=`, `>` or `>=`. */
  limits: ColumnCondition[];
  onChange(limits: ColumnCondition[]): void;
}

const LABELS: Partial<Record<Operator, string>> = { '>=': 'At least', '>': 'Above', '<=': 'At most', '<': 'Below' };

export function Histogram({ column, histogram, limits, onChange }: Props) {
  const { least, most, areWhole } = histogram;
  const bins = binsOf(histogram);
  const limit = (operator: Operator, value: number | string): ColumnCondition => ({
    kind: 'column',
    column,
    operator,
    values: [String(value)],
  });
  // A brush that reaches an end of the chart leaves that side open.
  const limitsOf = ([first, last]: Span) => [
    ...(first > 0 ? [limit('>=', bins[first].low)] : []),
    ...(last < bins.length - 1 ? [areWhole ? limit('<=', bins[last].high - 1) : limit('<', bins[last].high)] : []),
  ];
  const { span, handlers } = useBrush(bins.length, (done) => onChange(limitsOf(done)));
  const shown = span ? limitsOf(span) : limits;
  const [lower, upper] = ['>', '<'].map((sign) => shown.find(({ operator }) => operator.startsWith(sign)));
  const [from, to] = [
    lower ? typedNumber(lower.values[0]) : -Infinity,
    upper ? typedNumber(upper.values[0]) : Infinity,
  ];
  const isIn = ({ low, high }: (typeof bins)[number]) =>
    high > from && (upper?.operator === '<' ? low < to : low <= to);
  const tallest = Math.max(1, ...bins.map(({ count }) => count));
  const field = (own: ColumnCondition | undefined, usual: Operator, end: number) => (
    <TextField
      name={`${column} ${usual}`}
      label={LABELS[own?.operator ?? usual] ?? ''}
      value={own?.values[0]}
      placeholder={String(Number(end.toPrecision(12)))}
      onCommit={(text) => {
        if (text !== undefined && Number.isNaN(typedNumber(text)))
          throw new UsageError(`"${excerpt(text, 40)}" is not a number. Write it as 1250.5, with no comma.`);
        onChange([...limits.filter((one) => one !== own), ...(text ? [limit(own?.operator ?? usual, text)] : [])]);
      }}
    />
  );
  const rangeOf = ({ low, high }: (typeof bins)[number]) =>
    `${formatPrecise(Math.max(low, least))} to ${formatPrecise(Math.min(areWhole ? high - 1 : high, most))}`;
  const [first, last] = [bins[0], bins[bins.length - 1]];
  return (
    <>
      <div>
        <div className="histogram" role="img" aria-label={`Histogram of ${column}`} {...handlers}>
          {bins.map((bin) => (
            <span
              key={bin.low}
              data-in={shown.length > 0 && isIn(bin)}
              title={`${rangeOf(bin)}: ${plural(bin.count, 'event')}`}
            >
              <i style={{ height: bin.count > 0 ? `max(2px, ${(100 * bin.count) / tallest}%)` : 0 }} />
            </span>
          ))}
        </div>
        <div className="ends quiet">
          <span>{Number.isFinite(first.low) ? formatPrecise(first.low) : `< ${formatPrecise(first.high)}`}</span>
          <span>Drag to choose</span>
          <span>
            {Number.isFinite(last.high)
              ? formatPrecise(areWhole ? last.high - 1 : last.high)
              : `≥ ${formatPrecise(last.low)}`}
          </span>
        </div>
      </div>
      <div className="fields pair">
        {field(lower, '>=', least)}
        {field(upper, '<=', most)}
      </div>
    </>
  );
}
