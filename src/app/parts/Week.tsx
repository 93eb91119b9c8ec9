// Events by weekday and hour.
import { cycleLabel } from '../../engine/base/time/cycles.ts';
import { WEEKDAYS } from '../../engine/base/time/week.ts';
import { formatCount, formatShare, plural } from '../../engine/base/words.ts';
import { Bars } from './Bars.tsx';

const SHADES = 6;
const STRETCH = 3;
/** With fewer events the thumbnail would show mostly noise, and it has no room to say so. */
const LEAST_AT_A_GLANCE = 100;
/** The darkest shade takes at least this many events, so that a single event does not look like a peak. */
const LEAST_DARKEST = 4;

const sumOf = (counts: Iterable<number>) => [...counts].reduce((sum, more) => sum + more, 0);

export function weekMargins(week: ArrayLike<number>) {
  const [byHour, byDay] = [new Float64Array(24), new Float64Array(7)];
  for (let at = 0; at < week.length; at++) {
    byHour[at % 24] += week[at];
    byDay[Math.floor(at / 24)] += week[at];
  }
  return { byHour, byDay };
}

function shadesOf(week: Float64Array): number[] {
  const most = Math.max(LEAST_DARKEST, ...week);
  return Array.from(week, (count) => Math.ceil((SHADES * count) / most));
}

const opacityOf = (shade: number) => (shade / SHADES) ** 1.6;

function describeWeek(week: Float64Array): string {
  const { byHour, byDay } = weekMargins(week);
  const stretches = byHour.map((_, from) =>
    sumOf(Array.from({ length: STRETCH }, (_, at) => byHour[(from + at) % 24])),
  );
  const [day, from] = [byDay, stretches].map((counts) => counts.indexOf(Math.max(...counts)));
  const share = (count: number) => formatShare(count / sumOf(week));
  const hours = [from, (from + STRETCH) % 24].map((hour) => cycleLabel('hour-of-day', hour)).join(' to ');
  return `${share(byDay[day])} fall on ${WEEKDAYS[day]}s, and ${share(stretches[from])} from ${hours}.`;
}

/** A thumbnail for a table row. It draws one path for each shade, not 168 squares, since a table has many rows. */
export function WeekGlance({ week }: { week: Float64Array }) {
  if (sumOf(week) < LEAST_AT_A_GLANCE) return null;
  const shades = shadesOf(week);
  const pathOf = (shade: number) =>
    shades.map((own, at) => (own === shade ? `M${at % 24} ${Math.floor(at / 24)}h1v1h-1z` : '')).join('');
  return (
    <svg className="week-glance" viewBox="0 0 24 7" preserveAspectRatio="none" aria-hidden="true">
      <title>{`Monday to Sunday down, 00:00 to 24:00 across. ${describeWeek(week)}`}</title>
      {Array.from({ length: SHADES }, (_, at) => at + 1).map((shade) => (
        <path key={shade} d={pathOf(shade)} opacity={opacityOf(shade)} />
      ))}
    </svg>
  );
}

export function WeekChart({ week }: { week: Float64Array }) {
  if (sumOf(week) === 0) return null;
  const shades = shadesOf(week);
  const peak = week.indexOf(Math.max(...week));
  const hours = [...Array(24).keys()];
  return (
    <figure className="week">
      <figcaption className="row spread">
        <h3>Through the week</h3>
        <span className="quiet">
          Peak {formatCount(week[peak])}, {cycleLabel('hour-of-week', peak)}
        </span>
      </figcaption>
      <div role="img" aria-label="Events by weekday and hour">
        {WEEKDAYS.flatMap((name, day) => [
          <b key={name}>{name.slice(0, 3)}</b>,
          ...hours.map((hour) => {
            const at = day * 24 + hour;
            return (
              <span key={at} title={`${cycleLabel('hour-of-week', at)}: ${plural(week[at], 'event')}`}>
                <i style={{ opacity: opacityOf(shades[at]) }} />
              </span>
            );
          }),
        ])}
        <b />
        {[0, 6, 12, 18].map((hour) => (
          <b key={hour} className="hour">
            {cycleLabel('hour-of-day', hour)}
          </b>
        ))}
      </div>
      <p className="quiet">{describeWeek(week)}</p>
    </figure>
  );
}

/** For events that have a day and no hour. */
export function WeekdayChart({ counts }: { counts: Float64Array }) {
  if (sumOf(counts) === 0) return null;
  return (
    <figure className="weekdays">
      <figcaption>
        <h3>Through the week</h3>
      </figcaption>
      <Bars values={counts} current={null} />
      <div className="quiet">
        {WEEKDAYS.map((name, day) => (
          <span key={name}>
            {name.slice(0, 3)} {formatCount(counts[day])}
          </span>
        ))}
      </div>
    </figure>
  );
}
