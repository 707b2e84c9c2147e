import { describe, expect, it } from 'vitest';
import { X, Y, block, box, dynamic, gap, plane, refusal, run, solid, statics } from '../helpers.js';
import { twoScale, twoScaleBeam } from './two-scale-beam.js';

type Options = Parameters<typeof twoScaleBeam>[1];
type Change = (model: ReturnType<typeof twoScaleBeam>) => unknown;

function changed(solver, options: Options, change?: Change) {
  const model = twoScaleBeam(solver, options);
  change?.(model);
  model.analysis.solver = solver;
  return model;
}

/** Runs a model under both solvers, which must agree in every sensor. */
function agreeing(solver, options: Options, change?: Change, tolerance = 1e-8) {
  const [direct, own] = [undefined, solver].map((each) => run(changed(each, options, change)));
  for (const [name, value] of Object.entries(direct.last))
    expect(gap(own.last[name], value), name).toBeLessThanOrEqual(tolerance * Math.hypot(...value!) + 1e-14);
  expect(direct.stats.twoScaleIterations).toBeUndefined();
  expect(own.stats.twoScaleIterations).toBeGreaterThan(0);
  return { direct, own };
}

/** The applications of the preconditioner in each of Newton's iterations. */
function countOf(preconditioner: string, options: Options): number {
  const { stats } = run(twoScaleBeam(twoScale(preconditioner), options));
  return stats.twoScaleIterations! / stats.iterations;
}

const all = (count: number): number[] => [...Array(count).keys()];
const FEW = { count: 3, clamped: [2], pull: 50 };
const inTime = (integrator: string) => (model) => (model.analysis = dynamic(integrator, 0.02, 0.1));

describe('the two-scale solver gives the answer of the direct one', () => {
  it.each(['simple', 'enhanced'])(
    'with the %s preconditioner, in as many Newton iterations',
    (preconditioner) => {
      const { direct, own } = agreeing(twoScale(preconditioner), { clamped: [1, 5], pull: 100 });
      expect(own.stats.iterations).toBeLessThanOrEqual(direct.stats.iterations + 1);
    },
  );

  it.each<[string, Options, Change?]>([
    ['for details a million times as stiff', { clamped: [1, 5], ratio: 1e6 }],
    ['in space', { ...FEW, inSpace: true, cells: 3 }],
    ['with bubbles', { ...FEW, tie: { method: 'discontinuous' } }],
    ['with pressures in the cells', FEW, (model) => (model.bodies.detail0.formulation = 'mixed')],
    ['with all multipliers', FEW, (model) => (model.analysis.constraints = 'multipliers')],
    ['with a detail on rollers', FEW, (model) => (model.supports.foot2.fix = ['y'])],
    ['with a support that moves', FEW, (model) => (model.supports.foot2.displacement = { y: 0.1 })],
    [
      'where supports hold the coarse side of a tie',
      FEW,
      (model) => (model.supports.under = { on: 'beam', at: plane([0, 0, 0], Y), fix: ['x'] }),
    ],
    [
      'where only details hold the coarse body',
      { ...FEW, clamped: [1, 2], pull: 1 },
      (model) => {
        delete model.supports.left;
        delete model.supports.right;
        model.sensors.held.of = 'foot1';
      },
    ],
    [
      'under a pressure, whose matrix is not symmetric',
      FEW,
      ({ loads }) => (loads.pull0 = { type: 'pressure', on: 'detail0', at: loads.pull0.at, value: -1e5 }),
    ],
    [
      'with a rigid body on a detail',
      FEW,
      ({ bodies, joints, loads }) => {
        bodies.weight = block([5 / 3, -5 / 3, 0]);
        joints.hook = { type: 'fixed', between: ['weight', 'detail0'], at: loads.pull0.at };
        loads.side = { type: 'force', on: 'weight', vector: [1e4, 0, 0] };
      },
    ],
    ['without inertia', FEW, (model) => (model.analysis = { type: 'quasi-static', step: 1, end: 2 })],
  ])('%s', (_, options, change) => void agreeing(twoScale(), options, change));

  it.each(['energy-momentum', 'generalized-alpha', 'hht-si2'])('in motion under %s', (integrator) => {
    agreeing(twoScale(), FEW, (model) => (inTime(integrator)(model).tolerance = 1e-10), 1e-6);
  });

  it('when an event lets a detail go', () => {
    const change = (model) => {
      inTime('energy-momentum')(model).tolerance = 1e-10;
      model.gravity = [0, -9.81, 0];
      model.events = { release: { when: 't >= 0.05 s', switchOff: ['foot2'] } };
    };
    expect(agreeing(twoScale(), FEW, change, 1e-6).own.events).toHaveLength(1);
  });

  /** The right end is pushed in. Alone the beam buckles at 0.3 m, and on three feet it does not. */
  const pushed = (model) => (model.supports.right.displacement = { x: -0.5 });

  it('knows that details steady a coarse body which alone would buckle', () => {
    const { direct, own } = agreeing(twoScale('simple'), { count: 3, clamped: all(3) }, pushed);
    expect(own.said + direct.said).toBe('');
    expect(own.stats.steps).toBe(direct.stats.steps);
  });

  it('knows that a detail topples a coarse body which alone would stand', () => {
    // A stiff mast, pressed almost along its axis, tilts the middle of the beam.
    const { direct, own } = agreeing(twoScale(), { count: 1, ratio: 100, coarse: [10, 2] }, (model) => {
      model.bodies.detail0.mesh = box([4.5, -20], [5.5, 0], [4, 4]);
      model.loads.pull0 = { type: 'force', on: 'detail0', at: plane([0, -20, 0], Y), vector: [10, 1e5, 0] };
      model.sensors.tip.at = [5, -20, 0];
    });
    expect(Math.abs(own.last.tip![0])).toBeGreaterThan(5);
    expect(own.said).toBe(direct.said);
  });
});

