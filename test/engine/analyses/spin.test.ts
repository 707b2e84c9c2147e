import { describe, expect, it } from 'vitest';
import { complexEigenpairs } from '../../../src/engine/linalg/complex-eigen.js';
import { edgeBetween } from '../../../src/model/geometry/search.js';
import { ORIGIN, X, Y, Z, arc, attempt, beam, block, bob, box, cable, craigBampton } from '../../helpers.js';
import { dynamic, elastic, expectNear, expectShare, hinge, line, plane, plate } from '../../helpers.js';
import { randomNumbers, reduced, refusal, run, shell, solid } from '../../helpers.js';
import { END, MIDDLE, bauchauRotor } from '../rotors.js';

const TURN = 2 * Math.PI;

const spinning = (model, modes, spin, more = {}) => ({
  ...model,
  analysis: { type: 'modal', modes, spin, ...more },
});
/** In rad/s, and negative in a backward whirl. */
const whirls = ({ modes }) =>
  modes.map(({ frequency, whirl }) => TURN * frequency * (whirl === 'backward' ? -1 : 1));
const felt = ({ modes }) => modes.map(({ rotatingFrequency }) => TURN * rotatingFrequency);
const expectEach = (actual, expected, share) => {
  expect(actual).toHaveLength(expected.length);
  expected.forEach((value, i) => expectShare(actual[i], value, share));
};

/** The zeros of a function on a grid. */
function zerosOf(f, from, to, steps = 200) {
  const grid = Array.from({ length: steps + 1 }, (_, i) => from + ((to - from) * i) / steps);
  return grid
    .slice(1)
    .flatMap((end, i) =>
      f(grid[i]) * f(end) < 0 ? edgeBetween((x) => f(x) * f(end) < 0, grid[i], end) : [],
    );
}

const driven = (model, drive = '10 * t') => ({
  ...model,
  joints: { ...model.joints, R: { ...model.joints.R, drive } },
});

/** A unit length along x with next to no mass. */
const lightShaft = (bendingStiffness) =>
  beam({
    elements: 4,
    section: { massPerLength: 1e-7, axialStiffness: 1e8, bendingStiffness, torsionalStiffness: 1e3 },
  });
const PINS = {
  left: { on: 'shaft', at: ORIGIN, fix: ['x', 'y', 'z', 'rx'] },
  right: { on: 'shaft', at: X, fix: ['y', 'z'] },
};

describe('Jeffcott’s rotor', () => {
  const jeffcott = (soft, stiff) => ({
    bodies: { shaft: lightShaft([soft ** 2 / 48, stiff ** 2 / 48]), disc: bob([0.5, 0, 0]) },
    supports: PINS,
    joints: { hub: { type: 'spherical', between: ['shaft', 'disc'], at: [0.5, 0, 0] } },
    sensors: { disc: { type: 'displacement', on: 'disc' } },
  });

  it('whirls both ways at its one frequency, which the rotating frame sees less and plus the speed', () => {
    const result = run(spinning(jeffcott(10, 10), 2, { speed: 25, axis: X }));
    const [forward, backward] = ['forward', 'backward'].map((sense) =>
      result.modes.find(({ whirl }) => whirl === sense),
    );
    expectEach(
      [...whirls({ modes: [forward, backward] }), ...felt({ modes: [forward, backward] })],
      [10, -10, 15, 35],
      1e-5,
    );
    for (const [{ sensors, sensorsLater }, sense] of [
      [forward, 1],
      [backward, -1],
    ]) {
      const [, y, z] = sensors.disc;
      expectNear(sensorsLater.disc, [0, -sense * z, sense * y], 1e-5);
    }
  });

  it.each([
    ['wide', 8, 12],
    ['far narrower than a step', 10.3, 10.32],
  ])('is unstable between its two frequencies, in a band that is %s', (_, soft, stiff) => {
    const { campbell } = run(
      spinning(jeffcott(soft, stiff), 2, { speed: 21, axis: X, campbell: { steps: 3 } }),
    );
    expectEach(
      campbell.unstableBands.flatMap(({ from, to }) => [from, to]),
      [soft, stiff],
      3e-5,
    );
    const critical = campbell.criticalSpeeds.filter(({ whirl }) => whirl === 'forward');
    expectEach(
      critical.map(({ speed }) => speed),
      [soft, stiff],
      3e-5,
    );
    expectShare(campbell.unstableBands[0].growth, (stiff - soft) / 2, 0.03);
    for (const { speed, growth } of campbell.points) {
      // s⁴ + (a + b + 4Ω²)·s² + a·b = 0
      const [a, b] = [soft ** 2 - speed ** 2, stiff ** 2 - speed ** 2];
      const half = (a + b) / 2 + 2 * speed ** 2;
      expectNear(growth ** 2, Math.max(Math.sqrt(half ** 2 - a * b) - half, 0), 1e-6 * speed ** 2);
    }
  });

  it('has a critical speed that falls on a step, and no band, if it is round', () => {
    const { campbell } = run(spinning(jeffcott(10, 10), 2, { speed: 20, axis: X, campbell: { steps: 4 } }));
    expectEach(
      campbell.criticalSpeeds.map(({ speed }) => speed),
      [10, 10],
      1e-5,
    );
    expect(campbell.unstableBands).toEqual([]);
  });

  it('centres itself past the critical speed, in equilibrium', () => {
    const model = jeffcott(10, 10);
    model.bodies.disc = block([0.5, 0.001, 0], { mass: 1 }) as never;
    model.joints.hub.type = 'fixed';
    const { last } = run(spinning(model, 2, { speed: 30, axis: X }, { start: 'equilibrium' }));
    expectShare(last.disc[1], (0.001 * 900) / (100 - 900), 1e-4);
  });
});

