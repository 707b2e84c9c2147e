import { Download, Grid3x3, Upload } from 'lucide-react';
import { useState, type JSX } from 'react';
import { REDUCTION_ENDING } from '../../results/reduction.js';
import { chooseFiles } from '../keeping/opening.js';
import { useRun } from '../run/store.js';
import { announce, messageOf } from '../shell/notices.js';
import { CommandButton } from '../widgets/CommandButton.js';
import { Section } from '../widgets/Section.js';
import { reductionIn } from './alone.js';
import { BodyModes } from './BodyModes.js';
import { loadReductions, saveFilesOf } from './files.js';

const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

const FILES = 'reduction-files';

/** Leads to the section, which a long form puts out of sight. */
export function ModesLink({ body }: { body: string }): JSX.Element | undefined {
  const count = useRun((run) => reductionIn(run, body)?.modes.length);
  const go = (): void =>
    document.getElementById(FILES)?.closest('section')!.scrollIntoView({ block: 'start' });
  return count ? (
    <button type="button" className="link" title="Go to the table of its modes" onClick={go}>
      {counted(count, 'mode')}
    </button>
  ) : undefined;
}

/** What a body's reduction has come to, and its files. */
export function ReductionSection({ body }: { body: string }): JSX.Element {
  const reduction = useRun((run) => reductionIn(run, body));
  const isComing = useRun((run) => run.isStarting);
  const [task, setTask] = useState<string>();

  function perform(doing: string, work: Promise<void>): void {
    setTask(doing);
    work.catch((error: unknown) => announce({ message: messageOf(error) })).finally(() => setTask(undefined));
  }

  const summary = reduction
    ? `${counted(reduction.modes.length, 'mode')} in place of ${counted(reduction.fullFreedoms, 'freedom')}`
    : isComing
      ? 'The reduction is under way.'
      : 'Its modes are listed here once the model runs.';
  return (
    <Section title="Reduced modes">
      <div id={FILES} className="reduction-files">
        <CommandButton
          text="Save"
          className="outlined"
          disabled={!reduction || task !== undefined}
          command={{
            label: 'Save the reduction',
            icon: Download,
            run: () => perform('Saving the reduction…', saveFilesOf(body, 'save')),
          }}
        />
        <CommandButton
          text="Load"
          className="outlined"
          disabled={task !== undefined}
          command={{
            label: 'Load a reduction',
            icon: Upload,
            run: () =>
              chooseFiles(
                (files) => perform('Loading the reduction…', loadReductions(files)),
                REDUCTION_ENDING,
              ),
          }}
        />
        <CommandButton
          text="Matrices"
          className="outlined"
          detail="the mass and stiffness of the whole mesh, in Matrix Market form"
          disabled={task !== undefined}
          command={{
            label: 'Export the matrices',
            icon: Grid3x3,
            run: () => perform('Assembling the matrices…', saveFilesOf(body, 'matrices')),
          }}
        />
      </div>
      <p className="reduction-summary muted">{task ?? summary}</p>
      <BodyModes body={body} />
    </Section>
  );
}
