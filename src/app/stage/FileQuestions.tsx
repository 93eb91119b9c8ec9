// What the page must ask or say about the files before its results can be trusted.
import { CircleHelp, Info, X } from 'lucide-react';
import { excerpt, listSome } from '../../engine/base/words.ts';
import type { FileView } from '../../session/types.ts';
import { IconButton } from '../parts/buttons.tsx';
import { forgetLinkedFiles, switchFiles } from '../state/files.ts';
import { useStore } from '../state/store.ts';

function makeZoneInput(file: FileView, all: FileView[]): void {
  switchFiles([file], 'cells', false);
  switchFiles([file], 'queries', false);
  switchFiles(
    all.filter((other) => other !== file),
    'zones',
    false,
  );
}

function ZoneInputQuestion() {
  const ids = useStore((state) => state.results.maybeZoneInputs);
  const files = useStore((state) => state.files).filter(({ id }) => ids?.includes(id));
  if (files.length < 2) return null;
  return (
    <div className="card message question" role="status">
      <CircleHelp />
      <div className="lines">
        <p>
          <strong>Is one of these files meant for the zones alone?</strong> They cover the same days, and both answers
          now count them together. The course counts its zones from a small file, and its cells from the trips.
        </p>
        <div className="row">
          {files
            .toSorted((a, b) => a.bytes - b.bytes)
            .map((file, at) => (
              <button
                key={file.id}
                type="button"
                className={at === 0 ? 'primary' : undefined}
                onClick={() => makeZoneInput(file, files)}
              >
                {excerpt(file.name.slice(file.name.lastIndexOf('/') + 1), 32)} is for the zones
              </button>
            ))}
          <button type="button" onClick={() => switchFiles(files, 'zones', true)}>
            Count them together
          </button>
        </div>
      </div>
    </div>
  );
}

function AwaitedFiles() {
  const names = useStore((state) => state.results.awaitedFiles);
  if (names.length === 0) return null;
  return (
    <div className="card message" role="status">
      <Info />
      <div className="lines">
        <p>Still waiting for {listSome(names, 4, 80)}. Until then the result may differ from the original.</p>
      </div>
      <IconButton label="Stop waiting" icon={X} onClick={forgetLinkedFiles} />
    </div>
  );
}

export function FileQuestions() {
  return (
    <>
      <ZoneInputQuestion />
      <AwaitedFiles />
    </>
  );
}