describe('an overhung disc', () => {
  const [mass, polar, diametral, EI] = [2, 0.1, 0.05, 100];
  const model = {
    bodies: {
      shaft: lightShaft(EI),
      disc: { type: 'rigid', position: X, mass, inertia: [polar, diametral, diametral] },
    },
    joints: {
      R: hinge('ground', 'shaft', ORIGIN, X),
      hub: { type: 'fixed', between: ['shaft', 'disc'], at: X },
    },
  };
  const determinant = (w, speed) =>
    (12 * EI - mass * w * w) * (4 * EI - diametral * w * w + polar * speed * w) - (6 * EI) ** 2;
  const bySize = (a, b) => Math.abs(a) - Math.abs(b);

  it.each(['as-drawn', 'equilibrium'])('has the four whirls of its frequency equation, %s', (start) => {
    const found = whirls(run(spinning(model, 4, { speed: 40 }, { start })));
    expectEach(found, zerosOf((w) => determinant(w, 40), -300, 300).sort(bySize), 1e-4);
  });

  it('follows each mode through its crossings, and has one forward critical speed and two backward ones', () => {
    const { campbell } = run(spinning(driven(model), 5, { speed: 120, campbell: { steps: 12 } }));
    const expected = [1, -1].flatMap((sense) =>
      zerosOf((speed) => determinant(sense * speed, speed), 0, 120).map((speed) => sense * speed),
    );
    const whirling = campbell.criticalSpeeds.filter(({ whirl }) => whirl !== 'none');
    expectEach(
      whirling.map(({ speed, whirl }) => (whirl === 'forward' ? speed : -speed)),
      expected.sort(bySize),
      1e-4,
    );
    const torsion = campbell.criticalSpeeds.filter(({ whirl }) => whirl === 'none');
    expectEach([torsion[0].speed], [Math.sqrt(1e3 / polar)], 1e-4);
    for (const { modes } of campbell.points.slice(1))
      expect(modes.map(({ whirl }) => whirl)).toEqual(campbell.points[1].modes.map(({ whirl }) => whirl));
  });

  it('spins the other way about the opposite axis, with the same modes', () => {
    const [given, opposite] = [X, [-1, 0, 0]].map((axis) =>
      whirls(run(spinning(model, 4, { speed: 40, axis }))),
    );
    expectEach(opposite, given, 1e-7);
  });
});

