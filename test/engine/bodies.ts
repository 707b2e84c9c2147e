import {
  ORIGIN,
  X,
  beam,
  block,
  bob,
  box,
  cable,
  elastic,
  freeFree,
  line,
  plate,
  reduced,
  section,
  shell,
  solid,
} from '../helpers.js';

const rubber = { ...elastic(1e5, 200), type: 'neo-hooke' };
export const SOFT = {
  m: elastic(1e5, 200),
  rubber,
  incompressible: { ...rubber, poissonRatio: 0.5 },
  viscous: { ...rubber, viscoelastic: [{ shearModulus: 5e4, relaxationTime: 0.02 }] },
  warm: { ...rubber, thermal: { heatCapacity: 1, conductivity: 20, expansion: 1e-3, entropic: true } },
};

const rod = (formulation) => (side) =>
  beam({ formulation, path: line([side, 0.3 * side, 0], ORIGIN), elements: 2 });
const sheet = (formulation) => (side) =>
  shell(plate([0.3 * side, 0.1, 0], [0.6, 0.4], [2, 1]), formulation && { formulation });

const lump = (more) => (side) => solid(box([0, -0.1, -0.1], [0.6 * side, 0.2, 0.1], [2, 1, 1]), more);

/** A small, soft body of every kind, made of `SOFT`. Each touches the origin, from the side in x that it is given. */
export const BODIES = {
  mass: () => bob(ORIGIN),
  rigid: (side) => block([0.3 * side, 0.1, 0]),
  cable: (side) => cable({ path: line([side, 0, 0], ORIGIN), elements: 2, section: section(1, 1e3, 0.5) }),
  'exact beam': rod('exact'),
  'ANCF beam': rod('ancf'),
  'continuum beam': rod('ancf-continuum'),
  'exact shell': sheet('exact'),
  'ANCF shell': sheet('ancf'),
  'ANCF plate': sheet('ancf-plate'),
  solid: lump({ material: 'rubber' }),
  'viscoelastic solid': lump({ material: 'viscous' }),
  'enhanced solid': lump({ formulation: 'enhanced' }),
  'mixed solid': lump({ formulation: 'mixed', material: 'rubber' }),
  'incompressible solid': lump({ formulation: 'mixed', material: 'incompressible' }),
  'reduced solid': (side) => reduced(lump({})(side), freeFree(3, { inertiaShapes: false })),
  'reduced shell': (side) => reduced(sheet(undefined)(side), freeFree(3, { inertiaShapes: false })),
};

const axis = [1, 2, 2];
/** Every joint that is made at one point. */
export const JOINTS = [
  { type: 'spherical' },
  { type: 'fixed' },
  { type: 'revolute', axis },
  { type: 'prismatic', axis },
  { type: 'cylindrical', axis },
  { type: 'planar', axis },
  { type: 'universal', axes: [X, [0, 1, 1]] },
];
