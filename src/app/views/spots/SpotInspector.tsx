import { Grid3x3 } from 'lucide-react';
import { formatCount, plural } from '../../../engine/base/words.ts';
import { capitalised, formatP, formatZ, stepLabel } from '../../../engine/output/draw/wording.ts';
import { explainPattern } from '../../../engine/statistics/pattern-classes.ts';
import { whyNoPatterns } from '../../../engine/statistics/patterns.ts';
import { Facts, Frame } from '../../panels/detail/Frame.tsx';
import { OverTime } from '../../panels/detail/OverTime.tsx';
import { EventsBehind } from '../../panels/events/EventsBehind.tsx';
import { Note } from '../../parts/Note.tsx';
import { useStore } from '../../state/store.ts';
import { goToCell } from '../cells/places.ts';

export const NAMED_BY = {
  column: 'The commonest name among its events',
  centre: 'The name where its events are thickest',
  zone: 'The zone that it lies in',
  town: 'A town in or near it, from GeoNames',
};

export function SpotInspector({ id }: { id: number }) {
  const [spots, cells] = [useStore((state) => state.found.spots), useStore((state) => state.results.cells)];
  const loaded = useStore((state) => state.spotDetail);
  // While another spot's figures are on their way the last ones stay, so that the panel does not flicker.
  const detail = loaded?.spotsId === spots?.id ? loaded : null;
  const row = spots?.rows.find((one) => one.id === (detail?.id ?? id));
  if (!spots || !cells || !row) return null;
  const { rank, name, sentence, stack, namedBy, change } = row;
  const { steps } = cells.grid;
  const [side, most] = spots.cold ? (['cold', 'coldest'] as const) : (['hot', 'hottest'] as const);
  const whyNoPattern = steps.count > 1 && whyNoPatterns(steps);
  return (
    <Frame label="Spot inspector" title={`${rank}. ${name}`}>
      <p className="headline">{sentence}</p>
      {stack && <Note text={`${stack.fact} ${stack.doubt ?? ''}`.trim()} isWarning={stack.doubt !== null} />}
      {detail && (
        <>
          {steps.count > 1 && (
            <OverTime
              title={cells.weight === null ? `${capitalised(cells.noun)}s over time` : 'Sum over time'}
              steps={steps}
              values={detail.series}
              format={formatCount}
              marks={{ side, at: detail.isHot }}
              showsStep={false}
            />
          )}
          {detail.pattern && (
            <p>
              {change || cells.rules.test === 'normal'
                ? `${capitalised(explainPattern(detail.pattern, cells.rules.test))}.`
                : 'Its share of the events shows no evidence of change.'}
            </p>
          )}
          {whyNoPattern && <Note text={whyNoPattern} />}
          <Facts
            facts={{
              [capitalised(most)]: [
                ...(steps.count > 1
                  ? [detail.hotSteps > 0 ? stepLabel(steps, detail.cell.step - 1) : 'The whole period']
                  : []),
                `z = ${formatZ(detail.z)}, ${formatP(detail.p)}`,
              ].join('\n'),
              Size: plural(detail.places, cells.grid.kind === 'squares' ? 'square' : cells.grid.noun),
              Name: NAMED_BY[namedBy],
            }}
          />
          <button type="button" onClick={() => goToCell(detail.cell)}>
            <Grid3x3 /> Inspect its {most} cell
          </button>
        </>
      )}
      <EventsBehind line={{ name: 'spots', rank }} version={spots.id} />
    </Frame>
  );
}