describe('a shaft with rotary inertia', () => {
  it.each(['exact', 'ancf'])('splits as Rayleigh’s beam does, as an %s beam', (formulation) => {
    const [rhoI, speed, k] = [2e-3, 100, Math.PI];
    const section = { massPerLength: 1, axialStiffness: 1e8, bendingStiffness: 10, rotaryInertia: rhoI };
    const model = { bodies: { shaft: beam({ formulation, section, elements: 32 }) }, supports: PINS };
    const [a, b] = [1 + rhoI * k * k, rhoI * k * k * speed];
    const expected = [-1, 1].map((sign) => (b + sign * Math.sqrt(b * b + a * 10 * k ** 4)) / a);
    expectEach(whirls(run(spinning(model, 2, { speed, axis: X }))), expected, 1e-3);
  });

  it('whirls alike as a beam, a solid and a reduced body', () => {
    const ends = [0, 1].map((x) => plane([x, 0, 0], X));
    const bar = solid(box([0, -0.02, -0.02], [1, 0.02, 0.02], [16, 1, 1]), { formulation: 'enhanced' });
    const square = beam({
      section: { shape: 'rectangle', width: 0.04, height: 0.04, material: 'm' },
      elements: 32,
    });
    const interfaces = ends.map((end) => [end, 'rigid']);
    const [first, ...others] = [square, bar, reduced(bar, craigBampton(6, interfaces))].map((shaft) => {
      const [left, right] = shaft === square ? [ORIGIN, X] : ends;
      const joints = {
        left: { type: 'spherical', between: ['ground', 'shaft'], at: left },
        right: { type: 'cylindrical', between: ['ground', 'shaft'], at: right, axis: X },
      };
      const model = { materials: { m: elastic(2e11, 7800, 0) }, bodies: { shaft }, joints };
      return whirls(run(spinning(model, 2, { speed: 600 })));
    });
    for (const found of others) {
      expectEach(found, first, 0.015);
      expectShare(found[0] + found[1], first[0] + first[1], 0.03);
    }
  });
});

