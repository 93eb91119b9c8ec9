import { DAY } from '../../../engine/base/time/calendar.ts';
import { formatCount, formatShare } from '../../../engine/base/words.ts';
import { formatDay, formatLength } from '../../../engine/output/draw/wording.ts';
import { Facts, Frame } from '../../panels/detail/Frame.tsx';
import { EventsBehind } from '../../panels/events/EventsBehind.tsx';
import { Note } from '../../parts/Note.tsx';
import { comparePlace } from '../../state/area.ts';
import { useStore } from '../../state/store.ts';

export function SiteInspector({ id }: { id: number }) {
  const sites = useStore((state) => state.found.sites);
  const row = sites?.rows.find((one) => one.id === id);
  if (!sites || !row) return null;
  const { rank, name, sentence, stack, score, share, runningShare, group, first, last, lon, lat, metres } = row;
  const whole = group === null ? 'all' : `${sites.by} ${group}`;
  return (
    <Frame label="Site inspector" title={`${id}. ${name}`}>
      <p className="headline">{sentence}</p>
      {stack && <Note text={`${stack.fact} ${stack.doubt ?? ''}`.trim()} isWarning={stack.doubt !== null} />}
      <Facts
        facts={{
          Score: sites.score && `${formatCount(score)} (${sites.score})`,
          Share: `${formatShare(share)} of ${whole}${rank > 1 ? `; the first ${rank} hold ${formatShare(runningShare)}` : ''}`,
          Dates: Number.isFinite(first) && [first, last].map((time) => formatDay(Math.floor(time / DAY))).join(' to '),
          Circle: `${formatLength(metres)} around ${lat.toFixed(5)}, ${lon.toFixed(5)}`,
        }}
      />
      {Number.isFinite(first) && (
        <button type="button" className="link" onClick={() => comparePlace(row)}>
          Did it change after a date?
        </button>
      )}
      <EventsBehind line={{ name: 'sites', rank: id }} version={sites.id} />
    </Frame>
  );
}
