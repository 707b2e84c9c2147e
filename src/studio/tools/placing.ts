import { distance } from '../../model/vector.js';
import { select } from '../document/selection.js';
import { useDocument } from '../document/store.js';
import { editReadying, offerMotion } from '../editing/readying.js';
import { withInterfacesUnder } from '../reduction/interfaces.js';
import { ATTACHMENT_TOOLS } from './attachment-tools.js';
import { BODY_TOOLS } from './body-tools.js';
import type { ToolName } from './commands.js';
import { CONTACT_TOOLS, touchersAt } from './contact-tools.js';
import { drawingOf, type Drawing } from './drawing.js';
import { HEAT_TOOLS } from './heat-tools.js';
import { INTERFACE_TOOL } from './interface-tool.js';
import { JOINT_TOOLS } from './joint-tools.js';
import { TETHER_TOOLS } from './tether-tools.js';
import { PLACE_TOOLS } from './place-tools.js';
import { SHELL_TOOLS } from './shell-tools.js';
import { SOLID_TOOLS } from './solid-tools.js';
import { arm, useTools, type Taking } from './store.js';
import { SURFACE_TOOLS } from './surface-tools.js';
import { surroundingsOf } from './surroundings.js';
import { NO_BODY, bodiesAt, type Made, type Pick, type Tool } from './tool.js';

export const TOOLS: Record<ToolName, Tool> = {
  ...BODY_TOOLS,
  ...SHELL_TOOLS,
  ...SOLID_TOOLS,
  ...HEAT_TOOLS,
  ...JOINT_TOOLS,
  ...TETHER_TOOLS,
  ...ATTACHMENT_TOOLS,
  ...CONTACT_TOOLS,
  ...SURFACE_TOOLS,
  ...PLACE_TOOLS,
  interface: INTERFACE_TOOL,
};

export const UNREADABLE = 'The model has a problem. Mend it or undo, then go on building.';
const TOO_NEAR = 'That point must be apart from the one before.';

/** What a tool takes of that which the pointer has found. */
export function pickFor({ takes }: Tool, { point, part }: Pick, taking: Taking): Pick {
  if (!part || !takes) return { point };
  const named = taking === 'sets' && part.set !== undefined ? { set: part.set } : undefined;
  const face = named ?? part.face;
  return {
    point,
    part: { ...part, face, at: takes === 'faces' ? face : taking === 'points' ? point : (named ?? part.at) },
  };
}

/** Whether the last point is the one before it again. */
function repeats(drawing: Drawing, picks: readonly Pick[]): boolean {
  const [before, last] = picks.slice(-2);
  return last && distance(before.point, last.point) < 1e-4 * surroundingsOf(drawing).lens.cell;
}

/** What a tool would make of its points, or why it would not. */
export function outcomeOf(tool: Tool, drawing: Drawing, picks: readonly Pick[]): Made | string {
  const { lens, plane } = surroundingsOf(drawing);
  if (repeats(drawing, picks) && !tool.mayRepeat) return TOO_NEAR;
  const [from, to] = [picks[0].point, picks.at(-1)!.point];
  return (
    tool.unfit?.(drawing.model) ??
    tool.make({ drawing, picks, from, to, normal: plane.normal, sight: lens.sight, cell: lens.cell })
  );
}

/** Why a point that is not the tool's last will not do. */
function objectionTo(tool: Tool, drawing: Drawing, picks: readonly Pick[]): string | undefined {
  const found = tool.findsPlanes ? touchersAt : bodiesAt;
  if (tool.needsBody && !found(drawing, picks[0].point).length) return NO_BODY;
  return repeats(drawing, picks) ? TOO_NEAR : undefined;
}

/** Gives the armed tool its next point. It stays armed, since a mechanism takes several of a kind. */
export function place(found: Pick): void {
  const { tool: name, begun, taking } = useTools.getState();
  if (!name) return;
  const tool = TOOLS[name];
  const drawing = begun?.drawing ?? drawingOf(useDocument.getState().document);
  if (!drawing) return useTools.setState({ refusal: UNREADABLE });
  const picks = [...(begun?.picks ?? []), pickFor(tool, found, taking)];
  if (picks.length < tool.prompts.length) {
    const refusal = tool.unfit?.(drawing.model) ?? objectionTo(tool, drawing, picks);
    return useTools.setState({ refusal, begun: refusal ? begun : { picks, drawing } });
  }
  if (picks.length > tool.prompts.length && repeats(drawing, picks)) return arm(name);
  const made = outcomeOf(tool, drawing, picks);
  if (typeof made === 'string') return useTools.setState({ refusal: made });
  // All the points of a path are one step of undo.
  const what = made.interfaceAt ? `an interface of ${made.item.name}` : made.item.name;
  editReadying(
    {
      name: `${tool.amends ? 'Place' : 'Add'} ${what}`,
      apply: () => withInterfacesUnder(made.document, made.item),
    },
    picks[0],
  );
  if (name === 'motor') offerMotion();
  select(made.item);
  arm(tool.amends ? undefined : name);
  if (tool.isOpenEnded && distance(picks[0].point, found.point))
    useTools.setState({ begun: { picks, drawing } });
}