describe('conjugate gradients', () => {
  it('take more iterations the stiffer the details are', () => {
    const [soft, same, stiff] = [1e-3, 1, 1e3].map((ratio) => countOf('simple', { ratio }));
    expect(soft).toBeLessThan(4);
    expect(same).toBeGreaterThan(2 * soft);
    expect(stiff).toBeGreaterThan(2 * same);
  });

  it('take no more for more details, or for finer ones, if the preconditioner is enhanced', () => {
    const countFor = (count: number, cells = 4): number =>
      countOf('enhanced', { count, cells, clamped: all(count).filter((i) => i % 2) });
    const few = countFor(4);
    for (const more of [countFor(8), countFor(16), countFor(32), countFor(4, 16)])
      expect(more).toBeLessThan(few + 0.5);
  });

  it('take about a third as many with the enhanced preconditioner where many details are clamped', () => {
    const options = { count: 24, clamped: all(24).slice(1), coarse: [60, 2] };
    expect(countOf('enhanced', options)).toBeLessThan(countOf('simple', options) / 2.8);
  });
});

describe('the two-scale quasi-Newton method', () => {
  const at = (ratio: number, pull = 100, tolerance?: number) =>
    agreeing(twoScale('simple', 'quasi-newton'), { ratio, pull, coarse: [20, 2] }, undefined, tolerance);

  it('takes few more iterations than Newton’s for soft details, each with one application', () => {
    const { direct, own } = at(0.1);
    expect(own.stats.iterations).toBeLessThan(2 * direct.stats.iterations);
    expect(own.stats.twoScaleIterations).toBe(own.stats.iterations);
    expect(own.said).toBe('');
  });

  it('converges slowly for details as stiff as the coarse body', () => {
    const { direct, own } = at(1);
    expect(own.stats.iterations).toBeGreaterThan(3 * direct.stats.iterations);
    expect(own.said).toBe('');
  });

  it('diverges for stiff details, and hands over to conjugate gradients', () => {
    expect(at(100).own.said).toMatch(
      /^analysis.solver.iteration: "quasi-newton" did not converge from a load factor of 0.*Conjugate gradients have taken over\.$/,
    );
  });

  it('does not take slow convergence for rounding where the movements are tiny', () => {
    // The coordinates hold only seven digits of them.
    expect(Math.hypot(...at(3, 1e-6, 1e-6).own.last.middle!)).toBeLessThan(1e-7);
  });

  it('works in motion', () => {
    const change = (model) => (inTime('energy-momentum')(model).tolerance = 1e-10);
    expect(
      agreeing(twoScale('enhanced', 'quasi-newton'), { ...FEW, ratio: 0.1, pull: 5 }, change, 1e-6).own.said,
    ).toBe('');
  });
});

