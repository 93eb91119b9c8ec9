import { useMemo } from 'react';
import type { CellsView, TopCell } from '../../../engine/analyses/cells/page.ts';
import { formatCount } from '../../../engine/base/words.ts';
import { COURSE_SPACE } from '../../../engine/grid/course-preset.ts';
import { Squares } from '../../../engine/grid/space/squares.ts';
import { cssOf } from '../../../engine/output/draw/scales.ts';
import { capitalised, formatAmount, formatZ, stepLabel } from '../../../engine/output/draw/wording.ts';
import { NEIGHBOUR_RULES } from '../../../engine/output/notes.ts';
import { CountedFiles } from '../../panels/files/CountedFiles.tsx';
import { type Column, RankedTable } from '../../panels/results/RankedTable.tsx';
import { applyPreset, applyRobust, applyTextbook } from '../../panels/settings/presets.ts';
import { Segmented } from '../../parts/buttons.tsx';
import { Note } from '../../parts/Note.tsx';
import { changeSettings } from '../../state/analysis.ts';
import { isShown, shownTheme } from '../../state/derived.ts';
import { useStore } from '../../state/store.ts';
import { amountName, cellColour, goToCell, positionOf, selectedRank } from './places.ts';

const COURSE_AREA = new Squares(COURSE_SPACE).area();

function couldUseCourse({ grid, rules, focus: [west, south, east, north] }: CellsView): boolean {
  const [lon, lat] = [(west + east) / 2, (south + north) / 2];
  const isInNewYork =
    lon > COURSE_AREA[0] && lat > COURSE_AREA[1] && lon < COURSE_AREA[2] && lat < COURSE_AREA[3] && east - west < 2;
  return isInNewYork && grid.kind === 'squares' && rules.preset !== 'course' && grid.steps.kind !== 'none';
}

function CellTable({ cells, top }: { cells: CellsView; top: TopCell[] }) {
  const selected = useStore(selectedRank);
  const theme = useStore(shownTheme);
  const columns = useMemo((): Column<TopCell>[] => {
    const { steps, kind, noun } = cells.grid;
    // The course's answer is given as indexes. To anyone else they say nothing.
    const byPosition = kind === 'squares' && cells.rules.preset !== 'course';
    const nameOf = ({ name, bounds }: TopCell) => (byPosition ? positionOf(bounds) : name);
    const swatch = ({ z, confidence }: TopCell) => (
      <span className="swatch" style={{ background: cssOf(cellColour(cells, theme, z, confidence)) }} />
    );
    return [
      {
        name: byPosition ? 'Latitude, longitude' : kind === 'squares' ? 'Cell x, y' : capitalised(noun),
        className: kind === 'squares' ? 'name' : 'name zone',
        cell: nameOf,
        value: nameOf,
        title: ({ name }) => name,
      },
      ...(steps.kind === 'none'
        ? []
        : [
            {
              name: 'When',
              cell: ({ step }: TopCell) => stepLabel(steps, step - 1, 'short'),
              value: ({ step }: TopCell) => step,
            },
          ]),
      {
        name: amountName(cells),
        className: 'number',
        cell: ({ count }) => formatAmount(count),
        value: ({ count }) => count,
      },
      {
        name: 'z',
        value: ({ z }) => z,
        className: 'number',
        cell: (cell) => (
          <>
            {formatZ(cell.z)} {swatch(cell)}
          </>
        ),
      },
    ];
  }, [cells, theme]);
  return <RankedTable label="Top cells" list="cells" items={top} onChoose={goToCell} {...{ columns, selected }} />;
}

export function TopCells() {
  const { data, cells, top, isTopCut, whyNoCells } = useStore((state) => state.results);
  const { neighbours, cold, test } = useStore((state) => state.settings);
  // Notes that apply to both spots and cells are shown once, with whichever table comes first.
  const leads = useStore((state) => !state.found.spots || isShown(state, 'cells'));
  if (!data && !cells && !whyNoCells) return null;
  const warnings = leads && cells ? cells.warnings.map((text) => <Note key={text} text={text} isWarning />) : [];
  const rule = neighbours ?? cells?.rules.neighbours;
  return (
    <section>
      <div className="row spread">
        <h2>{cold ? 'Coldest cells' : 'Hot cells'}</h2>
        {rule && (
          <div className="row">
            <span className="quiet">Neighbours</span>
            <Segmented
              label="Neighbour rule"
              options={[
                ['occupied', 'Occupied'],
                ['all', 'All'],
              ]}
              value={rule}
              onChange={(other) => changeSettings({ neighbours: other, test: other === 'occupied' ? undefined : test })}
            />
          </div>
        )}
      </div>
      {leads && <CountedFiles feed="cells" />}
      {rule && leads && <p className="quiet">{NEIGHBOUR_RULES[rule]}</p>}
      {whyNoCells && <Note text={whyNoCells} />}
      {warnings.length === 1 && warnings}
      {cells && <CellTable cells={cells} top={top} />}
      {warnings.length > 1 && warnings}
      {cells?.grid.value && (cells.rules.test !== 'normal' || cells.rules.correction !== 'none') && (
        <Note text="Textbooks map z by the normal test with no correction, which shows more and proves less.">
          <button type="button" className="link" onClick={applyTextbook}>
            Show the textbook map
          </button>
        </Note>
      )}
      {cells && data?.hasPoints && couldUseCourse(cells) && (
        <Note text="This data lies in New York.">
          <button type="button" className="link" onClick={() => applyPreset('course')}>
            Use the course preset
          </button>
        </Note>
      )}
      {cells?.rules.preset === 'course' && (
        <Note text="Beyond the course: named places, by a stricter test.">
          <button type="button" className="link" onClick={applyRobust}>
            Find hot spots
          </button>
        </Note>
      )}
      {isTopCut && (
        <Note text={`The table stops at ${formatCount(top.length)} cells. The download has all that you asked for.`} />
      )}
    </section>
  );
}