describe('a rotating cantilever', () => {
  const SPEED = 6;

  /** Of w⁗ − (T·w′)′ = ω²·w with T = Ω²·(1 − x²)/2, by its power series: 7.3604 and 26.809. */
  function endConditions(frequency) {
    const [[a, b], [c, d]] = [2, 3].map((lowest) => {
      const w = [0, 1, 2, 3].map((power) => Number(power === lowest));
      for (let n = 0; n < 80; n++)
        w.push(
          ((SPEED ** 2 / 2) * (n + 1) * ((n + 2) * w[n + 2] - n * w[n]) + frequency ** 2 * w[n]) /
            ((n + 1) * (n + 2) * (n + 3) * (n + 4)),
        );
      return [0, 1].map((third) =>
        w.reduce((sum, part, n) => sum + part * n * (n - 1) * (third ? n - 2 : 1), 0),
      );
    });
    return a * d - b * c;
  }
  const flapping = zerosOf(endConditions, 1, 30, 30);

  // EI = ρA = 1 for flapping. The width makes the lag stiffer than these two modes.
  const [width, height] = [0.15, 0.01];
  const materials = { m: elastic(12 / (width * height ** 3), 1 / (width * height), 0) };
  const root = plane(ORIGIN, X);
  const BLADES = {
    beam: [beam({ section: { shape: 'rectangle', width, height, material: 'm' }, elements: 40 }), ORIGIN],
    shell: [shell(plate([0.5, 0, 0], [1, width], [48, 1]), { thickness: height }), root],
    solid: [
      solid(box([0, -width / 2, -height / 2], [1, width / 2, height / 2], [48, 1, 1]), {
        formulation: 'enhanced',
      }),
      root,
    ],
  };

  it.each(Object.keys(BLADES))('flaps at Southwell’s frequencies as a %s', (kind) => {
    const [blade, at] = BLADES[kind];
    const model = { materials, bodies: { blade }, supports: { root: { on: 'blade', at } } };
    for (const start of ['as-drawn', 'equilibrium']) {
      const result = run(spinning(model, 2, { speed: SPEED, axis: Z, withGround: true }, { start }));
      expectEach(whirls(result), flapping, 3e-3);
      expect(result.modes.map(({ whirl }) => whirl)).toEqual(['none', 'none']);
    }
  });

  it.each([
    ['displacement', 0.3],
    ['mixed', 0.5],
  ])('stiffens alike as drawn and in equilibrium, as %s rubber', (formulation, poissonRatio) => {
    const model = {
      materials: { m: { type: 'neo-hooke', youngsModulus: 1e8, density: 1000, poissonRatio } },
      bodies: { blade: solid(box([0, -0.05, -0.03], [1, 0.05, 0.03], [8, 1, 1]), { formulation }) },
      supports: { root: { on: 'blade', at: root } },
    };
    const [drawn, settled] = ['as-drawn', 'equilibrium'].map((start) =>
      felt(run(spinning(model, 2, { speed: 10, axis: Z, withGround: true }, { start }))),
    );
    expectEach(drawn, settled, 2e-3);
  });

  it('flaps and lags on an offset hinge as a rigid rod, at Ω²·(1 + 3e/2L) and Ω²·3e/2L, also from rest', () => {
    const model = {
      bodies: { blade: { type: 'rigid', position: [0.6, 0, 0], mass: 12, inertia: [0, 1, 1] } },
      joints: { root: { type: 'universal', between: ['ground', 'blade'], at: [0.1, 0, 0], axes: [Z, Y] } },
    };
    const result = run(spinning(model, 2, { speed: 10, axis: Z, withGround: true, campbell: { steps: 2 } }));
    expectEach(
      felt(result).sort((a, b) => a - b),
      [Math.sqrt(15), Math.sqrt(115)],
      1e-6,
    );
    expect(result.campbell.unstableBands).toEqual([]);
  });

  it('makes waves that run each way round a fan of four, whose flapping has one frequency', () => {
    const section = { massPerLength: 1, axialStiffness: 1e7, bendingStiffness: [1, 100] };
    const tips = [X, Y, [-1, 0, 0], [0, -1, 0]];
    const each = (make) => Object.fromEntries(tips.map((tip, i) => [`b${i}`, make(tip, `b${i}`)]));
    const model = {
      bodies: each((tip) => beam({ path: line(ORIGIN, tip), section, elements: 8 })),
      supports: each((_, on) => ({ on, at: ORIGIN })),
    };
    const { campbell } = run(
      spinning(model, 4, { speed: SPEED, axis: Z, withGround: true, campbell: { steps: 3 } }),
    );
    const expected = [-flapping[0] + SPEED, flapping[0], flapping[0] + SPEED, flapping[0] + 2 * SPEED];
    expectNear(
      whirls(campbell.points.at(-1)).sort((a, b) => a - b),
      expected,
      0.05,
    );
    for (const { modes } of campbell.points.slice(1))
      expect(modes.map(({ waves }) => waves)).toEqual(campbell.points[1].modes.map(({ waves }) => waves));
  });

  it('lags at ω² less Ω² as a planar cable on a driven hinge', () => {
    const blade = cable({ section: { massPerLength: 1, axialStiffness: 1e8, bendingStiffness: 1 } });
    const model = { planar: true, bodies: { blade }, joints: { R: hinge('ground', 'blade', ORIGIN) } };
    const expected = flapping.map((frequency) => Math.sqrt(frequency ** 2 - SPEED ** 2));
    expectEach(felt(run(spinning(driven(model), 2, { speed: SPEED }))), expected, 1e-4);
  });

  it('feels the stretch that Coriolis forces give it, though that mode is far above the basis', () => {
    const blade = cable({ section: { massPerLength: 1, axialStiffness: 2e6, bendingStiffness: 1 } });
    const model = { planar: true, bodies: { blade }, supports: { root: { on: 'blade', at: ORIGIN } } };
    const [few, all] = [1, 70].map(
      (modes) => felt(run(spinning(model, modes, { speed: 40, withGround: true })))[0],
    );
    expectShare(few, all, 2e-5);
  });
});

