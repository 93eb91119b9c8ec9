import { formatCount } from '../../engine/words.ts';
import { type LegendItem, type LegendModel, legendOf } from '../colour/legend.ts';
import { cssOf } from '../colour/scales.ts';
import { Segmented } from '../parts/buttons.tsx';
import { shownView } from '../state/derived.ts';
import { set, useStore } from '../state/store.ts';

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

function Item({ item: { colour, label, count, explanation, pattern } }: { item: LegendItem }) {
  const isOnly = useStore((state) => state.onlyPattern === pattern);
  const content = (
    <>
      <span className="swatch" style={{ background: cssOf(colour) }} />
      <span>
        {label}
        {explanation && <small>{explanation}</small>}
      </span>
      <span className="number quiet">{count !== undefined && formatCount(count)}</span>
    </>
  );
  return (
    <li>
      {pattern && count ? (
        <button
          type="button"
          className="plain key"
          aria-pressed={isOnly}
          title="Show only these"
          onClick={() => set({ onlyPattern: isOnly ? null : pattern })}
        >
          {content}
        </button>
      ) : (
        <div className="key">{content}</div>
      )}
    </li>
  );
}

function Items({ items }: { items: LegendItem[] }) {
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
          <summary>{absent.length} patterns that were not found</summary>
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
  const { zones, timeline } = state.results;
  return (
    <section className="card legend" aria-label="Legend">
      <h2>
        {legend.title} <span className="quiet">{legend.subtitle}</span>
      </h2>
      {legend.ramp && <Ramp {...legend.ramp} />}
      {legend.items && <Items items={legend.items} />}
      {legend.notes.length > 0 && <p className="quiet">{legend.notes.join(' ')}</p>}
      {shownView(state) === 'zones' && zones?.mesh && (
        <div className="row">
          <Segmented
            label="Measure"
            options={[
              [false, 'Count'],
              [true, 'Per km²'],
            ]}
            value={state.perArea}
            onChange={(perArea) => set({ perArea })}
          />
          {timeline && (
            <label className="check">
              <input
                type="checkbox"
                checked={state.followsTime}
                onChange={({ target }) => set({ followsTime: target.checked, isPlaying: false })}
              />
              Follow the slider
            </label>
          )}
        </div>
      )}
    </section>
  );
}
