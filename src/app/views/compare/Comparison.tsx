import { CircleCheck } from 'lucide-react';
import { useEffect, useMemo, useRef } from 'react';
import type { AreaRow, ComparedView } from '../../../engine/analyses/compare/page.ts';
import { formatCount, plural } from '../../../engine/base/words.ts';
import { cssOf } from '../../../engine/output/draw/scales.ts';
import type { ChoiceFacts } from '../../../session/types.ts';
import { Chips } from '../../panels/choosing/Chips.tsx';
import { CountedFiles } from '../../panels/files/CountedFiles.tsx';
import { type Column, RankedTable } from '../../panels/results/RankedTable.tsx';
import { RequestNote } from '../../panels/results/RequestNote.tsx';
import { Note } from '../../parts/Note.tsx';
import { RecordWarnings } from '../../parts/RecordWarnings.tsx';
import { changeSettings } from '../../state/analysis.ts';
import { openChoices } from '../../state/choices.ts';
import { selectedRow, shownTheme } from '../../state/derived.ts';
import { areAlike } from '../../state/show-results.ts';
import { get, set, useStore } from '../../state/store.ts';
import { hasGroups, NO_GROUPS } from '../change/periods.ts';
import { TOWNS_CREDIT } from '../spots/HotSpots.tsx';
import { goToArea } from './choose.ts';
import { type Question, questionsFor } from './questions.ts';
import { formatRatio, ratioColour } from './ratio.ts';

function ask(groups: { a?: string[]; b?: string[] }): void {
  changeSettings({ ...NO_GROUPS, a: groups.a, b: groups.b });
  set(({ panel }) => ({ panel: panel?.kind === 'choice' && panel.target !== 'filters' ? null : panel }));
}

function Questions({ facts }: { facts: ChoiceFacts }) {
  const { a, b } = useStore((state) => state.settings);
  const steps = useStore((state) => state.results.cells?.grid.steps);
  const button = ({ name, groups, isOpenEnded }: Question) =>
    typeof groups === 'string' ? (
      <button key={name} type="button" disabled title={groups}>
        {name}
      </button>
    ) : (
      <button
        key={name}
        type="button"
        aria-pressed={areAlike([a, b], [groups.a, groups.b])}
        onClick={() => {
          ask(groups);
          if (isOpenEnded) openChoices('a');
        }}
      >
        {name}
      </button>
    );
  return (
    <fieldset className="questions" aria-label="Ready-made questions">
      {questionsFor(facts, steps?.kind === 'calendar' ? [steps.from, steps.to] : null).map(button)}
    </fieldset>
  );
}

function Group({ target, total }: { target: 'a' | 'b'; total?: number }) {
  const isSet = useStore((state) => state.settings[target] !== undefined);
  const period = useStore(
    ({ settings, found }) => (settings.since ?? settings.last) && found.compare?.labels[target === 'a' ? 0 : 1],
  );
  const name = target.toUpperCase();
  return (
    <div className="group" data-choices>
      <strong>{name}</strong>
      <div>
        <Chips target={target} label={`Choices of group ${name}`} />
        {!isSet && <span className="quiet">{period ?? (target === 'a' ? 'Not chosen yet' : 'All other events')}</span>}
      </div>
      <span className="quiet number">{total !== undefined && formatCount(total)}</span>
      <button
        type="button"
        className="small"
        aria-label={`Choose group ${name}`}
        data-opens
        onClick={() => openChoices(target)}
      >
        Choose
      </button>
    </div>
  );
}

function Areas({ compared: { rows, headline, warnings, notes, totals, wholeMap } }: { compared: ComparedView }) {
  const at = useStore((state) => selectedRow(state, 'compare', rows));
  const theme = useStore(shownTheme);
  const columns = useMemo(
    (): Column<AreaRow>[] => [
      {
        name: 'Area',
        className: 'name area',
        value: ({ name }) => name,
        cell: ({ name }) => <bdi>{name}</bdi>,
        title: (row) => `${row.name}: ${row.sentence}`,
      },
      { name: 'A', className: 'number', cell: ({ a }) => formatCount(a), value: ({ a }) => a },
      { name: 'B', className: 'number', cell: ({ b }) => formatCount(b), value: ({ b }) => b },
      {
        name: 'Ratio',
        value: ({ ratio }) => ratio ?? Number.MAX_VALUE,
        className: 'number',
        cell: ({ side, ratio }) => (
          <>
            {formatRatio(ratio)}{' '}
            <span className="swatch" style={{ background: cssOf(ratioColour(side, ratio, theme)) }} />
          </>
        ),
      },
    ],
    [theme],
  );
  const isAllClear = rows.length === 0 && warnings.length === 0;
  return (
    <>
      {wholeMap && <p className="headline">{wholeMap.sentences}</p>}
      <RecordWarnings warnings={wholeMap?.warnings ?? []} />
      <p className="headline">
        {isAllClear && <CircleCheck />}
        {headline}
      </p>
      {isAllClear && (
        <p className="quiet">
          Among {plural(totals[0] + totals[1], 'event')}, no place has more or less of A than chance explains.
        </p>
      )}
      {warnings.map((text) => (
        <Note key={text} text={text} isWarning />
      ))}
      {rows.length > 0 && (
        <>
          <RankedTable
            label="Areas that differ"
            list="compare"
            items={rows}
            columns={columns}
            selected={at}
            onChoose={goToArea}
          />
          <p className="quiet">Ratio: the area's A to B, against the whole map's.</p>
        </>
      )}
      {notes.map((text) => (
        <Note key={text} text={text} />
      ))}
      {rows.some(({ namedBy }) => namedBy === 'town') && <p className="quiet">{TOWNS_CREDIT}</p>}
    </>
  );
}

export function Comparison() {
  const [data, compared] = [useStore((state) => state.results.data), useStore((state) => state.found.compare)];
  const isAsked = useStore(({ settings }) => hasGroups(settings) || settings.b !== undefined);
  const section = useRef<HTMLElement>(null);
  // On a phone the questions lie below the map, which shows nothing until one is chosen, so they are scrolled into
  // view.
  useEffect(() => void (get().settings.a ?? section.current?.scrollIntoView({ block: 'nearest' })), []);
  if (!data?.choice) return null;
  return (
    <section ref={section} className="comparison">
      <div className="row spread">
        <h2>Compare</h2>
        {isAsked && (
          <button type="button" className="link" aria-label="Clear the comparison" onClick={() => ask({})}>
            Clear
          </button>
        )}
      </div>
      {!isAsked && <p className="quiet">Where does one group of events have more or less than its usual share?</p>}
      <Questions facts={data.choice} />
      <Group target="a" total={compared?.totals[0]} />
      <Group target="b" total={compared?.totals[1]} />
      <RequestNote name="compare" />
      {compared && <Areas compared={compared} />}
      <CountedFiles feed="cells" />
    </section>
  );
}