describe('free bodies that spin', () => {
  it('a ring has Bryan’s travelling waves', () => {
    const [speed, n] = [1, 2];
    const section = { massPerLength: 1, axialStiffness: 1e7, bendingStiffness: 1 };
    const ring = beam({ path: arc(ORIGIN, X, TURN), elements: 96, section });
    const { modes } = run(spinning({ planar: true, bodies: { ring } }, 4, { speed }));
    const share = (n * (n * n - 1)) ** 2 / (n * n + 1);
    const [drift, swing] = [(2 * n * speed) / (n * n + 1), Math.sqrt(share * (1 + speed ** 2 / (n * n + 1)))];
    expect(modes.map(({ waves }) => waves)).toEqual([1, 1, 2, 2]);
    const expected = [0, 0, n * speed - drift - swing, n * speed - drift + swing];
    expectNear(whirls({ modes }), expected, 5e-3);
  });

  const top = (inertia) => ({ bodies: { top: { type: 'rigid', position: ORIGIN, mass: 1, inertia } } });

  it('a disc nutates at its speed times the ratio of its moments', () => {
    const result = run(spinning(top([1, 1, 1.6]), 6, { speed: 10, axis: Z }));
    expectNear(whirls(result), [0, 0, 0, 0, 16], 1e-6);
    expect(result.said).toBe('');
  });

  it('a body tumbles about its middle axis, at the rate of Euler’s equations', () => {
    const { modes, said } = run(spinning(top([2, 3, 4]), 6, { speed: 10, axis: Y }));
    expectShare(Math.max(...modes.map(({ growth }) => growth)), 10 * Math.sqrt(1 / 8), 1e-6);
    expect(said).toMatch(/analysis.spin.speed: is unstable: a disturbance grows e-fold in 0.2828 s/);
  });
});

describe('a governor’s arm', () => {
  const governor = {
    gravity: [0, 0, -10],
    bodies: { arm: { type: 'rigid', position: [0.6, 0, -0.8], mass: 1, inertia: [1e-9, 1e-9, 1e-9] } },
    joints: { pivot: hinge('ground', 'arm', ORIGIN, Y) },
    sensors: { ball: { type: 'position', on: 'arm' } },
  };
  const spin = { speed: 5, axis: Z, withGround: true };

  it('rises to its cone in equilibrium, and swings about that', () => {
    const result = run(
      spinning(governor, 1, { ...spin, campbell: { from: 4, steps: 2 } }, { start: 'equilibrium' }),
    );
    expectShare(result.last.ball[2], -10 / 25, 1e-6);
    expectEach(
      result.campbell.points.flatMap(felt),
      [4, 4.5, 5].map((speed) => Math.sqrt(speed ** 2 - 100 / speed ** 2)),
      1e-6,
    );
  });

  it('does not spin as drawn', () => {
    expect(attempt(spinning(governor, 1, spin)).failure).toEqual({
      path: ['bodies', 'arm'],
      message: expect.stringMatching(/would swing or fly outwards.*"equilibrium"/),
    });
  });
});

