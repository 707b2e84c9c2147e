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

/** Balls of radius 0.05 in five layers over the floor of a box, whose walls are `half` from its middle. */
export function pileLayout(count) {
  const side = Math.round(Math.sqrt(count / 5));
  const places = Array.from({ length: count }, (_, i) => [
    0.11 * ((i % side) - (side - 1) / 2) + 0.004 * Math.sin(i),
    0.11 * ((Math.floor(i / side) % side) - (side - 1) / 2) + 0.004 * Math.cos(i),
    0.06 + 0.11 * Math.floor(i / side ** 2),
  ]);
  const half = 0.055 * side + 0.02;
  const sides = [
    [1, 0],
    [-1, 0],
    [0, 1],
    [0, -1],
  ];
  const walls = sides.map(([x, y]) => ({ position: [-half * x, -half * y, 0], normal: [x, y, 0] }));
  return { places, planes: [{ position: [0, 0, 0], normal: [0, 0, 1] }, ...walls] };
}

export function contact(count, integrator) {
  const { places, planes } = pileLayout(count);
  const named = (prefix, list, make) =>
    Object.fromEntries(list.map((item, i) => [prefix + i, make(item, prefix + i)]));
  const shape = { type: 'sphere', radius: 0.05 };
  return {
    format: 1,
    gravity: [0, 0, -9.81],
    bodies: {
      ...named('wall', planes, ({ position, normal }) => ({
        type: 'rigid',
        fixed: true,
        position,
        shape: { type: 'plane', normal },
      })),
      ...named('ball', places, (position) => ({ type: 'rigid', position, density: 1000, shape })),
    },
    contacts: { pile: { type: 'impulsive', between: 'all', friction: 0.3 } },
    sensors: named('ball', places, (_, on) => ({ type: 'position', on })),
    analysis: { type: 'dynamic', integrator, step: 0.002, end: 2, outputStep: 2 },
  };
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

/** A bar of 5n × n × n plain bricks, clamped at one end. */
const bar = (n, material, more) => ({
  format: 1,
  materials: { m: { type: 'elastic', poissonRatio: 0.3, ...material } },
  bodies: {
    bar: {
      type: 'solid',
      mesh: { type: 'box', min: [0, 0, 0], max: [1, 0.2, 0.2], divisions: [5 * n, n, n] },
      material: 'm',
    },
  },
  supports: { clamp: { on: 'bar', at: { plane: { point: [0, 0, 0], normal: [1, 0, 0] } } } },
  ...more,
});

const softBar = (n, analysis) =>
  bar(
    n,
    { youngsModulus: 2e7, density: 1000 },
    {
      gravity: [0, 0, -9.81],
      sensors: { corner: { type: 'displacement', on: 'bar', at: [1, 0.2, 0.2] } },
      analysis,
    },
  );

export const solid = (n) => softBar(n, { type: 'static', steps: 1 });
export const falling = (n) =>
  softBar(n, { type: 'dynamic', integrator: 'hht', alpha: -0.05, step: 0.002, end: 0.1 });
export const modal = (n) =>
  bar(n, { youngsModulus: 210e9, density: 7850 }, { analysis: { type: 'modal', modes: 20 } });

/** The graph of that bar's nodes, with no support. */
export function factorization(n) {
  const node = (i, j, k) => i + (5 * n + 1) * (j + (n + 1) * k);
  const cliques = [];
  for (let k = 0; k < n; k++)
    for (let j = 0; j < n; j++)
      for (let i = 0; i < 5 * n; i++)
        cliques.push(
          [0, 1, 2, 3, 4, 5, 6, 7].map((c) => node(i + (c & 1), j + ((c >> 1) & 1), k + (c >> 2))),
        );
  return { sizes: Array(node(0, 0, n + 1)).fill(3), cliques, waitsFor: () => [] };
}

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

/** The `answer` is how far the far corner sags, or the first and the last frequency. `within` is a share of it. */
export const MESH_ROWS = [
  { workload: shell, size: 32, answer: [0.1242], within: 0.01, target: 10 },
  { workload: shell, size: 96, answer: [0.1244], within: 0.01, target: 10 },
  { workload: solid, size: 8, answer: [0.018627], within: 0.005, target: 3 },
  { workload: solid, size: 18, answer: [0.018802], within: 0.005, target: 5 },
  { workload: falling, size: 6, answer: [0.03617], within: 0.01, target: 10 },
  { workload: modal, size: 8, answer: [164.4965, 6739.315], within: 1e-4, target: 3 },
  { workload: modal, size: 18, answer: [163.7203, 6659.34], within: 1e-4, target: 5 },
];

/** The balls' mean `height` must be `within` a share of this, and none `overlap` by more. */
export const CONTACT_ROWS = [
  { size: 45, height: 0.185 },
  { size: 500, height: 0.189 },
].map((row) => ({ workload: contact, within: 0.05, overlap: 0.25e-3, target: 3, ...row }));

export const FACTORIZATION_ROWS = [8, 18].map((size) => ({ workload: factorization, size, target: 0.8 }));
