import { ArrowLeft } from 'lucide-react';
import type { ModelDocument } from '../../model/schema/model.js';
import type { ReductionFacts } from '../../results/reduction.js';
import { useComparing } from '../compare/store.js';
import { valueAt } from '../document/paths.js';
import { useSelection } from '../document/selection.js';
import { chooseMode, playMode } from '../modes/choice.js';
import { documentToRun, useStandIn } from '../run/stand-in.js';
import { useRun, type RunState } from '../run/store.js';
import type { Command } from '../shell/command.js';
import { arm, useTools } from '../tools/store.js';
import { aimCamera } from '../viewport/store.js';

/** The most that a modal analysis finds, those of a rigid body among them. */
const MOST_MODES = 200;

const rigidModesIn = ({ model }: RunState): number => (model?.planar ? 3 : 6);

/** How many of a body's modes can be shown. */
export const mostShownIn = (run: RunState): number => MOST_MODES - rigidModesIn(run);

/** A body's reduction, unless the run on screen is of an earlier document that may have had another. */
export const reductionIn = (run: RunState, body: string): ReductionFacts | undefined =>
  run.problems.length || run.reducing
    ? undefined
    : (valueAt(run.recording?.outline.facts.bodies, [body, 'reduction']) as ReductionFacts | undefined);

/** The free vibrations of one body of a document. Its reduction is the same. */
export function aloneIn(document: ModelDocument, body: string, modes: number): ModelDocument {
  const { format, planar, parameters, materials, bodies } = document;
  return {
    format,
    planar,
    parameters,
    materials,
    bodies: { [body]: bodies![body] },
    analysis: { type: 'modal', modes: Math.min(modes, MOST_MODES) },
  };
}

/** The mode of the model itself that the user had chosen. */
let modelsMode: number | undefined;

/** Animates one of a reduced body's own modes in place of the model. */
export function showAlone(body: string, index: number): void {
  const run = useRun.getState();
  const rigid = rigidModesIn(run);
  const { alone } = useStandIn.getState();
  const before = chooseMode(rigid + index);
  if (!alone) modelsMode = before;
  if (alone && run.request?.source === alone.document && run.recording!.modes[rigid + index])
    return playMode(rigid + index);
  if (alone && run.isStarting) return;
  arm(undefined);
  const document = aloneIn(documentToRun()!, body, rigid + reductionIn(run, body)!.modes.length);
  useStandIn.setState({ alone: { body, rigid, document } });
}

/** Which of its own modes a body is showing, from 0. */
export function useShownMode(body: string): number | undefined {
  const alone = useStandIn((standIn) => standIn.alone);
  return useRun(({ request, mode }) =>
    alone?.body === body && request?.source === alone.document && mode !== undefined
      ? mode - alone.rigid
      : undefined,
  );
}

function showModel(): void {
  if (useStandIn.getState().alone) useStandIn.setState({ alone: undefined });
}

export const SHOW_MODEL: Command = { label: 'Back to the model', icon: ArrowLeft, run: showModel };

useSelection.subscribe(({ selected }) => {
  if (selected?.group !== 'bodies' || selected.name !== useStandIn.getState().alone?.body) showModel();
});

useComparing.subscribe((now, before) => now.shown !== before.shown && showModel());

useTools.subscribe(({ tool }) => tool && showModel());

useStandIn.subscribe(({ alone }, before) => {
  if (!alone === !before.alone) return;
  if (!alone) chooseMode(modelsMode);
  // The camera stays through edits, but this is another picture. It is aimed after all have heard of the run.
  const stop = useRun.subscribe(({ recording }, earlier) => {
    if (recording === earlier.recording) return;
    stop();
    if (earlier.recording && recording) queueMicrotask(aimCamera);
  });
});