describe('Bauchau’s rotor', () => {
  const bandOf = (model, more?) =>
    run(spinning(model, 2, { speed: 60, campbell: { steps: 4 } }, more)).campbell.unstableBands;

  it.each([
    ['spinning freely', bauchauRotor(), 'as-drawn'],
    ['driven', driven(bauchauRotor()), 'as-drawn'],
    ['driven, and bent by its unbalance', driven(bauchauRotor()), 'equilibrium'],
  ])('is unstable from 44.069 to 44.453 rad/s, within 1%, %s', (_, model, start) => {
    const bands = bandOf(model, { start });
    expectEach(
      bands.flatMap(({ from, to }) => [from, to]),
      [44.069, 44.453],
      0.01,
    );
  });

  it('has the edges of a clamped and pinned beam with a point mass, in the ratio of the roots of its stiffnesses', () => {
    const [{ from, to }] = bandOf(driven(bauchauRotor()));
    expectEach([from, to], [44.32, 44.71], 3e-4);
    expectShare(to / from, Math.sqrt(28.7 / 28.2), 2e-5);
  });

  it('would be unstable at 28.9 rad/s on two pins, and at 14.7 with its far end free', () => {
    const rotor = bauchauRotor();
    const { hub } = rotor.joints;
    const supports = { ...rotor.supports, R: { on: 'shaft', at: ORIGIN, fix: ['x', 'y', 'z'] } };
    const pinned = { ...rotor, supports, joints: { hub } };
    const { campbell } = run(spinning(pinned, 2, { speed: 40, axis: X, campbell: { steps: 4 } }));
    expectNear(campbell.unstableBands[0].from, 28.9, 0.05);
    expectNear(bandOf({ ...rotor, supports: {} })[0].from, 14.7, 0.05);
  });

  it('grows in the band at the rate that its modes say, and not beside it', () => {
    const section = { massCenter: [0, 0], bendingStiffness: [25e3, 32e3] };
    const rotor = bauchauRotor(section, 4);
    const [inside, outside] = [44.5, 50].map((speed) => {
      const { bodies } = rotor;
      const angularVelocity = [speed, 0, 0];
      const { sensors } = run({
        ...driven(rotor, `${speed} * t`),
        bodies: { shaft: { ...bodies.shaft, angularVelocity }, disc: { ...bodies.disc, angularVelocity } },
        loads: { knock: { type: 'force', on: 'disc', vector: [0, 't < 0.02 ? 1e-3 : 0', 0] } },
        analysis: dynamic('energy-momentum', 0.001, 3, { outputStep: 0.5 }),
      });
      const [before, after] = [4, 6].map((row) => Math.hypot(...sensors.middle[row]));
      const { modes } = run(spinning(driven(rotor), 2, { speed }));
      return {
        measured: Math.log(after / before),
        after,
        predicted: Math.max(...modes.map(({ growth }) => growth)),
      };
    });
    expectShare(inside.measured, inside.predicted, 0.01);
    expect(outside.predicted).toBe(0);
    expect(outside.after).toBeLessThan(1e-3 * inside.after);
  });

  it('says that its damping is left out, past the critical speed', () => {
    const rotor = bauchauRotor();
    const damped = { ...rotor, bodies: { ...rotor.bodies, shaft: { ...rotor.bodies.shaft, damping: 1e-4 } } };
    const [below, above] = [30, 60].map((speed) => run(spinning(damped, 2, { speed })).said);
    expect([below, above]).toEqual([
      '',
      expect.stringMatching(/^bodies.shaft: is damped, and the modes leave that out/),
    ]);
  });

  it('would press on its far bearing with 34 N under gravity', () => {
    const { last } = run({
      ...driven(bauchauRotor(), 0 as never),
      gravity: [0, 0, -9.81],
      sensors: { T: { type: 'reaction', of: 'T' } },
      analysis: { type: 'static', steps: 1 },
    });
    expectNear(last.T[2], 34, 0.5);
  });

  it('reaches 62 rad/s by 0.93 s without friction or unbalance', () => {
    const torque = {
      type: 'torque',
      on: 'shaft',
      at: ORIGIN,
      vector: ['0.825 * (1 - cos(2 * pi * t))', 0, 0],
    };
    const { last, angularMomentum } = run({
      ...bauchauRotor({ massCenter: [0, 0] }, 4),
      loads: { torque },
      sensors: { spin: { type: 'angularVelocity', on: 'disc' } },
      analysis: dynamic('energy-momentum', 0.002, 0.93),
    });
    expectNear(angularMomentum.at(-1)[0], 0.823, 5e-4);
    expectNear(last.spin[0], 62, 0.1);
  });
});

