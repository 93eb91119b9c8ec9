import { TriangleAlert } from 'lucide-react';
import { useMemo } from 'react';
import type { SiteRow, SitesView } from '../../../engine/analyses/sites/page.ts';
import { formatShare } from '../../../engine/base/words.ts';
import { CountedFiles } from '../../panels/files/CountedFiles.tsx';
import { type Column, type Orders, RankedTable } from '../../panels/results/RankedTable.tsx';
import { RequestNote } from '../../panels/results/RequestNote.tsx';
import { Note } from '../../parts/Note.tsx';
import { selectedRow } from '../../state/derived.ts';
import { isCurrent } from '../../state/requests.ts';
import { useStore } from '../../state/store.ts';
import { goToRow } from '../ranked-shapes.ts';
import { SiteControls } from './SiteControls.tsx';

const choose = (row: SiteRow) => goToRow('sites', row);

const columnsOf = (by: string | null): Column<SiteRow>[] => [
  {
    name: 'Site',
    className: 'name spot',
    value: ({ name, group }) => `${name} ${group === null ? '' : `${by} ${group}`}`,
    cell: ({ name, sentence, group, stack }) => (
      <>
        {group !== null && (
          <span className="tag">
            {by} {group}
          </span>
        )}{' '}
        <strong>
          <bdi>{name}</bdi>:
        </strong>{' '}
        <span>{sentence}</span>
        {stack?.doubt && (
          <small className="note warning" title={`${stack.fact} ${stack.doubt}`}>
            <TriangleAlert /> It may be a default address.
          </small>
        )}
      </>
    ),
  },
];

const ORDERS: Orders<SiteRow> = { Count: ({ count }) => count, Score: ({ score }) => score };

/** How the share that the sites hold together grows with each one. */
function RunningShare({ curve }: Pick<SitesView, 'curve'>) {
  const most = Math.max(...curve);
  const points = [0, ...curve].map((share, at) => `${(100 * at) / curve.length},${40 - (38 * share) / most}`).join(' ');
  return (
    <figure className="running-share" title="The share that the sites hold together, from the first site to the last">
      <svg
        viewBox="0 0 100 40"
        preserveAspectRatio="none"
        role="img"
        aria-label={`The running share grows from ${formatShare(curve[0])} to ${formatShare(most)}`}
      >
        <polygon points={`${points} 100,40`} />
        <polyline points={points} />
      </svg>
      <figcaption className="quiet">
        {formatShare(curve[0])} to {formatShare(most)}
      </figcaption>
    </figure>
  );
}

export function SitesFinding() {
  const sites = useStore((state) => state.found.sites);
  const isStale = useStore((state) => !isCurrent(state, 'sites'));
  if (!sites) return null;
  return (
    <section className="finding" aria-label="Finding" aria-busy={isStale}>
      <div className="row">
        <p className="headline">{sites.headline}</p>
        {sites.curve.length > 1 && <RunningShare curve={sites.curve} />}
      </div>
      {sites.check && <p>{sites.check}</p>}
      {sites.fading && <Note text={sites.fading} isWarning />}
    </section>
  );
}

export function TopSites() {
  const sites = useStore((state) => state.found.sites);
  const at = useStore((state) => selectedRow(state, 'sites', sites?.rows));
  const isStale = useStore((state) => !isCurrent(state, 'sites'));
  const hasPoints = useStore((state) => state.results.data?.hasPoints);
  const by = sites?.by ?? null;
  const columns = useMemo(() => columnsOf(by), [by]);
  return (
    <section className="spots" aria-busy={isStale}>
      {hasPoints && <SiteControls />}
      <RequestNote name="sites" />
      {sites && sites.rows.length > 0 && (
        <RankedTable
          label="Top sites"
          list="sites"
          items={sites.rows}
          columns={columns}
          orders={ORDERS}
          selected={at}
          onChoose={choose}
        />
      )}
      {sites?.cautions.map((text) => (
        <Note key={text} text={text} />
      ))}
      <CountedFiles feed="cells" />
    </section>
  );
}
