import { Download, FileText } from 'lucide-react';
import type { AnalysisName } from '../../../engine/analyses/index.ts';
import { usualZoneFormat } from '../../../engine/base/options/formats.ts';
import type { SectionName } from '../../../engine/base/options/sections.ts';
import { PRESETS } from '../../../engine/grid/presets.ts';
import { capitalised } from '../../../engine/output/draw/wording.ts';
import { whyNoPatterns } from '../../../engine/statistics/patterns.ts';
import type { ExportRequest } from '../../../session/types.ts';
import { Menu } from '../../parts/buttons.tsx';
import { shownView } from '../../state/derived.ts';
import { awaited } from '../../state/requests.ts';
import { download } from '../../state/save.ts';
import { get, set, useStore } from '../../state/store.ts';
import { toggleBriefing } from './Briefing.tsx';

const FORMAT_NAMES: Record<string, string> = {
  answer: 'graded answer',
  scored: 'answer with z',
  csv: 'CSV table',
  geojson: 'GeoJSON',
};

/** The section of the report that goes with each analysis. The test on the map, `compare`, has none. */
const SECTION_OF: Partial<Record<AnalysisName, SectionName>> = {
  spots: 'spots',
  sites: 'sites',
  surges: 'surges',
  change: 'compare',
};

type Action = [name: string, act: () => void];

const saving = (name: string, request: ExportRequest): Action => [name, () => download(request)];

function everyFormat(name: AnalysisName): Action[] {
  const { rows, formats = [] } = get().results.offers[name] ?? {};
  return formats.map((format) => saving(`${rows} as ${FORMAT_NAMES[format]}`, { kind: 'result', name, format }));
}

type SplitProps = { name: AnalysisName; format?: string; menu?: string; more?: Action[]; isLesser?: boolean };

/** Saves a result in its usual format, with a menu of the others. A result that is not yet there is computed first. */
function SplitButton({ name, format = 'csv', menu = name, more = [], isLesser }: SplitProps) {
  const label = useStore((state) => state.results.offers[name]?.label ?? name);
  const isStale = useStore((state) => state.status !== 'idle' || awaited(state) === name);
  return (
    <div className={isLesser ? 'split lesser' : 'split'}>
      <button
        type="button"
        className={isLesser ? undefined : 'primary'}
        aria-label={`Download ${label}`}
        disabled={isStale}
        onClick={() => download({ kind: 'result', name, format })}
      >
        <Download /> {isLesser ? capitalised(label) : `Download ${label}`}
      </button>
      <Menu label={`More exports of ${menu}`} actions={[...everyFormat(name), ...more]} isDisabled={isStale} />
    </div>
  );
}

function ReportButton({ isLesser, section }: { isLesser: boolean; section?: SectionName }) {
  const isOpen = useStore(({ panel }) => panel?.kind === 'briefing');
  const isStale = useStore((state) => state.status !== 'idle');
  return (
    <div className="split">
      <button
        type="button"
        className={isLesser ? undefined : 'primary'}
        title="One HTML file with the finding, the map and the method, to send or print"
        disabled={isStale}
        onClick={() => download({ kind: 'report', options: { with: section } })}
      >
        <FileText /> Save report
      </button>
      <button
        type="button"
        className="briefing-opener"
        title="A report with a title, a note and several sections"
        aria-expanded={isOpen}
        onClick={() => toggleBriefing(section ?? 'spots')}
      >
        Briefing…
      </button>
    </div>
  );
}

export function Downloads() {
  const { data, cells, zones, offers } = useStore((state) => state.results);
  const isOneSet = useStore(({ files }) => files.every(({ feeds }) => feeds.cells === feeds.zones));
  const [view, found] = [useStore(shownView), useStore((state) => state.found)];
  // A view that hides the other tables has only its own download.
  const own = view?.table?.isAlone && view.analysis !== 'check' && view.analysis;
  if (own)
    return (
      found[own] !== undefined && (
        <footer>
          {SECTION_OF[own] && <ReportButton isLesser={false} section={SECTION_OF[own]} />}
          <SplitButton name={own} menu={offers[own]?.label} isLesser={own !== 'compare'} />
        </footer>
      )
    );
  if (!cells && !zones) return null;
  const hasSpots = cells !== null && cells.rules.preset !== 'course';
  const ofPatterns = cells && !whyNoPatterns(cells.grid.steps) ? everyFormat('patterns') : [];
  const ofEvents = (feed: 'cells' | 'zones') =>
    data?.choice ? [saving('Counts, to reopen at once', { kind: 'counts', feed })] : [];
  const ofSpark: Action[] = data?.choice ? [['Export Spark job', () => set({ panel: { kind: 'spark' } })]] : [];
  return (
    <footer>
      {hasSpots && <ReportButton isLesser={false} />}
      {hasSpots && <SplitButton name="spots" isLesser />}
      {cells && (
        <SplitButton
          name="cells"
          isLesser={hasSpots}
          format={PRESETS[cells.rules.preset].cellFormat}
          more={[...ofPatterns, ...ofEvents('cells'), ...ofSpark]}
        />
      )}
      {zones && (
        <SplitButton
          name="zones"
          isLesser={hasSpots}
          format={usualZoneFormat(zones)}
          more={[...(cells && isOneSet ? [] : ofEvents('zones')), ...(cells ? [] : ofSpark)]}
        />
      )}
      {cells && !hasSpots && data?.hasPoints && <ReportButton isLesser />}
    </footer>
  );
}
