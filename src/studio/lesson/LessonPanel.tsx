import { ArrowDown, ArrowUp, Plus, Trash2 } from 'lucide-react';
import { useRef, type JSX } from 'react';
import { MOST_STEPS } from '../../model/limits.js';
import { edit, useDocument } from '../document/store.js';
import { usePanel } from '../shell/panels.js';
import { CommandButton } from '../widgets/CommandButton.js';
import { capture } from './capture.js';
import { LESSON_COMMANDS } from './commands.js';
import { addStep, deleteStep, moveStep } from './edits.js';
import { hideStep, showStep } from './showing.js';
import { StepEditor } from './StepEditor.js';
import { headingOf } from './steps.js';
import { useLesson, writtenSteps } from './store.js';
import './lesson.css';

// These two show the model as it is written, so the run has to be of that too.
usePanel.subscribe(({ shown }) => (shown === 'Inspector' || shown === 'JSON') && hideStep());

function Status(): JSX.Element {
  const { step, isShown } = useLesson();
  return (
    <p className="lesson-status" data-shown={isShown}>
      <span>{isShown ? `On screen: step ${step + 1}` : 'On screen: the model as written'}</span>
      <button type="button" className="link" onClick={() => (isShown ? hideStep() : showStep(step))}>
        {isShown ? 'Show the model' : `Show step ${step + 1}`}
      </button>
    </p>
  );
}

export function LessonPanel(): JSX.Element | undefined {
  const isOpen = useDocument(({ document }) => document !== undefined);
  const steps = useDocument(({ document }) => writtenSteps(document));
  const chosen = useLesson(({ step }) => step);
  const panel = useRef<HTMLElement>(null);
  if (!isOpen) return undefined;

  const focus = (selector: string): void =>
    void requestAnimationFrame(() => {
      const find = (wanted: string): HTMLElement | null | undefined => panel.current?.querySelector(wanted);
      const target = find(selector) ?? find('[aria-current=step]') ?? find('header button');
      target?.focus();
      if (target instanceof HTMLInputElement) target.select();
    });

  function add(): void {
    const index = steps.length && chosen + 1;
    edit(addStep(index, { title: 'New step', ...capture() }));
    showStep(index);
    focus('.step-editor input');
  }

  function move(by: number, label: string): void {
    edit(moveStep(chosen, chosen + by));
    showStep(chosen + by);
    focus(`[aria-label="${label}"]:enabled`);
  }

  function remove(): void {
    edit(deleteStep(chosen));
    if (steps.length > 1) showStep(chosen);
    focus('[aria-current=step]');
  }

  const mover = (label: string, by: number): JSX.Element => (
    <CommandButton
      command={{ label, icon: by < 0 ? ArrowUp : ArrowDown, run: () => move(by, label) }}
      disabled={!(chosen + by in steps)}
    />
  );

  return (
    <aside ref={panel} className="lesson" aria-label="Lesson">
      <header>
        <CommandButton
          command={{ label: 'Add a step', icon: Plus, run: add }}
          text="Add a step"
          className="outlined"
          disabled={steps.length >= MOST_STEPS}
        />
        <CommandButton command={LESSON_COMMANDS.present} text="Present" className="outlined" />
      </header>
      {steps.length ? (
        <Status />
      ) : (
        <p className="lesson-intro muted">
          A lesson is a list of steps to present, and travels in the model’s link. Set up the parameters, the
          camera and the plots, and add a step: it captures what is on screen.
        </p>
      )}
      <ol>
        {steps.slice(0, MOST_STEPS).map((written, index) => (
          <li key={index}>
            <div className="step-row">
              <button type="button" aria-current={index === chosen && 'step'} onClick={() => showStep(index)}>
                <b>{index + 1}</b> <span className="ellipsis">{headingOf(written, index)}</span>
              </button>
              {index === chosen && (
                <>
                  {mover('Move the step up', -1)}
                  {mover('Move the step down', 1)}
                  <CommandButton command={{ label: 'Delete the step', icon: Trash2, run: remove }} />
                </>
              )}
            </div>
            {index === chosen && <StepEditor index={index} written={written} />}
          </li>
        ))}
      </ol>
    </aside>
  );
}
