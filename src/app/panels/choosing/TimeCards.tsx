import {
  type Condition,
  describeCondition,
  openHoursOf,
  parseChoice,
} from '../../../engine/base/options/conditions.ts';
import { isoDate } from '../../../engine/base/time/calendar.ts';
import { cycleLabel } from '../../../engine/base/time/cycles.ts';
import { WEEKDAYS } from '../../../engine/base/time/week.ts';
import { TextField } from '../../parts/fields.tsx';
import { weekMargins } from '../../parts/Week.tsx';
import { choose } from '../../state/choices.ts';
import { session } from '../../state/session.ts';
import type { Target } from '../../state/store.ts';
import { BarPicker } from './BarPicker.tsx';
import { Card } from './Card.tsx';
import { DayStart } from './DayStart.tsx';
import { useFacet } from './facet.ts';
import { hoursBetween, pickDays, pickHours } from './picks.ts';

interface Props {
  target: Target;
  conditions: Condition[];
}

const HOURS = Array.from({ length: 24 }, (_, hour) => cycleLabel('hour-of-day', hour));

const USUAL = {
  hours: { Night: 'hours:20-6', Day: 'hours:6-20' },
  weekdays: { Weekend: 'weekdays:sat,sun', 'Working week': 'weekdays:mon-fri' },
};

/** A button that clears the condition. While there is none, it offers the `usual` choices instead. */
function Clear({ target, condition, usual }: { target: Target; condition?: Condition; usual?: keyof typeof USUAL }) {
  if (!condition)
    return (
      usual &&
      Object.entries(USUAL[usual]).map(([name, choice]) => (
        <button key={name} type="button" className="link" onClick={() => choose(target, usual, [parseChoice(choice)])}>
          {name}
        </button>
      ))
    );
  return (
    <>
      {condition.kind !== 'period' && (
        <span className="quiet">
          {describeCondition(condition.kind === 'weekdays' ? { ...condition, dayStart: 0 } : condition)}
        </span>
      )}
      <button
        type="button"
        className="link"
        aria-label={`Clear the ${condition.kind}`}
        onClick={() => choose(target, condition.kind, [])}
      >
        Clear
      </button>
    </>
  );
}

/** The charts of hours and of weekdays. Each counts only the events that the other's choice keeps. */
export function WeekCards({ target, conditions, hasHours }: Props & { hasHours: boolean }) {
  const { value: week } = useFacet(
    () => session.weekFacet(),
    ({ kind }) => kind === 'column',
  );
  const hours = conditions.find((one) => one.kind === 'hours');
  const days = conditions.find((one) => one.kind === 'weekdays');
  const under = (other: Condition | undefined, dayStart = 0) => {
    const open = other && openHoursOf([other]);
    const kept = week?.map((count, at) => (open?.[at] === false ? 0 : count)) ?? [];
    return weekMargins(kept.map((_, at) => kept[(at + dayStart) % kept.length]));
  };
  return (
    <>
      {hasHours && (
        <Card title="Hours" actions={<Clear target={target} condition={hours} usual="hours" />}>
          <BarPicker
            label="Hours of the day"
            names={HOURS}
            tickOf={(hour) => (hour % 3 === 0 ? String(hour) : '')}
            counts={under(days).byHour}
            chosen={hours ? hoursBetween(hours.from, hours.to) : null}
            pick={pickHours}
            onChange={(run) =>
              choose(target, 'hours', run ? [{ kind: 'hours', from: run[0], to: run[run.length - 1] + 1 }] : [])
            }
          />
        </Card>
      )}
      <Card title="Weekdays" actions={<Clear target={target} condition={days} usual="weekdays" />}>
        <BarPicker
          label="Days of the week"
          names={WEEKDAYS}
          tickOf={(day) => cycleLabel('day-of-week', day)}
          counts={under(hours, days?.dayStart).byDay}
          chosen={days?.days ?? null}
          pick={pickDays}
          onChange={(some) => choose(target, 'weekdays', some ? [{ ...days, kind: 'weekdays', days: some }] : [])}
        />
        {days && (hasHours || days.dayStart) && <DayStart {...{ target, hours }} week={days} />}
      </Card>
    </>
  );
}

export function PeriodCard({ target, conditions, period }: Props & { period: [number, number] }) {
  const own = conditions.find((one) => one.kind === 'period');
  const [first, last] = period.map(isoDate);
  const change = (from?: string, to?: string) =>
    choose(target, 'period', from || to ? [parseChoice(`${from ?? first}..${to ?? last}`)] : []);
  return (
    <Card title="Period" actions={<Clear target={target} condition={own} />}>
      <div className="fields pair">
        <TextField
          name="first"
          label="From"
          value={own?.from}
          placeholder={first}
          onCommit={(from) => change(from, own?.to)}
        />
        <TextField name="last" label="To" value={own?.to} placeholder={last} onCommit={(to) => change(own?.from, to)} />
      </div>
    </Card>
  );
}
