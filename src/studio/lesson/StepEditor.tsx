import { Camera, X } from 'lucide-react';
import { useDeferredValue, useId, useMemo, useRef, type JSX } from 'react';
import type { LessonStep } from '../../model/schema/lesson.js';
import { edit } from '../document/store.js';
import { Messages, useProblems } from '../inspector/fields/Row.js';
import { Notes } from '../inspector/Notes.js';
import { CommandButton } from '../widgets/CommandButton.js';
import { wordsOf } from '../widgets/format.js';
import { PARTS, capture, type Part } from './capture.js';
import { changeStep } from './edits.js';
import { resetSliders } from './showing.js';
import { SliderChoice } from './SliderChoice.js';
import { readStep } from './steps.js';
import { StepSliders } from './StepSliders.js';
import { useLesson } from './store.js';
import { summariesOf } from './summaries.js';

const LEFT_OUT: Record<Part, string> = {
  parameters: 'as in the model',
  analysis: 'as in the model',
  comparison: 'one run',
  plots: 'the usual ones',
  view: 'whole motion',
};

interface Props {
  index: number;
  step: LessonStep;
}

function Words({ index, step }: Props): JSX.Element {
  const id = useId();
  const preview = useDeferredValue(step.text);
  // What is typed in one visit to a field is undone at once.
  const gesture = useRef({});
  const begin = (): void => void (gesture.current = {});
  const write = (keys: Partial<LessonStep>): void => edit(changeStep(index, keys), gesture.current);
  return (
    <>
      <label htmlFor={`${id}-title`}>Title</label>
      <input
        id={`${id}-title`}
        className="field"
        autoComplete="off"
        value={step.title}
        onFocus={begin}
        onChange={({ target }) => write({ title: target.value })}
      />
      <label htmlFor={`${id}-text`}>Text</label>
      <textarea
        id={`${id}-text`}
        className="field"
        placeholder="Markdown, with formulas such as $E = \frac12 m v^2$"
        value={step.text ?? ''}
        onFocus={begin}
        onChange={({ target }) => write({ text: target.value || undefined })}
      />
      {preview && (
        <div className="step-preview" role="group" aria-label="Preview">
          <Notes text={preview} />
        </div>
      )}
    </>
  );
}

function Captures({ index, step }: Props): JSX.Element {
  const summaries = summariesOf(step);
  function take(parts?: Part[]): void {
    const taken = capture(parts);
    edit(changeStep(index, taken));
    if ('parameters' in taken && Object.keys(useLesson.getState().moved).length) resetSliders();
  }
  const clear = (part: Part): void =>
    edit(changeStep(index, Object.fromEntries(PARTS[part].map((key) => [key, undefined]))));
  return (
    <div className="step-parts">
      {(Object.keys(PARTS) as Part[]).map((part) => (
        <div key={part}>
          <span>{wordsOf(part)}</span>
          <span className="muted ellipsis" title={summaries[part]}>
            {summaries[part] ?? <i>{LEFT_OUT[part]}</i>}
          </span>
          <CommandButton command={{ label: `Capture the ${part}`, icon: Camera, run: () => take([part]) }} />
          <CommandButton
            command={{ label: `Leave out the ${part}`, icon: X, run: () => clear(part) }}
            disabled={!summaries[part]}
          />
        </div>
      ))}
      <CommandButton
        command={{ label: 'Capture all that is on screen', icon: Camera, run: () => take() }}
        text="Capture all that is on screen"
        className="outlined"
      />
    </div>
  );
}

export function StepEditor({ index, written }: { index: number; written: unknown }): JSX.Element {
  const step = useMemo(() => readStep(written), [written]);
  const problems = useProblems(['lesson', index], Infinity);
  const { sliders = [] } = step;
  return (
    <div className="step-editor">
      <Messages messages={problems} />
      <Words index={index} step={step} />
      <span>Sliders</span>
      <SliderChoice
        chosen={sliders}
        onChoose={(names) => edit(changeStep(index, { sliders: names.length ? names : undefined }))}
      />
      <StepSliders names={sliders} />
      <Captures index={index} step={step} />
    </div>
  );
}
