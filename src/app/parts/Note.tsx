import { Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { mention, worded } from '../../engine/base/options/mention.ts';
import { capitalised } from '../../engine/output/draw/wording.ts';
import { applyPoisson, applyRobust } from '../panels/settings/presets.ts';
import { hasControl, openControl } from '../state/controls.ts';

/** A message that mentions one of these ways to a stricter test gets a button that applies it. */
const FIXES = [
  { option: mention('preset=robust'), label: 'Use the robust preset', apply: applyRobust },
  { option: mention('test=poisson'), label: 'Use the Poisson test', apply: applyPoisson },
];

export const fixIn = (text: string) => FIXES.find(({ option }) => text.includes(option));

/**
 * Shows a message from the engine, with a button that opens the control it mentions. Text after a blank line is meant
 * for a terminal, so it is dropped.
 */
export function Worded({ text: whole }: { text: string }) {
  const [text] = whole.split('\n\n');
  const fix = fixIn(text);
  return (
    <>
      {worded(text.includes(': ') ? text : capitalised(text))}{' '}
      {fix ? (
        <button type="button" className="link" onClick={fix.apply}>
          {fix.label}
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