describe('a spin is refused', () => {
  const rotor = bauchauRotor();
  const joined = (joint) => ({ joints: { ...rotor.joints, odd: joint } });
  const spring = (from) => ({ type: 'spring', between: ['ground', 'disc'], from, to: MIDDLE, stiffness: 1 });
  const flap = { bodies: { ...rotor.bodies, flap: block(END) } };

  it.each([
    [{ supports: { T: { on: 'shaft', at: END, fix: ['z'] } } }, /supports.T.fix: holds one direction across/],
    [
      { supports: { T: { on: 'shaft', at: END, fix: ['y', 'z', 'ry'] } } },
      /supports.T.fix: holds one direction/,
    ],
    [
      { supports: { T: { on: 'disc', at: [3, 0.1, 0], fix: ['y', 'z'] } } },
      /supports.T: holds on to the ground 0.1 m from/,
    ],
    [
      { supports: { T: { on: 'shaft', at: END, displacement: { y: 0.01 } } } },
      /T.displacement.y: moves the body off/,
    ],
    [joined(hinge('ground', 'shaft', END, Y)), /joints.odd.axis: is not that of the spin/],
    [
      joined({ type: 'universal', between: ['ground', 'shaft'], at: END, axes: [Y, Z] }),
      /joints.odd: is a cross/,
    ],
    [
      joined(hinge('ground', 'shaft', END, X, { spring: { stiffness: 1 } })),
      /joints.odd.spring: would wind up/,
    ],
    [
      { ...flap, ...joined(hinge('shaft', 'flap', END, X, { drive: '3 * t' })) },
      /joints.odd.drive: moves at t = 0/,
    ],
    [
      { loads: { bearing: spring([3, 1, 0]) } },
      /loads.bearing: holds on to the ground 1 m.*both ends at one point/,
    ],
    [{ gravity: [0, 0, -10] }, /gravity: is not along the axis/],
    [
      { loads: { push: { type: 'force', on: 'disc', vector: Y } } },
      /loads.push.vector: is not along the axis/,
    ],
    [{ joints: { hub: rotor.joints.hub } }, /analysis.spin.axis: is needed/],
  ])('for %j', (change, message) => {
    expect(refusal(spinning({ ...rotor, ...change }, 2, { speed: 10 }, { start: 'equilibrium' }))).toMatch(
      message,
    );
  });

  it('out of the plane of a planar model, and over a range that falls', () => {
    const planar = { planar: true, bodies: { b: cable({ path: line(ORIGIN, X) }) } };
    expect(refusal(spinning(planar, 2, { speed: 1, axis: X }))).toMatch(
      /spin.axis: would turn the model out/,
    );
    expect(refusal(spinning(rotor, 2, { speed: 1, campbell: { from: 2 } }))).toMatch(
      /spin.speed: must be more than/,
    );
  });

  it('but not for a spring on the axis, which is a round bearing, nor for gravity as drawn', () => {
    const model = {
      gravity: [0, 0, -10],
      bodies: { disc: { type: 'rigid', position: MIDDLE, mass: 0.25, inertia: [1, 1, 1] } },
      joints: { face: { type: 'planar', between: ['ground', 'disc'], at: MIDDLE, axis: X } },
      loads: { bearing: spring(MIDDLE) },
    };
    expectEach(whirls(run(spinning(model, 2, { speed: 7, axis: X }))).sort(), [-2, 2], 1e-6);
  });
});

describe('the eigenpairs of a matrix without symmetry', () => {
  const random = randomNumbers(7);
  it.each([
    ['of random numbers', Array.from({ length: 30 }, () => Array.from({ length: 30 }, random))],
    ['that shifts in a cycle', [0, 1, 2, 3].map((i) => [0, 1, 2, 3].map((j) => Number(j === (i + 1) % 4)))],
    ['of one Jordan block', [0, 1, 2].map((i) => [0, 1, 2].map((j) => Number(j === i - 1)))],
  ])('%s meet their equation and its trace', (_, matrix) => {
    const pairs = complexEigenpairs(matrix.map((row) => Float64Array.from(row)));
    const product = (x) => matrix.map((row) => row.reduce((sum, entry, j) => sum + entry * x[j], 0));
    for (const { re, im, vector: x } of pairs) {
      const size = Math.hypot(...x.re, ...x.im);
      expectNear(
        product(x.re),
        Array.from(x.re, (part, j) => re * part - im * x.im[j]),
        1e-12 * size,
      );
      expectNear(
        product(x.im),
        Array.from(x.im, (part, j) => re * part + im * x.re[j]),
        1e-12 * size,
      );
    }
    const trace = matrix.reduce((sum, row, i) => sum + row[i], 0);
    expectNear(
      pairs.reduce((sum, { re }) => sum + re, 0),
      trace,
      1e-12,
    );
  });
});
