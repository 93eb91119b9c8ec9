// The four questions that the page answers, and under the open one the ways of looking closer.
import { Segmented } from '../parts/buttons.tsx';
import { availableViews, shownView } from '../state/derived.ts';
import { showView } from '../state/navigate.ts';
import { useStore } from '../state/store.ts';
import type { View } from '../views/view.ts';

const QUESTIONS = {
  spots: { name: 'Hot spots', asks: 'Where are they?' },
  sites: { name: 'Top sites', asks: 'Which come first?' },
  change: { name: 'Change', asks: 'What changed?' },
  surges: { name: 'Surges', asks: 'What is new?' },
};

const questionOf = ({ question }: View) => question ?? 'spots';

export function Questions() {
  const state = useStore();
  const [shown, available] = [shownView(state), availableViews(state)];
  if (!shown) return null;
  const viewsOf = (question: string) => available.filter((view) => questionOf(view) === question);
  const [questions, closer] = [[...new Set(available.map(questionOf))], viewsOf(questionOf(shown))];
  return (
    <>
      {questions.length > 1 && (
        <fieldset className="segmented card asks" aria-label="Question">
          {questions.map((question) => (
            <button
              key={question}
              type="button"
              className="plain"
              aria-pressed={question === questionOf(shown)}
              aria-describedby={`asks-${question}`}
              onClick={() => showView(viewsOf(question)[0].name)}
            >
              {QUESTIONS[question].name}
              <small id={`asks-${question}`} aria-hidden="true">
                {QUESTIONS[question].asks}
              </small>
            </button>
          ))}
        </fieldset>
      )}
      {(closer.length > 1 || questions.length === 1) && (
        <div className="closer">
          <Segmented
            label="View"
            className="card"
            options={closer.map(({ name, label }) => [name, label])}
            value={shown.name}
            onChange={showView}
          />
        </div>
      )}
    </>
  );
}
