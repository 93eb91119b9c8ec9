// Says why a result that was asked for is not there.
import type { AnalysisName } from '../../../engine/analyses/index.ts';
import { Note } from '../../parts/Note.tsx';
import { askAgain } from '../../state/requests.ts';
import { useStore } from '../../state/store.ts';

export function RequestNote({ name }: { name: AnalysisName }) {
  const request = useStore((state) => state.requests[name]);
  if (request?.problem)
    return (
      <div role="alert">
        <Note text={request.problem} isWarning />
      </div>
    );
  return (
    request?.status === 'stopped' && (
      <Note text="Stopped before this result was current.">
        <button type="button" className="link" onClick={() => askAgain(name)}>
          Run again
        </button>
      </Note>
    )
  );
}
