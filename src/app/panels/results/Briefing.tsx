import './briefing.css';
import { FileText } from 'lucide-react';
import { useId } from 'react';
import { SECTIONS, type SectionName } from '../../../engine/base/options/sections.ts';
import { tells } from '../../state/choices.ts';
import { download } from '../../state/save.ts';
import { get, type State, set, useStore } from '../../state/store.ts';
import { Frame } from '../detail/Frame.tsx';

interface Draft {
  title: string;
  note: string;
  sections: SectionName[];
}

declare module '../../state/store.ts' {
  interface State {
    /** It outlasts the panel, so that the user can go and choose periods and come back. */
    briefing?: Draft;
  }
}

const NAMES: Record<SectionName, string> = {
  spots: 'Hot spots',
  sites: 'Top sites',
  compare: 'Change',
  surges: 'Surges',
};
const ORDER = Object.keys(NAMES) as SectionName[];
const EMPTY: Draft = { title: '', note: '', sections: ['spots'] };

/** Why a section cannot be made, or null if it can. */
function whyNot(section: SectionName, { results: { data, cells }, settings }: State): string | null {
  if (section === 'spots') return cells ? null : 'There are no cells to find spots in.';
  if (!data?.choice) return 'It needs the events themselves.';
  if (section === 'sites') return data.hasPoints ? null : 'The events have no coordinates.';
  if (section === 'surges') return tells(data.choice.precision, 'day') ? null : 'The events have no days.';
  if (!(settings.last ?? settings.since ?? settings.a?.length))
    return 'First choose the periods to compare, in Change.';
  return settings.weight === undefined ? null : 'It counts events, so first take off the weight.';
}

const edit = (change: Partial<Draft>) => set(({ briefing = EMPTY }) => ({ briefing: { ...briefing, ...change } }));

/** Opens the panel with the open view's section ticked, or closes it. */
export function toggleBriefing(section: SectionName): void {
  const { panel, briefing } = get();
  if (panel?.kind !== 'briefing') edit({ sections: [...new Set([...(briefing?.sections ?? []), section])] });
  set({ panel: panel?.kind === 'briefing' ? null : { kind: 'briefing' } });
}

function SectionBox({ section, ticked }: { section: SectionName; ticked: SectionName[] }) {
  const [reason, id] = [useStore((state) => whyNot(section, state)), useId()];
  return (
    <div>
      <label className="check">
        <input
          type="checkbox"
          checked={reason === null && ticked.includes(section)}
          disabled={reason !== null}
          aria-describedby={reason ? id : undefined}
          onChange={({ target }) =>
            edit({ sections: SECTIONS.filter((one) => (one === section ? target.checked : ticked.includes(one))) })
          }
        />
        {NAMES[section]}
      </label>
      {reason && (
        <small id={id} className="quiet">
          {reason}
        </small>
      )}
    </div>
  );
}

export function Briefing() {
  const [{ title, note, sections }, id] = [useStore((state) => state.briefing ?? EMPTY), useId()];
  const chosen = useStore((state) => ORDER.filter((one) => sections.includes(one) && !whyNot(one, state)).join());
  const isBusy = useStore(({ status }) => status !== 'idle');
  return (
    <Frame label="Briefing" title="Make a briefing" isForm>
      <p className="quiet">
        One file to send or print. Its first page has the findings, their warnings and a map. Each section uses the
        filters and settings that are in force.
      </p>
      <form
        className="fields briefing"
        onSubmit={(event) => {
          event.preventDefault();
          set({ errors: [] });
          download({
            kind: 'report',
            options: { title: title.trim() || undefined, note: note.trim() || undefined, with: chosen },
          });
        }}
      >
        <div className="field wide">
          <label htmlFor={`${id}title`}>Title</label>
          <input id={`${id}title`} type="text" value={title} onChange={({ target }) => edit({ title: target.value })} />
        </div>
        <div className="field wide">
          <label htmlFor={`${id}note`}>Note</label>
          <textarea id={`${id}note`} rows={3} value={note} onChange={({ target }) => edit({ note: target.value })} />
        </div>
        <fieldset className="wide">
          <legend>Sections</legend>
          {ORDER.map((section) => (
            <SectionBox key={section} section={section} ticked={sections} />
          ))}
        </fieldset>
        <div className="row wide">
          <button type="submit" className="primary" disabled={isBusy || chosen === ''}>
            <FileText /> Save the briefing
          </button>
        </div>
      </form>
    </Frame>
  );
}
