import { formatCount } from '../../engine/base/words.ts';
import { cssOf } from '../../engine/output/draw/scales.ts';
import { legendOf } from '../colour/legend.ts';
import { shownView } from '../state/derived.ts';
import { useStore } from '../state/store.ts';
import type { LegendItem, LegendModel } from '../views/view.ts';
import { StreetMapOffer } from './StreetMapOffer.tsx';

function Ramp({ colours, ticks }: NonNullable<LegendModel['ramp']>) {
  return (
    <div
      className="ramp"
      role="img"
      aria-label={ticks.length > 0 ? `Colour classes, divided at ${ticks.join(', ')}` : 'One colour class'}
    >
      {colours.map((colour, at) => (
        <div key={cssOf(colour)} style={{ background: cssOf(colour) }}>
          {at > 0 && <span>{ticks[at - 1]}</span>}
        </div>
      ))}
    </div>
  );
}

function Item({ item: { colour, symbol, label, count, explanation, only } }: { item: LegendItem }) {
  const content = (
    <>
      <span className="swatch" style={{ background: cssOf(colour) }} />
      <span>
        {symbol && <b className="symbol">{symbol}</b>}
        {label}
        {explanation && <small>{explanation}</small>}
      </span>
      <span className="number quiet">{count !== undefined && formatCount(count)}</span>
    </>
  );
  return (
    <li>
      {only && count ? (
        <button
          type="button"
          className="plain key"
          aria-pressed={only.isOn}
          title="Show only these"
          onClick={only.toggle}
        >
          {content}
        </button>
      ) : (
        <div className="key">{content}</div>
      )}
    </li>
  );
}

function Items({ items = [], absent: words }: LegendModel) {
  const list = (some: LegendItem[]) => (
    <ul>
      {some.map((item) => (
        <Item key={item.label} item={item} />
      ))}
    </ul>
  );
  const absent = items.filter(({ count }) => count === 0);
  return (
    <div className="keys">
      {list(items.filter(({ count }) => count !== 0))}
      {absent.length > 0 && (
        <details>
          <summary>
            {absent.length} {words}
          </summary>
          {list(absent)}
        </details>
      )}
    </div>
  );
}

export function Legend() {
  const state = useStore();
  const legend = legendOf(state);
  if (!legend) return null;
  const Controls = shownView(state)?.LegendControls;
  return (
    <section className="card legend" aria-label="Legend">
      <h2>
        {legend.title} <span className="quiet">{legend.subtitle}</span>
      </h2>
      {legend.ramp && <Ramp {...legend.ramp} />}
      {legend.items && <Items {...legend} />}
      {legend.notes.length > 0 && <p className="quiet">{legend.notes.join(' ')}</p>}
      {Controls && <Controls />}
      <StreetMapOffer />
    </section>
  );
}
