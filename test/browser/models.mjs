// Models that the gallery has no use for.
const DOWN = [0, -9.81, 0];

/** A cable pendulum. Its size and duration set how long the solver is busy. */
export const longCable = (elements, end) => ({
  format: 1,
  title: 'Long cable',
  parameters: { length: { value: '1.2 m', min: 1, max: 2 } },
  planar: true,
  gravity: DOWN,
  bodies: {
    cable: {
      type: 'cable',
      path: { type: 'line', from: [0, 0, 0], to: ['length', 0, 0] },
      elements,
      section: { massPerLength: 10, axialStiffness: 36_000, bendingStiffness: 0.25 },
    },
  },
  joints: { pin: { type: 'spherical', between: ['ground', 'cable'], at: [0, 0, 0] } },
  analysis: { type: 'dynamic', integrator: 'generalized-alpha', step: 1e-3, end, outputStep: 0.01 },
});

export function chain(links, end) {
  const [bodies, joints] = [{}, {}];
  for (let i = 0; i < links; i++) {
    bodies[`link${i}`] = {
      type: 'rigid',
      position: [0.1 * i + 0.05, 0, 0],
      density: 1000,
      shape: { type: 'box', size: [0.1, 0.02, 0.02] },
    };
    joints[`hinge${i}`] = {
      type: 'revolute',
      between: [i ? `link${i - 1}` : 'ground', `link${i}`],
      at: [0.1 * i, 0, 0],
      axis: i % 2 ? [0, 0.6, 0.8] : [0, 0, 1],
    };
  }
  const analysis = { type: 'dynamic', integrator: 'generalized-alpha', step: 1e-3, end, outputStep: 0.01 };
  return { format: 1, title: 'Chain', gravity: DOWN, bodies, joints, analysis };
}

/** A bob on a rod of 1 m is pulled sideways at 1 m/s, which has no solution after 1 s. */
export const overreach = {
  format: 1,
  title: 'Overreach',
  planar: true,
  bodies: { bob: { type: 'mass', position: [0, -1, 0], mass: 1 } },
  supports: { pull: { on: 'bob', fix: ['x'], displacement: { x: 't' } } },
  joints: { rod: { type: 'distance', between: ['ground', 'bob'], from: [0, 0, 0], to: [0, -1, 0] } },
  analysis: { type: 'dynamic', step: 0.01, end: 2 },
};

/** A cube of `side`³ bricks beside a falling mass. It is fixed, so it costs nothing to solve, and as much as any to draw. */
export const fixedCube = (side) => ({
  format: 1,
  title: 'Fixed cube',
  gravity: DOWN,
  materials: { steel: { type: 'elastic', density: 7850, youngsModulus: 210e9 } },
  bodies: {
    cube: {
      type: 'solid',
      fixed: true,
      material: 'steel',
      mesh: { type: 'box', min: [0, 0, 0], max: [1, 1, 1], divisions: [side, side, side] },
    },
    bob: { type: 'mass', position: [1.2, 1, 0], mass: 1 },
  },
  analysis: { type: 'dynamic', step: 0.05, end: 0.4 },
});
