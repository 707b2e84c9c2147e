import { distance, type Vec3 } from '../../model/vector.js';
import { select } from '../document/selection.js';
import { edit, useDocument } from '../document/store.js';
import { ATTACHMENT_TOOLS } from './attachment-tools.js';
import { BODY_TOOLS } from './body-tools.js';
import type { ToolName } from './commands.js';
import { drawingOf, type Drawing } from './drawing.js';
import { JOINT_TOOLS } from './joint-tools.js';
import { useTools } from './store.js';
import { surroundingsOf } from './surroundings.js';
import { NO_BODY, bodiesAt, type Made, type Tool } from './tool.js';

export const TOOLS: Record<ToolName, Tool> = { ...BODY_TOOLS, ...JOINT_TOOLS, ...ATTACHMENT_TOOLS };

export const UNREADABLE = 'The model has a problem. Mend it or undo, then go on building.';

/** What a tool would make of two points, or why it would not. */
export function outcomeOf(tool: Tool, drawing: Drawing, from: Vec3, to: Vec3): Made | string {
  const { lens, plane } = surroundingsOf(drawing);
  if (tool.prompts.length > 1 && distance(from, to) < 1e-4 * lens.cell)
    return 'The second point must be apart from the first.';
  return tool.make({ drawing, from, to, normal: plane.normal, cell: lens.cell });
}

/** Gives the armed tool its next point. It stays armed, since a mechanism takes several of a kind. */
export function place(point: Vec3): void {
  const { tool: name, first } = useTools.getState();
  if (!name) return;
  const tool = TOOLS[name];
  const drawing = drawingOf(useDocument.getState().document);
  if (!drawing) return useTools.setState({ refusal: UNREADABLE });
  if (tool.prompts.length > 1 && !first) {
    const misses = tool.needsBody && !bodiesAt(drawing, point).length;
    return useTools.setState(misses ? { refusal: NO_BODY } : { first: point, refusal: undefined });
  }
  const made = outcomeOf(tool, drawing, first ?? point, point);
  if (typeof made === 'string') return useTools.setState({ refusal: made });
  useTools.setState({ first: undefined });
  edit({ name: `Add ${made.item.name}`, apply: () => made.document });
  select(made.item);
}
