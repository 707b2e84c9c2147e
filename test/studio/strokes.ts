import { Euler, Quaternion } from 'three';
import type { ModelDocument } from '../../src/model/schema/model.js';
import type { Vec3 } from '../../src/model/vector.js';
import { readied } from '../../src/studio/document/contacts.js';
import type { ToolName } from '../../src/studio/tools/commands.js';
import { drawingOf } from '../../src/studio/tools/drawing.js';
import { Lens } from '../../src/studio/tools/lens.js';
import { TOOLS } from '../../src/studio/tools/placing.js';
import { snapFor } from '../../src/studio/tools/pointing.js';
import type { Snap } from '../../src/studio/tools/snap.js';
import type { Pick } from '../../src/studio/tools/tool.js';
import { DOWN } from '../helpers.js';

export type Step = [tool: ToolName, ...points: (Vec3 | Pick)[]];

const EMPTY = { format: 1, gravity: DOWN, analysis: { type: 'dynamic', step: '2 ms', end: '0.5 s' } };

/**
 * Uses tools in the front plane, seen from along `sight`.
 * @throws The refusal of a tool.
 */
export function buildOn(start: unknown, steps: Step[], sight: Vec3 = [0, 0, 1]): ModelDocument {
  return steps.reduce((document, [tool, ...points]) => {
    const picks = points.map((point) => ('point' in point ? point : { point }));
    const [from, to] = [picks[0].point, picks.at(-1)!.point];
    const made = TOOLS[tool].make({
      drawing: drawingOf(document)!,
      picks,
      from,
      to,
      normal: 2,
      sight,
      cell: 0.2,
    });
    if (typeof made === 'string') throw new Error(made);
    return readied(made.document).document;
  }, start as ModelDocument);
}

export const build = (...steps: Step[]): ModelDocument => buildOn(EMPTY, steps);

/** What a tool finds just beside a point. Left out, it is any that attaches. */
export function under(document: unknown, point: Vec3, euler = new Euler(), tool: ToolName = 'sensor'): Snap {
  const turn = new Quaternion().setFromEuler(euler).toArray();
  const lens = new Lens({
    turn,
    target: [0, 0, 0],
    isZUp: false,
    width: 800,
    height: 600,
    pixelsPerMetre: 400,
    spacing: 0.1,
  });
  const [x, y] = lens.project(point);
  const drawing = drawingOf(document as never)!;
  const around = { lens, plane: { normal: 2, offset: 0 }, figures: drawing.figures, joints: [] } as const;
  return snapFor(TOOLS[tool], drawing, [x + 1, y - 2], around);
}
