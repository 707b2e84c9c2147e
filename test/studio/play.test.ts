import { expect, it } from 'vitest';
import { playProblem, withPlaySwitched } from '../../src/studio/document/play.js';
import { DOWN, ORIGIN, Z, block, dynamic, hinge, largest, run } from '../helpers.js';

const PROPORTIONS = { size: 0.4, mass: 1 };
const pendulum = (j, sensors = {}) => ({
  format: 1,
  gravity: DOWN,
  bodies: { arm: block([0.2, 0, 0]) },
  joints: { j },
  sensors: { tip: { type: 'position', on: 'arm' }, ...sensors },
  analysis: dynamic('energy-momentum', 1e-3, 0.2),
});
const switched = (document, earlier?) => withPlaySwitched(document, 'j', PROPORTIONS, earlier);
const friction = { coefficient: 0.2, radius: '8 mm', frictionLaw: { type: 'dahl' } };

it.each([
  ['hinge', hinge('ground', 'arm', ORIGIN)],
  ['hinge with friction', hinge('ground', 'arm', ORIGIN, Z, { friction })],
  ['ball joint', { type: 'spherical', between: ['ground', 'arm'], at: ORIGIN, notes: 'Worn' }],
])('gives a %s play that changes its swing little, and takes it away again', (_, joint) => {
  const ideal = pendulum(joint);
  const [before, after] = [ideal, switched(ideal)].map((model) => run(model));
  expect(largest(after.journals.j.map(([x, y]) => Math.hypot(x, y))) / 4e-4).toBeCloseTo(1, 0.7);
  expect(Math.abs(after.last.tip[1] - before.last.tip[1])).toBeLessThan(2e-3);
  expect(switched(switched(ideal))).toEqual(ideal);
});

it('brings back the play that a joint had, and keeps its sensors reading in between', () => {
  const own = { ...switched(pendulum(hinge('ground', 'arm', ORIGIN))).joints.j, clearance: '2 mm' };
  const ideal = switched(pendulum(own, { force: { type: 'normalForce', of: 'j' } }));
  expect(run(ideal).last.force.length).toBe(3);
  expect(switched(ideal, own).joints.j).toEqual(own);
});

it('says why a driven hinge cannot have play', () =>
  expect(playProblem(hinge('ground', 'arm', ORIGIN, Z, { drive: 't' }))).toMatch(/has no drive/));
