import { CircleCheck } from 'lucide-react';
import type { SurgeRow } from '../../../engine/analyses/surges/page.ts';
import { CountedFiles } from '../../panels/files/CountedFiles.tsx';
import { type Column, type Orders, RankedTable } from '../../panels/results/RankedTable.tsx';
import { RequestNote } from '../../panels/results/RequestNote.tsx';
import { Note } from '../../parts/Note.tsx';
import { RecordWarnings } from '../../parts/RecordWarnings.tsx';
import { selectedRow } from '../../state/derived.ts';
import { isCurrent } from '../../state/requests.ts';
import { useStore } from '../../state/store.ts';
import { goToRow } from '../ranked-shapes.ts';
import { PastChart } from './PastChart.tsx';
import { SurgeControls } from './SurgeControls.tsx';

export const LEVEL_NAMES = { surge: 'Surge', watch: 'To watch', chance: 'Chance' };

const choose = (row: SurgeRow) => goToRow('surges', row);

const COLUMNS: Column<SurgeRow>[] = [
  {
    name: 'Place',
    className: 'name spot',
    value: ({ name }) => name,
    cell: ({ name, sentence, level, past }) => (
      <>
        <PastChart past={past} level={level} />
        <span className={`tag ${level}`}>{LEVEL_NAMES[level]}</span>{' '}
        <strong>
          <bdi>{name}</bdi>:
        </strong>{' '}
        <span>{sentence}</span>
      </>
    ),
  },
];

const ORDERS: Orders<SurgeRow> = { Count: ({ count }) => count, Ratio: ({ count, expected }) => count / expected };

export function SurgesFinding() {
  const found = useStore((state) => state.found.surges);
  const isStale = useStore((state) => !isCurrent(state, 'surges'));
  if (!found) return null;
  const { headline, rows, warnings, search } = found;
  const isQuiet = rows.every(({ level }) => level === 'chance');
  return (
    <section className="finding" aria-label="Finding" aria-busy={isStale}>
      <p className="headline">
        {isQuiet && warnings.length === 0 && <CircleCheck />}
        {headline}
      </p>
      <p>
        {search}
        {isQuiet && rows.length > 0 && ' The leading candidate, below, is no more than chance.'}
      </p>
      <RecordWarnings warnings={warnings} />
    </section>
  );
}

export function SurgeList() {
  const found = useStore((state) => state.found.surges);
  const at = useStore((state) => selectedRow(state, 'surges', found?.rows));
  const isStale = useStore((state) => !isCurrent(state, 'surges'));
  return (
    <section className="spots" aria-busy={isStale}>
      <SurgeControls />
      <RequestNote name="surges" />
      {found && found.rows.length > 0 && (
        <RankedTable
          label="Surges"
          list="surges"
          items={found.rows}
          columns={COLUMNS}
          orders={ORDERS}
          selected={at}
          onChoose={choose}
        />
      )}
      {found?.notes.map((text) => (
        <Note key={text} text={text} />
      ))}
      <CountedFiles feed="cells" />
    </section>
  );
}
