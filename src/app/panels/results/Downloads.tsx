import { Download, FileText } from 'lucide-react';
import { CELL_FORMATS, TABLE_FORMATS, usualZoneFormat, ZONE_FORMATS } from '../../../engine/base/options/formats.ts';
import { PRESETS } from '../../../engine/grid/presets.ts';
import { capitalised } from '../../../engine/output/draw/wording.ts';
import { whyNoPatterns } from '../../../engine/statistics/patterns.ts';
import type { ExportRequest } from '../../../session/types.ts';
import { Menu } from '../../parts/buttons.tsx';
import { isShown } from '../../state/derived.ts';
import { download } from '../../state/save.ts';
import { set, useStore } from '../../state/store.ts';

const FORMAT_NAMES = { answer: 'graded answer', scored: 'answer with z', csv: 'CSV table', geojson: 'GeoJSON' };

type Action = [name: string, act: () => void];

const saving = (name: string, request: ExportRequest): Action => [name, () => download(request)];

type SplitProps = { name: string; request: ExportRequest; menu: string; actions: Action[]; isLesser?: boolean };

function SplitButton({ name, request, menu, actions, isLesser }: SplitProps) {
  const isStale = useStore((state) => state.status !== 'idle');
  return (
    <div className={isLesser ? 'split lesser' : 'split'}>
      <button
        type="button"
        className={isLesser ? undefined : 'primary'}
        aria-label={`Download ${name}`}
        disabled={isStale}
        onClick={() => download(request)}
      >
        <Download /> {isLesser ? capitalised(name) : `Download ${name}`}
      </button>
      <Menu label={menu} actions={actions} isDisabled={isStale} />
    </div>
  );
}

function ReportButton({ isLesser }: { isLesser: boolean }) {
  const isStale = useStore((state) => state.status !== 'idle');
  return (
    <div className="split">
      <button
        type="button"
        className={isLesser ? undefined : 'primary'}
        title="One HTML file with the finding, the map and the method, to send or print"
        disabled={isStale}
        onClick={() => download({ kind: 'report' })}
      >
        <FileText /> Save report
      </button>
    </div>
  );
}

export function Downloads() {
  const { data, cells, spots, compared, zones } = useStore((state) => state.results);
  const isOneSet = useStore(({ files }) => files.every(({ feeds }) => feeds.cells === feeds.zones));
  const isComparing = useStore((state) => isShown(state, 'compare'));
  if (isComparing)
    return (
      compared && (
        <footer>
          <SplitButton
            name="the comparison"
            request={{ kind: 'compared', format: 'csv' }}
            menu="More exports of the comparison"
            actions={TABLE_FORMATS.map((format) =>
              saving(`Places as ${FORMAT_NAMES[format]}`, { kind: 'compared', format }),
            )}
          />
        </footer>
      )
    );
  if (!cells && !zones) return null;
  const ofPatterns = cells && !whyNoPatterns(cells.grid.steps) ? TABLE_FORMATS : [];
  const ofEvents = (feed: 'cells' | 'zones') =>
    data?.choice ? [saving('Counts, to reopen at once', { kind: 'counts', feed })] : [];
  const ofSpark: Action[] = data?.choice ? [['Export Spark job', () => set({ panel: { kind: 'spark' } })]] : [];
  return (
    <footer>
      {spots && <ReportButton isLesser={false} />}
      {spots && (
        <SplitButton
          isLesser
          name={spots.cold ? 'cold spots' : 'hot spots'}
          request={{ kind: 'spots', format: 'csv' }}
          menu="More exports of spots"
          actions={TABLE_FORMATS.map((format) => saving(`Spots as ${FORMAT_NAMES[format]}`, { kind: 'spots', format }))}
        />
      )}
      {cells && (
        <SplitButton
          name="top cells"
          isLesser={spots !== null}
          request={{ kind: 'cells', format: PRESETS[cells.rules.preset].cellFormat }}
          menu="More exports of cells"
          actions={[
            ...CELL_FORMATS.map((format) => saving(`Cells as ${FORMAT_NAMES[format]}`, { kind: 'cells', format })),
            ...ofPatterns.map((format) => saving(`Patterns as ${FORMAT_NAMES[format]}`, { kind: 'patterns', format })),
            ...ofEvents('cells'),
            ...ofSpark,
          ]}
        />
      )}
      {zones && (
        <SplitButton
          name="hot zones"
          isLesser={spots !== null}
          request={{ kind: 'zones', format: usualZoneFormat(zones) }}
          menu="More exports of zones"
          actions={[
            ...ZONE_FORMATS.map((format) => saving(`Zones as ${FORMAT_NAMES[format]}`, { kind: 'zones', format })),
            ...(cells && isOneSet ? [] : ofEvents('zones')),
            ...(cells ? [] : ofSpark),
          ]}
        />
      )}
      {cells && !spots && data?.hasPoints && <ReportButton isLesser />}
    </footer>
  );
}
