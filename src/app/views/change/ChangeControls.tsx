// Which two periods are compared, and in which places.
import { CircleDashed } from 'lucide-react';
import { useEffect } from 'react';
import { PLACE_KINDS } from '../../../engine/base/options/columns.ts';
import { DAY, isoDate } from '../../../engine/base/time/calendar.ts';
import { SelectField } from '../../parts/fields.tsx';
import { DayBar } from '../../stage/DayBar.tsx';
import { changeSettings } from '../../state/analysis.ts';
import { areAlike } from '../../state/show-results.ts';
import { set, useStore } from '../../state/store.ts';
import { type Groups, hasGroups, NO_GROUPS, usualPeriods } from './periods.ts';

const NAMES = { spots: 'Hot spots', sites: 'Top sites', zones: 'My zones' };
const DRAWN = 'The circles that I drew';

const ask = (groups: Groups) => changeSettings({ ...NO_GROUPS, ...groups });

function Periods() {
  const { a, b, since, last } = useStore((state) => state.settings);
  const days = useStore((state) => state.daily?.days);
  if (!days) return null;
  const button = ([name, groups]: [string, Groups | string], isPressed?: boolean) => (
    <button
      key={name}
      type="button"
      {...(typeof groups === 'string'
        ? { disabled: true, title: groups }
        : {
            'aria-pressed': isPressed ?? areAlike([a, b, last], [groups.a, groups.b, groups.last]),
            onClick: () => ask(groups),
          })}
    >
      {name}
    </button>
  );
  const middle = { since: since ?? isoDate(Math.ceil((days[0] + days[1]) / 2) * DAY) };
  return (
    <fieldset className="questions" aria-label="Periods to compare">
      {usualPeriods(days).map((one) => button(one))}
      {button(['Before and after a date', days[0] < days[1] ? middle : 'The data has one day'], since !== undefined)}
    </fieldset>
  );
}

function Places() {
  const { compareBy, around } = useStore((state) => state.settings);
  const { data, zoneNumbers } = useStore((state) => state.results);
  const [isDrawing, hasMap] = [useStore(({ drawing }) => drawing === 'place'), useStore(({ map }) => map !== null)];
  const lacksPlaces = useStore(({ settings }) => hasGroups(settings) && (compareBy ?? around) === undefined);
  const usual = zoneNumbers ? 'zones' : data?.hasPoints ? 'spots' : data?.choice?.grouping.at(0);
  // The setting is written out, so that a link or a command asks for the same table.
  useEffect(() => void (lacksPlaces && usual && changeSettings({ compareBy: usual })), [lacksPlaces, usual]);
  const kinds = PLACE_KINDS.filter((kind) => (kind === 'zones' ? zoneNumbers : data?.hasPoints));
  const values = [
    ...(around ? [DRAWN] : []),
    ...kinds,
    ...(data?.choice?.grouping ?? []),
    ...(compareBy ? [compareBy] : []),
  ];
  return (
    <div className="fields change-places">
      <SelectField
        name="compareBy"
        label="A line for each of"
        value={around ? DRAWN : (compareBy ?? usual)}
        options={[...new Set(values)].map((one) => [one, NAMES[one as keyof typeof NAMES] ?? one])}
        onChange={(chosen) => chosen !== DRAWN && changeSettings({ compareBy: chosen, around: undefined })}
      />
      {data?.hasPoints && (
        <button
          type="button"
          title="Draw a circle around one place, such as a junction that was rebuilt"
          aria-pressed={isDrawing}
          disabled={!hasMap}
          onClick={() => set({ drawing: isDrawing ? null : 'place' })}
        >
          <CircleDashed /> Draw a place
        </button>
      )}
    </div>
  );
}

export function ChangeControls() {
  return (
    <>
      <Periods />
      <Places />
    </>
  );
}

export function SinceBar() {
  const [daily, since] = [useStore((state) => state.daily), useStore((state) => state.settings.since)];
  const spans = useStore((state) => state.found.change?.spans);
  if (!daily) return null;
  const bands = (spans ?? []).flatMap(([first], side) => ({
    label: 'AB'[side],
    days: [first[0] / DAY, first[1] / DAY - 1] as [number, number],
  }));
  return (
    <DayBar
      {...{ daily, bands }}
      label="Before and after"
      name="since"
      day={since === undefined || !spans ? null : Math.floor(spans[0][0][0] / DAY)}
      least={daily.days[0] + 1}
      onPick={(date) => ask({ since: date })}
    />
  );
}
