import {
  BEAMS,
  ORIGIN,
  SHELLS,
  X,
  Y,
  Z,
  arc,
  beam,
  block,
  bob,
  box,
  cable,
  dynamic,
  elastic,
  freeFree,
  line,
  plane,
  plate,
  reduced,
  section,
  shell,
  solid,
} from '../helpers.js';

/**
 * One small model for each kind of term. Unless it says otherwise, a term is internal: any rigid motion leaves it alone.
 * `axis`: it acts from outside, and only turning about this axis does. `spins`: it passes a torque to the free spin of a cable in space, or has a small one where it slides along a cable.
 * `pushes`: it acts from outside, but turns with the model. `held`: a support, which no rigid motion leaves alone.
 */
export const TERMS = [];

const short = (more = {}) => cable({ elements: 3, section: section(1, 50, 2), ...more });
const ACTUATOR = {
  axialForce:
    'axialStiffness*(strain + 4*strain^3 - 0.01*t*s) + 0.2*curvature^2 + 3*strainRate^3 + strainRate',
  bendingMoment: 'bendingStiffness*(1 + strain)*(curvature - referenceCurvature) + 0.1*t*curvature^3',
};
const AT = [0.3, 0, 0];
const OGDEN = {
  type: 'ogden',
  density: 100,
  mu: [600, 10, -30],
  alpha: [1.3, 5, -2.5],
  bulkModulus: 2e3,
  bulkExponent: 9,
};
const THERMAL = {
  heatCapacity: 1,
  conductivity: 30,
  expansion: 0.02,
  referenceTemperature: 3,
  entropic: true,
  softening: 0.1,
  expansionExponent: 2.5,
};
const materials = {
  m: elastic(2e3, 100),
  neoHooke: { ...elastic(2e3, 100), type: 'neo-hooke' },
  mooney: { type: 'mooney-rivlin', density: 100, c1: 300, c2: 100, bulkModulus: 2e3 },
  ogden: OGDEN,
  viscous: {
    ...OGDEN,
    viscoelastic: [
      { shearModulus: 400, relaxationTime: 0.1 },
      { shearModulus: 100, relaxationTime: 9 },
    ],
  },
  warm: { ...OGDEN, thermal: THERMAL },
  ply: {
    type: 'orthotropic',
    density: 80,
    youngsModulus: [4e3, 1e3, 9e2],
    poissonRatio: [0.3, 0.25, 0.35],
    shearModulus: [600, 500, 300],
  },
};
const bar = (more = {}) => beam({ elements: 2, ...more });
const sheet = (more = {}) => shell(plate([0.5, 0.3, 0], [1, 0.6], [1, 1]), more);

