import { CloudOff, Grip, ImageDown, Link, Moon, ScanSearch, SquareTerminal, Sun } from 'lucide-react';
import { IconButton } from '../parts/buttons.tsx';
import { shownTheme, shownView } from '../state/derived.ts';
import { currentAddress, setOffline } from '../state/link-sync.ts';
import { closePanel } from '../state/navigate.ts';
import { downloadPicture } from '../state/save.ts';
import { addNotices, get, set, useStore } from '../state/store.ts';
import { Questions } from './Questions.tsx';

async function copyLink(): Promise<void> {
  const isCopied = await navigator.clipboard?.writeText(currentAddress()).then(
    () => true,
    () => false,
  );
  const { linkedFiles, results } = get();
  const isCut = linkedFiles.some(({ more }) => more > 0);
  addNotices(
    `${isCopied ? 'Link copied' : 'Copy the link from the address bar'}. It holds the settings, the view and the names of your files, and none of your rows.`,
    ...(isCut
      ? ['There are too many files to name them all, so the link counts every one of their kind that it is given.']
      : []),
    ...(results.checks.length > 0 ? ['A link does not hold an answer to check. Send that file with it.'] : []),
  );
}

export function Toolbar() {
  const state = useStore();
  const { results, isOffline, showsPoints, map, panel } = state;
  const view = shownView(state);
  const isDark = shownTheme(state) === 'dark';
  const isQuerying = panel?.kind === 'queries';
  return (
    <div className="toolbar" data-covers="top">
      <Questions />
      <div className="card tools">
        {results.data?.hasPoints && (
          <>
            <button
              type="button"
              className="plain"
              aria-pressed={isQuerying}
              onClick={() => (isQuerying ? closePanel() : set({ panel: { kind: 'queries' } }))}
            >
              <ScanSearch /> Queries
            </button>
            <IconButton
              label="Show a sample of the points"
              icon={Grip}
              isPressed={showsPoints}
              onClick={() => set({ showsPoints: !showsPoints })}
            />
          </>
        )}
        {view && (
          <IconButton label="Save the map as PNG" icon={ImageDown} isDisabled={!map} onClick={downloadPicture} />
        )}
        {view && <IconButton label="Copy a link to this view" icon={Link} onClick={copyLink} />}
        {view && (results.data ?? results.cells) && (
          <IconButton
            label="Show the command"
            icon={SquareTerminal}
            isPressed={panel?.kind === 'command'}
            onClick={() => (panel?.kind === 'command' ? closePanel() : set({ panel: { kind: 'command' } }))}
          />
        )}
        <IconButton
          label="Keep the basemap offline"
          icon={CloudOff}
          isPressed={isOffline}
          onClick={() => setOffline(!isOffline)}
        />
        <IconButton
          label={isDark ? 'Light theme' : 'Dark theme'}
          icon={isDark ? Sun : Moon}
          onClick={() => set({ theme: isDark ? 'light' : 'dark' })}
        />
      </div>
    </div>
  );
}
