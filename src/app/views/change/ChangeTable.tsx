import type { ChangeRow } from '../../../engine/analyses/change/page.ts';
import { formatTimes, intervalOnBar } from '../../../engine/output/draw/interval.ts';
import { CountedFiles } from '../../panels/files/CountedFiles.tsx';
import { type Column, type Orders, RankedTable } from '../../panels/results/RankedTable.tsx';
import { RequestNote } from '../../panels/results/RequestNote.tsx';
import { Note } from '../../parts/Note.tsx';
import { RecordWarnings } from '../../parts/RecordWarnings.tsx';
import { selectedRow } from '../../state/derived.ts';
import { isCurrent } from '../../state/requests.ts';
import { useStore } from '../../state/store.ts';
import { goToRow } from '../ranked-shapes.ts';
import { ChangeControls } from './ChangeControls.tsx';
import { hasGroups } from './periods.ts';

const choose = (row: ChangeRow) => goToRow('change', row);

export const describeInterval = ({ ratio, low, high }: ChangeRow) =>
  `${formatTimes(ratio)} the pace of the rest. Anything from ${formatTimes(low)} to ${formatTimes(high)} fits the counts.`;

function Interval({ row }: { row: ChangeRow }) {
  const [low, ratio, high] = intervalOnBar(row);
  return (
    <span className={`interval ${row.verdict}`} title={describeInterval(row)}>
      {formatTimes(row.ratio)}
      <svg viewBox="-5 0 110 16" role="img" aria-label={describeInterval(row)}>
        <path className="level" d="M50 0V16M0 8H100" />
        <path className="range" d={`M${low} 8H${high}`} />
        <circle cx={ratio} cy="8" r="3.5" />
      </svg>
    </span>
  );
}

const COLUMNS: Column<ChangeRow>[] = [
  {
    name: 'Place',
    className: 'name spot',
    value: ({ name }) => name,
    cell: (row) => (
      <>
        <Interval row={row} />
        <strong>
          <bdi>{row.name}</bdi>:
        </strong>{' '}
        <span>{row.sentence}</span>
      </>
    ),
  },
];

const ORDERS: Orders<ChangeRow> = {
  'Count in A': ({ a }) => a,
  'Count in B': ({ b }) => b,
  'Highest ratio': ({ ratio }) => ratio,
  'Lowest ratio': ({ ratio }) => -ratio,
};

export function ChangeFinding() {
  const change = useStore((state) => state.found.change);
  const isStale = useStore((state) => !isCurrent(state, 'change'));
  if (!change) return null;
  const { wholeMap, headline, regression } = change;
  return (
    <section className="finding" aria-label="Finding" aria-busy={isStale}>
      <p className="headline">{wholeMap?.sentences ?? headline}</p>
      {wholeMap && <p>{headline}</p>}
      <RecordWarnings warnings={wholeMap?.warnings ?? []} />
      {regression && <Note text={regression} isWarning />}
    </section>
  );
}

export function ChangeTable() {
  const change = useStore((state) => state.found.change);
  const at = useStore((state) => selectedRow(state, 'change', change?.rows));
  const isStale = useStore((state) => !isCurrent(state, 'change'));
  const isAsked = useStore((state) => hasGroups(state.settings));
  const isTimed = useStore((state) => state.results.data?.choice?.precision !== null);
  return (
    <section className={isAsked ? 'spots' : 'spots unasked'} aria-busy={isStale}>
      {!isAsked && isTimed && <p>Choose two periods, or pick a date on the chart.</p>}
      {!isAsked && !isTimed && (
        <Note text="These events have no dates, so there are no periods to compare. Two kinds of event can be compared under Compare." />
      )}
      <ChangeControls />
      <RequestNote name="change" />
      {change && change.rows.length > 0 && (
        <>
          <RankedTable
            label="Change"
            list="change"
            items={change.rows}
            columns={COLUMNS}
            orders={ORDERS}
            selected={at}
            onChoose={choose}
          />
          <p className="quiet">
            {change.groups} Each bar shows the ratios that fit the counts. A bar that crosses the line is unclear, which
            does not mean unchanged.
          </p>
        </>
      )}
      {change?.notes.map((text) => (
        <Note key={text} text={text} />
      ))}
      <CountedFiles feed="cells" />
    </section>
  );
}
