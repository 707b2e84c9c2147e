// The models that speed is measured on, each with the answer that a run must give for its time to count.

const analysis = (integrator, end) => ({
  type: 'dynamic',
  integrator,
  spectralRadius: 0.8,
  step: 1e-3,
  end,
  outputStep: end,
});

/** A planar pendulum, pinned at one end and released level. */
export const cable = (elements, integrator) => ({
  format: 1,
  planar: true,
  gravity: [0, -9.81, 0],
  bodies: {
    cable: {
      type: 'cable',
      path: { type: 'line', from: [0, 0, 0], to: [1.2, 0, 0] },
      elements,
      section: { massPerLength: 9.972, axialStiffness: 36_000, bendingStiffness: 0.243 },
    },
  },
  joints: { pin: { type: 'spherical', between: ['ground', 'cable'], at: [0, 0, 0] } },
  sensors: { tip: { type: 'position', on: 'cable', at: [1.2, 0, 0] } },
  analysis: analysis(integrator, 1),
});

/** Boxes in a row, hinged about two axes in turn, and released level. */
export function chain(links, integrator) {
  const [bodies, joints] = [{}, {}];
  for (let i = 0; i < links; i++) {
    const shape = { type: 'box', size: [0.1, 0.02, 0.02] };
    bodies[`link${i}`] = { type: 'rigid', position: [0.1 * i + 0.05, 0, 0], density: 1000, shape };
    joints[`hinge${i}`] = {
      type: 'revolute',
      between: [i ? `link${i - 1}` : 'ground', `link${i}`],
      at: [0.1 * i, 0, 0],
      axis: i % 2 ? [0, 0.6, 0.8] : [0, 0, 1],
    };
  }
  const sensors = { tip: { type: 'position', on: `link${links - 1}`, at: [0.1 * links, 0, 0] } };
  return { format: 1, gravity: [0, -9.81, 0], bodies, joints, sensors, analysis: analysis(integrator, 0.5) };
}

/** A square steel plate of n × n cells, clamped along one edge, under its weight. */
export const shell = (n) => ({
  format: 1,
  gravity: [0, 0, -9.81],
  materials: { steel: { type: 'elastic', density: 7850, youngsModulus: 210e9, poissonRatio: 0.3 } },
  bodies: {
    plate: {
      type: 'shell',
      mesh: { type: 'plate', center: [0.5, 0.5, 0], size: [1, 1], divisions: [n, n] },
      thickness: 0.002,
      material: 'steel',
    },
  },
  supports: { clamp: { on: 'plate', at: { plane: { point: [0, 0, 0], normal: [1, 0, 0] } } } },
  sensors: { corner: { type: 'displacement', on: 'plate', at: [1, 1, 0] } },
  analysis: { type: 'static', steps: 4 },
});

export const nameOf = ({ workload, size }) => `${workload.name}-${size}`;

/** `target` is the wanted ratio of the peer's time to ours. */
export const ROWS = [
  { workload: cable, size: 16, tip: [-1.1275143, -0.179055, 0], within: 2e-5, target: 3 },
  { workload: cable, size: 64, tip: [-1.1275459, -0.1788994, 0], within: 2e-5, target: 3 },
  { workload: cable, size: 256, tip: [-1.1275462, -0.1788983, 0], within: 2e-5, target: 3 },
  { workload: cable, size: 1024, tip: [-1.1275462, -0.1788983, 0], within: 2e-5, target: 4 },
  { workload: chain, size: 10, tip: [-0.25878, -0.87264, 0.02807], within: 1e-3, target: 3 },
  { workload: chain, size: 100, tip: [9.66287, -1.22625, 0], within: 1e-3, target: 3 },
  { workload: chain, size: 1000, tip: [99.85147, -1.22625, 0], within: 1e-3, target: 4 },
];

/** `sag` is that of the far corner, and `within` a share of it. */
export const MESH_ROWS = [
  { workload: shell, size: 32, sag: 0.1242, within: 0.01, target: 10 },
  { workload: shell, size: 96, sag: 0.1244, within: 0.01, target: 10 },
];
