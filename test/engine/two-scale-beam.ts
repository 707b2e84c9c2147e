import { box, elastic, plane, solid, statics } from '../helpers.js';

/** A model as it is written, which a test may change at will. */
type Loose = ReturnType<typeof JSON.parse>;

export const twoScale = (preconditioner = 'enhanced', iteration = 'conjugate-gradients') => ({
  type: 'two-scale',
  coarse: 'beam',
  preconditioner,
  iteration,
});

/**
 * Hauret's beam of 10 m by 1 m, clamped at both ends, with square details along half of its underside. They are
 * `ratio` times as stiff, and each is pulled down by `pull` in kPa unless it is `clamped`. Meshes follow their size.
 */
export function twoScaleBeam(
  solver,
  {
    count = 7,
    ratio = 1,
    clamped = [] as number[],
    pull = 1,
    cells = 4,
    coarse = [6 * count + 1, Math.ceil(count / 2)],
    inSpace = false,
    tie = {},
  } = {},
): Loose {
  const [pitch, width] = [10 / count, 5 / count];
  const slab = (min: number[], max: number[], divisions: number[], across: number) =>
    inSpace ? box([...min, 0], [...max, 1], [...divisions, across]) : box(min, max, divisions);
  const model = {
    planar: !inSpace,
    materials: { m: elastic(5e6, 1000, 0.2), fine: elastic(5e6 * ratio, 1000, 0.2) },
    bodies: { beam: solid(slab([0, 0], [10, 1], coarse, 2)) },
    supports: {
      left: { on: 'beam', at: plane([0, 0, 0], [1, 0, 0]), fix: ['x', 'y', 'z'] },
      right: { on: 'beam', at: plane([10, 0, 0], [1, 0, 0]), fix: ['x', 'y', 'z'] },
    },
    joints: {},
    loads: {},
    sensors: {
      middle: { type: 'displacement', on: 'beam', at: [5, 1, 0] },
      tip: { type: 'displacement', on: 'detail0', at: [pitch / 4, -width, 0] },
      held: { type: 'reaction', of: 'left' },
      passed: { type: 'reaction', of: 'tie0' },
    },
    analysis: { ...statics(), solver },
  };
  for (let i = 0; i < count; i++) {
    const [on, x] = [`detail${i}`, (i + 0.25) * pitch];
    const at = plane([x, -width, 0], [0, 1, 0]);
    model.bodies[on] = solid(slab([x, -width], [x + width, 0], [cells, cells], 3), { material: 'fine' });
    model.joints[`tie${i}`] = { type: 'tie', between: ['beam', on], slave: 'b', ...tie };
    if (clamped.includes(i)) model.supports[`foot${i}`] = { on, at, fix: ['x', 'y', 'z'] };
    else model.loads[`pull${i}`] = { type: 'force', on, at, vector: [0, -1000 * pull * width, 0] };
  }
  return model;
}
