import type { Condition } from '../../../engine/base/options/conditions.ts';
import { cycleLabel } from '../../../engine/base/time/cycles.ts';
import { SelectField } from '../../parts/fields.tsx';
import { choose } from '../../state/choices.ts';
import type { Target } from '../../state/store.ts';

interface Props {
  target: Target;
  week: Condition & { kind: 'weekdays' };
  hours?: Condition & { kind: 'hours' };
}

const [FRIDAY, SATURDAY, SUNDAY] = [4, 5, 6];
const STARTS = Array.from({ length: 24 }, (_, hour): [string, string] =>
  hour === 0 ? ['', 'Midnight'] : [String(hour), cycleLabel('hour-of-day', hour)],
);

/** Sets the hour at which the chosen weekdays start, and offers to keep a night whole when the chosen hours are one. */
export function DayStart({ target, week, hours }: Props) {
  const change = (dayStart?: number, days = week.days) =>
    choose(target, 'weekdays', [{ kind: 'weekdays', days, dayStart }]);
  const nightEnd = hours && hours.to < hours.from ? hours.to : 0;
  return (
    <>
      <SelectField
        name="dayStart"
        label="Days start at"
        value={week.dayStart?.toString()}
        options={STARTS}
        onChange={(hour) => change(hour === undefined ? hour : Number(hour))}
      />
      {nightEnd > (week.dayStart ?? 0) && (
        <p className="quiet">
          Each night is split between two days.{' '}
          <button type="button" className="link" onClick={() => change(nightEnd)}>
            Keep nights with the day they begin
          </button>
          {week.days.join() === [SATURDAY, SUNDAY].join() && (
            <>
              {' or take '}
              <button type="button" className="link" onClick={() => change(nightEnd, [FRIDAY, SATURDAY])}>
                Friday and Saturday nights
              </button>
            </>
          )}
        </p>
      )}
    </>
  );
}
