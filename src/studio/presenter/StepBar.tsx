import type { JSX } from 'react';
import { showStep } from '../lesson/showing.js';
import { headingOf } from '../lesson/steps.js';
import { CommandButton } from '../widgets/CommandButton.js';
import { PRESENTER_COMMANDS } from './commands.js';

/** More dots than these would not fit. */
const MOST_DOTS = 7;

export function StepBar({ steps, current }: { steps: readonly unknown[]; current: number }): JSX.Element {
  const { previous, next } = PRESENTER_COMMANDS;
  return (
    <nav className="step-bar" aria-label="Steps">
      <CommandButton command={previous} disabled={current === 0} className="outlined" />
      <div>
        {steps.length > MOST_DOTS
          ? `${current + 1} of ${steps.length}`
          : steps.map((step, index) => (
              <button
                key={index}
                type="button"
                title={headingOf(step, index)}
                aria-label={`Step ${index + 1}: ${headingOf(step, index)}`}
                aria-current={index === current && 'step'}
                onClick={() => showStep(index)}
              />
            ))}
      </div>
      <CommandButton command={next} text="Next" disabled={current === steps.length - 1} className="primary" />
    </nav>
  );
}
