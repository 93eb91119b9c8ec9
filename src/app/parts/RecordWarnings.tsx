import { plural } from '../../engine/base/words.ts';
import { Note } from './Note.tsx';

/** Warnings that the records changed. The first stands with the finding, and the others are one click away. */
export function RecordWarnings({ warnings: [first, ...others] }: { warnings: string[] }) {
  if (first === undefined) return null;
  return (
    <>
      <Note text={first} isWarning />
      {others.length > 0 && (
        <details className="more-warnings">
          <summary>{plural(others.length, 'more warning')}</summary>
          {others.map((text) => (
            <Note key={text} text={text} isWarning />
          ))}
        </details>
      )}
    </>
  );
}