describe('the two-scale solver refuses', () => {
  const thermal = { conductivity: 1, heatCapacity: 1000, expansion: 1e-5 };

  it.each<[string, Change, RegExp]>([
    [
      'a coarse body that is not there',
      ({ analysis }) => (analysis.solver.coarse = 'bean'),
      /solver.coarse: there is no body "bean".*"beam"/,
    ],
    [
      'the ground',
      ({ analysis }) => (analysis.solver.coarse = 'ground'),
      /solver.coarse: "ground" is no solid/,
    ],
    [
      'a body without details',
      ({ analysis, bodies, supports }) => {
        bodies.lone = solid(box([0, 3], [1, 4], [1, 1]));
        supports.lone = { on: 'lone', at: plane([0, 3, 0], X), fix: ['x', 'y'] };
        analysis.solver.coarse = 'lone';
      },
      /solver.coarse: "lone" has no details/,
    ],
    ['a penalty', ({ joints }) => (joints.tie1.stiffness = 1e9), /joints.tie1.stiffness: makes it a penalty/],
    [
      'a detail that cannot follow',
      ({ joints, bodies }) => {
        joints.tie1.slave = 'a';
        bodies.detail1.mesh.divisions = [1, 1];
      },
      /joints.tie1: .*"detail1" to follow every movement of "beam".*"slave": "b"/,
    ],
    [
      'a spring beside a tie',
      ({ loads }) =>
        (loads.brace = {
          type: 'spring',
          between: ['beam', 'detail0'],
          from: [0, 1, 0],
          to: [5 / 6, -5 / 3, 0],
          stiffness: 1,
        }),
      /loads.brace: joins the detail "detail0" to "beam"/,
    ],
    [
      'a tie that passes heat',
      (model) => {
        model.materials.m.thermal = model.materials.fine.thermal = thermal;
        model.analysis = { ...model.analysis, type: 'quasi-static', step: 1, end: 1 };
        delete model.analysis.steps;
      },
      /joints.tie0: passes heat/,
    ],
    [
      'the null space method',
      ({ analysis }) => (analysis.constraints = 'null-space'),
      /analysis.constraints: "null-space" removes the ties/,
    ],
    [
      'an explicit integrator',
      (model) => (model.analysis = dynamic('leapfrog', 1e-4, 1e-3, { solver: twoScale() })),
      /analysis.integrator: "leapfrog" is explicit/,
    ],
    [
      'contacts',
      (model) => {
        model.analysis = dynamic('nonsmooth-alpha', 0.01, 0.1, { solver: twoScale() });
        model.bodies.ball = block([5, 2, 0]);
        model.contacts = { hit: { type: 'impulsive', between: ['ball', 'beam'] } };
      },
      /analysis.solver: cannot solve a model with contacts/,
    ],
    [
      'the simple preconditioner where only details hold the coarse body',
      (model) => {
        model.supports = { left: model.supports.foot2 };
        model.analysis = { ...statics(), solver: twoScale('simple') };
      },
      /solver.preconditioner: "simple" solves "beam" without its details/,
    ],
  ])('%s', (_, change, message) => {
    const model = twoScaleBeam(twoScale(), FEW);
    change(model);
    expect(refusal(model)).toMatch(message);
  });
});
