import { Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { capitalised, withoutFlags } from '../wording.ts';

export function Note({ text, isWarning, children }: { text: string; isWarning?: boolean; children?: ReactNode }) {
  return (
    <div className={isWarning ? 'note warning' : 'note'}>
      {isWarning ? <TriangleAlert /> : <Info />}
      <p>
        {withoutFlags(text.includes(': ') ? text : capitalised(text))} {children}
      </p>
    </div>
  );
}
