import { TrendingDown, TrendingUp, TriangleAlert } from 'lucide-react';
import type { SpotRow } from '../../../engine/analyses/spots/page.ts';
import { CountedFiles } from '../../panels/files/CountedFiles.tsx';
import { type Column, type Orders, RankedTable } from '../../panels/results/RankedTable.tsx';
import { RequestNote } from '../../panels/results/RequestNote.tsx';
import { fixIn, Note } from '../../parts/Note.tsx';
import { WeekGlance } from '../../parts/Week.tsx';
import { isShown, selectedRow } from '../../state/derived.ts';
import { isCurrent } from '../../state/requests.ts';
import { useStore } from '../../state/store.ts';
import { goToSpot } from './choose.ts';

export const TOWNS_CREDIT = 'Place names: GeoNames';

const COLUMNS: Column<SpotRow>[] = [
  {
    name: 'Spot',
    className: 'name spot',
    value: ({ name }) => name,
    cell: ({ name, sentence, stack, week, change }) => (
      <>
        {week && <WeekGlance week={week} />}
        <strong>
          <bdi>{name}</bdi>:
        </strong>{' '}
        <span>{sentence}</span>
        {change && (
          <span className={`trend ${change}`} title={change === 'growing' ? 'Getting stronger' : 'Fading'}>
            {change === 'growing' ? <TrendingUp /> : <TrendingDown />}
          </span>
        )}
        {stack && !stack.doubt && <span title={stack.fact}> Most are at one point.</span>}
        {stack?.doubt && (
          <small className="note warning" title={`${stack.fact} ${stack.doubt}`}>
            <TriangleAlert /> Most are at one coordinate: it may be a default address.
          </small>
        )}
      </>
    ),
  },
];

const ORDERS: Orders<SpotRow> = {
  Count: ({ count }) => count,
  'Times the average': ({ timesAverage }) => timesAverage,
};

export function HotSpots() {
  const [spots, cells] = [useStore((state) => state.found.spots), useStore((state) => state.results.cells)];
  const at = useStore((state) => selectedRow(state, 'spots', spots?.rows));
  const isStale = useStore((state) => !isCurrent(state, 'spots'));
  // Notes that apply to both spots and cells are shown once, with whichever table comes first.
  const leads = useStore((state) => !isShown(state, 'cells'));
  const isPatterns = useStore((state) => isShown(state, 'patterns'));
  if (!spots || !cells) return <RequestNote name="spots" />;
  const { rows, cold, whyThin, testNote } = spots;
  const title = cold ? 'Cold spots' : 'Hot spots';
  const isTold = cells.warnings.some(fixIn);
  const warnings = [
    ...(whyThin && !cells.warnings.includes(whyThin) ? [whyThin] : []),
    ...(testNote && !isTold ? [testNote] : []),
  ];
  // Several warnings would push the spots out of sight, so they go below the table.
  const shared = leads ? cells.warnings : [];
  const [before, after] = shared.length > 1 && rows.length > 0 ? [[], shared] : [shared, []];
  const isAllClear = rows.length === 0 && !whyThin;
  return (
    <section className="spots" aria-busy={isStale}>
      <h2>{title}</h2>
      <RequestNote name="spots" />
      {isAllClear && <p className="quiet">None.</p>}
      {after.length > 0 && <Note text={`Read them with the ${after.length} cautions below.`} isWarning />}
      {[...warnings, ...before].map((text) => (
        <Note key={text} text={text} isWarning />
      ))}
      {rows.length > 0 && (
        <RankedTable
          label={title}
          list="spots"
          items={rows}
          columns={COLUMNS}
          orders={ORDERS}
          selected={at}
          onChoose={goToSpot}
        />
      )}
      {cells.wholeMapNote && !isPatterns && <Note text={cells.wholeMapNote} />}
      {after.map((text) => (
        <Note key={text} text={text} isWarning />
      ))}
      {leads && <CountedFiles feed="cells" />}
      {rows.some(({ namedBy }) => namedBy === 'town') && <p className="quiet">{TOWNS_CREDIT}</p>}
    </section>
  );
}
