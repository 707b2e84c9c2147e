import { Minimize, SlidersHorizontal } from 'lucide-react';
import { useEffect, useMemo, useRef, useState, type JSX } from 'react';
import { useDocument } from '../document/store.js';
import { FILE_COMMANDS } from '../keeping/commands.js';
import { titleOf } from '../keeping/title.js';
import { SliderChoice } from '../lesson/SliderChoice.js';
import { headingOf, readStep } from '../lesson/steps.js';
import { StepSliders } from '../lesson/StepSliders.js';
import { useLesson, writtenSteps } from '../lesson/store.js';
import { usePlots } from '../plots/store.js';
import { useRun } from '../run/store.js';
import { useShortcuts } from '../shell/command.js';
import { COMMANDS } from '../shell/commands.js';
import { PANELS, STAGE } from '../shell/layouts.js';
import { Timeline } from '../timeline/Timeline.js';
import { CommandButton } from '../widgets/CommandButton.js';
import { PRESENTER_COMMANDS, presenterGroups } from './commands.js';
import { FittedText } from './FittedText.js';
import { toggleBlank, toggleFullScreen, usePresenter } from './presenting.js';
import { StepBar } from './StepBar.js';
import './presenter.css';

function Controls({ children }: { children?: JSX.Element | false }): JSX.Element {
  const isFullScreen = usePresenter((presenter) => presenter.isFullScreen);
  const isMoved = useLesson(({ moved }) => Object.keys(moved).length > 0);
  const { again, fullScreen, leave } = PRESENTER_COMMANDS;
  const screen = isFullScreen ? { label: 'Leave full screen', icon: Minimize } : fullScreen;
  return (
    <div className="presenter-controls">
      {isMoved && <CommandButton command={again} />}
      {children}
      <CommandButton command={FILE_COMMANDS.share} />
      <CommandButton command={COMMANDS.shortcuts} className="wide-only" />
      <CommandButton command={COMMANDS.theme} className="wide-only" />
      {document.fullscreenEnabled && (
        <CommandButton command={{ ...screen, run: toggleFullScreen }} className="wide-only" />
      )}
      <CommandButton command={leave} />
    </div>
  );
}

/** The model with nothing but a step's text, sliders and plots, in type for a projector or laid out for a phone. */
export function Presenter(): JSX.Element {
  const title = useDocument(({ document }) => titleOf(document));
  const steps = useDocument(({ document }) => writtenSteps(document));
  const index = useLesson(({ step }) => step);
  const step = useMemo(() => (steps.length ? readStep(steps[index]) : undefined), [steps, index]);
  const { isBlank, sliders: chosen } = usePresenter();
  const hasPlots = usePlots((plots) => plots.chosen?.length !== 0);
  const phase = useRun((run) => (run.isStarting ? 'starting' : run.phase));
  const [isChoosing, setChoosing] = useState(false);
  const body = useRef<HTMLDivElement>(null);
  const sliders = step ? (step.sliders ?? []) : chosen;
  const choose = {
    label: 'Choose sliders and plots',
    icon: SlidersHorizontal,
    run: () => setChoosing(!isChoosing),
  };

  useEffect(() => {
    const studio = useShortcuts.getState();
    useShortcuts.setState({ groups: presenterGroups() });
    return () => useShortcuts.setState(studio);
  }, [steps]);
  useEffect(() => {
    document.title = `${title} · Lithe`;
    body.current!.scrollTop = 0;
  }, [title, index]);

  return (
    <main
      className="presenter"
      data-phase={phase}
      data-side={step ? 'text' : sliders.length || isChoosing ? 'sliders' : 'none'}
      data-plots={hasPlots || isChoosing}
      data-choosing={isChoosing}
    >
      <header>
        <div aria-live="polite">
          {step && (
            <p className="muted ellipsis">
              {index + 1} of {steps.length} · {title}
            </p>
          )}
          <h1>{step ? headingOf(step, index) : title}</h1>
        </div>
        <Controls>{!step && <CommandButton command={choose} pressed={isChoosing} />}</Controls>
      </header>
      <div className="presenter-stage">{STAGE}</div>
      <Timeline />
      <div ref={body} className="presenter-body">
        <div className="presenter-side" key={index}>
          {step && <FittedText text={step.text ?? ''} />}
          {isChoosing && (
            <SliderChoice chosen={chosen} onChoose={(names) => usePresenter.setState({ sliders: names })} />
          )}
          <StepSliders names={sliders} />
        </div>
        <div className="presenter-plots">{PANELS.Plots}</div>
      </div>
      {step && <StepBar steps={steps} current={index} />}
      {isBlank && (
        <button
          type="button"
          className="presenter-blank"
          aria-label="Show the screen again"
          onClick={toggleBlank}
        />
      )}
    </main>
  );
}
