import { Check, Copy } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { Note } from '../../parts/Note.tsx';
import { shownView } from '../../state/derived.ts';
import { report, session } from '../../state/session.ts';
import { useStore } from '../../state/store.ts';
import { Frame } from './Frame.tsx';

export function Command() {
  const name = useStore((state) => shownView(state)?.analysis ?? 'cells');
  const results = useStore((state) => state.results);
  const isStale = useStore((state) => state.status !== 'idle');
  const [command, setCommand] = useState<{ line: string; notes: string[] } | null>(null);
  const [copied, setCopied] = useState<string | null>(null);
  const text = useRef<HTMLElement>(null);
  useEffect(
    () => void ((results.data ?? results.cells) && session.command(name).then(setCommand, report)),
    [name, results],
  );
  const copy = async (line: string) => {
    try {
      await navigator.clipboard.writeText(line);
      setCopied(line);
    } catch {
      // The clipboard is not available, so the text is selected for the user to copy.
      if (text.current) getSelection()?.selectAllChildren(text.current);
    }
  };
  return (
    <Frame label="Command" title="Repeat this view" isForm>
      <p className="quiet">
        In a shell such as bash or zsh, in the folder that holds your files, this prints what the download holds.
      </p>
      {command && (
        <>
          <pre className="command">
            <code ref={text}>{command.line}</code>
          </pre>
          {command.notes.map((note) => (
            <Note key={note} text={note} isWarning />
          ))}
          <button type="button" disabled={isStale} onClick={() => copy(command.line)}>
            {copied === command.line ? <Check /> : <Copy />} {copied === command.line ? 'Copied' : 'Copy the command'}
          </button>
        </>
      )}
    </Frame>
  );
}
