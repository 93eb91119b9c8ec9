import { Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { worded } from '../../engine/options/mention.ts';
import { hasControl, openControl } from '../state/controls.ts';
import { capitalised } from '../wording.ts';

/** A message from the engine, with a way to the control that it is about. */
export function Worded({ text }: { text: string }) {
  return (
    <>
      {worded(text.includes(': ') ? text : capitalised(text))}{' '}
      {hasControl(text) && (
        <button type="button" className="link" onClick={() => openControl(text, true)}>
          Change it
        </button>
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
