import { Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { mention, worded } from '../../engine/base/options/mention.ts';
import { capitalised } from '../../engine/output/draw/wording.ts';
import { applyRobust } from '../panels/settings/presets.ts';
import { hasControl, openControl } from '../state/controls.ts';

/** A message that mentions this option gets a button that applies the robust preset. */
export const ROBUST = mention('preset=robust');

/**
 * Shows a message from the engine, with a button that opens the control it mentions. Text after a blank line is meant
 * for a terminal, so it is dropped.
 */
export function Worded({ text: whole }: { text: string }) {
  const [text] = whole.split('\n\n');
  return (
    <>
      {worded(text.includes(': ') ? text : capitalised(text))}{' '}
      {text.includes(ROBUST) ? (
        <button type="button" className="link" onClick={applyRobust}>
          Use the robust preset
        </button>
      ) : (
        hasControl(text) && (
          <button type="button" className="link" onClick={() => openControl(text, true)}>
            Change it
          </button>
        )
      )}
    </>
  );
}

export function Note({ text, isWarning, children }: { text: string; isWarning?: boolean; children?: ReactNode }) {
  return (
    <div className={isWarning ? 'note warning' : 'note'}>
      {isWarning ? <TriangleAlert /> : <Info />}
      <p>
        <Worded text={text} />
        {children}
      </p>
    </div>
  );
}