for (const planar of [true, false]) {
  const add = (name, model, more = {}) =>
    TERMS.push({
      name: `${name}, ${planar ? 'planar' : 'in space'}`,
      model: { planar, materials, ...model },
      ...more,
    });
  const addCable = (name, keys, more = {}) => add(`cable ${name}`, { bodies: { c: short(keys) } }, more);
  const curved = {
    path: arc(ORIGIN, X, 1.5),
    referenceStrain: 0.01,
    referenceCurvature: 0.2,
    relaxedAsDrawn: 0.7,
  };

  const lump = (more = {}, cells = {}) =>
    solid(
      planar ? box([0, 0], [0.6, 0.5], [1, 1], cells) : box(ORIGIN, [0.6, 0.5, 0.4], [1, 1, 1], cells),
      more,
    );
  const addSolid = (name, body, more = {}, flags = {}) =>
    add(`solid: ${name}`, { bodies: { s: body }, ...more }, flags);
  for (const material of ['m', 'ply', 'neoHooke', 'mooney', 'ogden', 'viscous'])
    addSolid(material, lump({ material }));
  for (const formulation of ['mixed', 'enhanced'])
    addSolid(formulation, lump({ formulation, material: 'mooney', damping: 0.01 }));
  addSolid('quadratic simplices', lump({}, { cell: planar ? 'tri' : 'tet', order: 2 }));
  addSolid('two-point stresses', lump({ material: 'neoHooke' }), { analysis: dynamic('simo-tarnow', 1, 1) });
  addSolid(
    'pressure',
    lump(),
    { loads: { l: { type: 'pressure', on: 's', value: '30*t' } } },
    { pushes: true },
  );
  addSolid('heat', lump({ material: 'warm', formulation: 'mixed' }), {
    loads: { l: { type: 'heat-flux', on: 's', value: '30*t' } },
  });

  const beside = solid(planar ? box([0.6, 0], [1, 0.3], [1, 2]) : box([0.6, 0, 0], [1, 0.3, 0.2], [1, 2, 1]));
  const before = solid(planar ? box([0, 0], [0.6, 0.3], [1, 1]) : box(ORIGIN, [0.6, 0.3, 0.2], [1, 1, 1]));
  for (const keys of [{}, { method: 'discontinuous' }, { stiffness: 500 }])
    add(`tie ${JSON.stringify(keys)}`, {
      bodies: { a: before, b: beside },
      joints: { j: { type: 'tie', between: ['a', 'b'], ...keys } },
    });

  const floating = reduced(lump(), freeFree(2, { inertiaShapes: false }));
  add('reduced solid, damped', { bodies: { s: { ...floating, dampingRatio: 0.1 } } });
  add(
    'pressure on a reduced solid',
    {
      bodies: { s: floating },
      loads: { l: { type: 'pressure', on: 's', at: plane(ORIGIN, X), value: '30*t' } },
    },
    { pushes: true },
  );

  for (const strain of ['material', 'green', 'average']) {
    for (const quadrature of ['full', 'reduced', 'lobatto'])
      addCable(`${strain} ${quadrature}`, { strain, quadrature });
    addCable(`${strain} curved`, { strain, ...curved });
    addCable(`${strain} axial damping`, { strain, axialDamping: 2 });
    addCable(`${strain} bending damping`, { strain, bendingDamping: 0.3 }, { spins: !planar });
  }
  addCable('slack law', { axialForce: 'axialStiffness*max(strain, 0)' });
  addCable('coupled laws of time and place', { ...curved, ...ACTUATOR });
  addCable(
    'viscous moment law',
    { bendingMoment: '2*curvature + 0.1*curvatureRate + 0.01*curvatureRate^3' },
    { spins: !planar },
  );

  for (const formulation of BEAMS) {
    const addBeam = (name, keys) =>
      add(`${formulation} beam ${name}`, { bodies: { b: bar({ formulation, ...keys }) } });
    addBeam('straight', {});
    addBeam('curved and damped', { path: arc(ORIGIN, X, 1), damping: 0.05 });
    addBeam('round a corner', {
      path: { type: 'polyline', points: [ORIGIN, X, [1.5, 1, planar ? 0 : 0.5]] },
    });
  }
  for (const formulation of planar ? [] : SHELLS) {
    const addShell = (name, body) =>
      add(`${formulation} shell ${name}`, { bodies: { s: { ...body, formulation } } });
    const plies = (...angles) => ({
      layers: angles.map((angle) => ({ material: 'ply', thickness: 0.03, angle })),
    });
    addShell('flat', sheet());
    addShell('damped', sheet({ damping: 0.05 }));
    addShell('laminated', sheet(formulation === 'ancf-plate' ? plies(0.4, 1, 0.4) : plies(0.4, 1)));
    const pressed = (at) => ({
      bodies: { s: sheet({ formulation }) },
      loads: { l: { type: 'pressure', on: 's', at, value: '2 + t' } },
    });
    add(`pressure on ${formulation} shell`, pressed(undefined), { pushes: true });
    for (const hinged of [false, true]) {
      const wall = shell(plate([0.5, 0, 0.3], [1, 0.6], [1, 1], { normal: Y }), { formulation });
      const joints = { j: { type: 'seam', between: ['a', 'b'], hinged } };
      add(`seam of ${formulation} shells, hinged: ${hinged}`, {
        bodies: { a: sheet({ formulation }), b: wall },
        joints,
      });
    }
    if (formulation === 'ancf-plate') continue;
    addShell(
      'curved',
      shell({ type: 'cylinder', from: ORIGIN, to: X, radius: 1, angle: 0.5, divisions: [2, 1] }),
    );
    addShell('folded', shell({ type: 'mapped', position: ['u', 'v', 'abs(u - 0.5)'], divisions: [2, 1] }));
  }
  if (!planar)
    add('seam of a shell and a beam', {
      bodies: { a: sheet(), b: bar() },
      joints: { j: { type: 'seam', between: ['a', 'b'] } },
    });

  const sides = {
    mass: [bob(AT), bob(AT)],
    rigid: [block([0, 0.1, 0], { rotation: [0.3, 0.2, 0.5] }), block([0.6, -0.2, 0])],
    cable: [short(), short({ path: line([0.3, -0.4, 0], [0.3, 0.4, 0]) })],
    beam: [bar()],
    'ANCF beam': [bar({ formulation: 'ancf' })],
    'reduced solid': [floating],
    ...(!planar && { 'reduced shell': [reduced(sheet(), freeFree(2, { inertiaShapes: false }))] }),
    ...Object.fromEntries(
      (planar ? [] : SHELLS).map((formulation) => [`${formulation} shell`, [sheet({ formulation })]]),
    ),
  };
  const axis = planar ? Z : [1, 2, 3];
  const slide = planar ? [1, 2, 0] : axis;
  const joints = {
    spherical: {},
    fixed: {},
    revolute: { axis, drive: 'sin(3*t)' },
    prismatic: { axis: slide, drive: '0.2*t^2' },
    cylindrical: planar ? { axis } : { axis, drive: { angle: 't', travel: '0.1*t' } },
    planar: { axis: planar ? slide : axis },
    universal: { axes: [planar ? X : axis, Y] },
  };
  for (const [type, keys] of Object.entries(joints)) {
    for (const [a, b] of [
      ['rigid', 'rigid'],
      ['rigid', 'cable'],
      ['cable', 'rigid'],
      ...(type === 'revolute'
        ? Object.keys(sides)
            .slice(3)
            .map((kind) => [kind, 'rigid'])
        : []),
    ]) {
      const j = { type, between: ['a', 'b'], at: AT, ...keys };
      add(`${type} joint of ${a} and ${b}`, { bodies: { a: sides[a][0], b: sides[b][1] }, joints: { j } });
    }
  }
  const laws = {
    sticking: { staticFriction: 0.5, stribeckVelocity: 0.3 },
    creeping: { slipVelocity: 2 },
    regularized: { frictionLaw: { type: 'regularized', velocity: 0.3 } },
    LuGre: {
      frictionLaw: { type: 'lugre', stiffness: 20, damping: 0.1, viscosity: 0.2 },
      staticFriction: 0.5,
    },
  };
  const addPair = (name, j, b = sides.rigid[1], traits = {}) =>
    add(
      name,
      {
        bodies: { a: sides.rigid[0], b },
        joints: { j: { between: ['a', 'b'], at: AT, ...j } },
      },
      traits,
    );
  const play = { type: 'clearance', radius: 0.1, clearance: 1e-3, stiffness: 200 };
  addPair('ball with play', { ...play, exponent: 1.5, restitution: 0.8, damping: 2 });
  addPair('disc with play', { ...play, axis, kind: 'spatial' });
  addPair('journal bearing', { ...play, axis, kind: 'journal', length: 0.2, friction: 0.3, ...laws.LuGre });
  for (const [name, law] of Object.entries(laws)) {
    const friction = { coefficient: 0.3, preload: 5, ...law };
    addPair(`pin with play and ${name} friction`, { ...play, axis, friction: 0.3, ...law });
    addPair(`hinge with ${name} friction`, {
      type: 'revolute',
      axis,
      friction: { ...friction, radius: 0.1 },
    });
    addPair(`slider with ${name} friction`, { type: 'prismatic', axis: slide, friction });
  }
  addPair('winch', { type: 'winch', drive: '-0.3*t^2' }, short());
  const ride = { type: 'sliding', between: ['b', 'a'], friction: { preload: 5, ...laws.LuGre } };
  addPair('rider across a node', { ...ride, at: [1 / 3, 0, 0], drive: 't' }, short(), { spins: true });
  addPair('rider at a buffer', { ...ride, at: ORIGIN, buffer: { stiffness: 30 } }, short(), { spins: true });
  add('torsion spring', {
    bodies: { a: sides.rigid[0], b: sides.cable[1] },
    joints: {
      j: {
        type: 'revolute',
        between: ['a', 'b'],
        at: AT,
        axis: Z,
        spring: { stiffness: 3, damping: 0.5, restAngle: 0.4 },
      },
    },
  });
  const weld = { j: { type: 'fixed', between: ['a', 'b'], at: X } };
  add('weld of cables at an angle', {
    bodies: { a: short(), b: short({ path: line(X, [2, 1, 0]) }) },
    joints: weld,
  });
  add(
    'weld of cables in line',
    { bodies: { a: short(), b: short({ path: line(X, [2, 0, 0]) }) }, joints: weld },
    { spins: !planar },
  );
  add('joint on a stretch of cable', {
    bodies: { a: short(), b: sides.rigid[1] },
    joints: { j: { type: 'fixed', between: ['a', 'b'], at: { line: [[0.3, 0, 0], X] } } },
  });

  for (const [kind, [a]] of Object.entries(sides)) {
    const bodies = { a, b: block([1, 1, 0]) };
    const link = {
      between: ['a', 'b'],
      from: planar && kind === 'cable' ? [0.3, 0.04, 0] : AT,
      to: [1.1, 0.9, 0.05],
    };
    add(`distance joint on ${kind}`, { bodies, joints: { j: { type: 'distance', ...link } } });
    for (const restLength of [0, 0.7]) {
      add(`spring of length ${restLength} on ${kind}`, {
        bodies,
        loads: { l: { type: 'spring', ...link, stiffness: 30, damping: 2, restLength } },
      });
    }
    const applied = (type, direction) => ({
      l: { type, on: 'a', at: link.from, vector: direction.map((x) => `${x}*(2 + sin(t))`) },
    });
    add(
      `force on ${kind}`,
      { bodies: { a }, loads: applied('force', slide) },
      { axis: planar ? ORIGIN : slide },
    );
    if (kind !== 'mass')
      add(`torque on ${kind}`, { bodies: { a }, loads: applied('torque', axis) }, { axis });
    const support = { on: 'a', at: AT, displacement: { x: '0.1*t', ...(kind !== 'mass' && { rz: 't^2' }) } };
    add(`support on ${kind}`, { bodies: { a }, supports: { s: support } }, { axis: ORIGIN, held: true });
  }
}
