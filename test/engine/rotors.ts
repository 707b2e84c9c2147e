import { ORIGIN, X, hinge, line } from '../helpers.js';

export const [MIDDLE, END] = [
  [3, 0, 0],
  [6, 0, 0],
];

/** The shaft of Bauchau and Ju. They give no EA and no rotary inertia: these are the thin tube's. */
export const SHAFT = {
  massPerLength: 0.848,
  axialStiffness: 2.3e7,
  bendingStiffness: [28.2e3, 28.7e3],
  torsionalStiffness: 22.1e3,
  rotaryInertia: (0.848 * 0.05 ** 2) / 2,
  massCenter: [0.001, 0],
};

/** Their rotor on ideal bearings: a hinge at R, and at T a pin that may slide along the shaft. */
export const bauchauRotor = (section = {}, elements = 8) => ({
  bodies: {
    shaft: { type: 'beam', path: line(ORIGIN, END), elements, section: { ...SHAFT, ...section } },
    disc: {
      type: 'rigid',
      position: MIDDLE,
      mass: 5,
      shape: { type: 'cylinder', radius: 0.015, length: 0.005, axis: X },
    },
  },
  supports: { T: { on: 'shaft', at: END, fix: ['y', 'z'] } },
  joints: {
    R: hinge('ground', 'shaft', ORIGIN, X),
    hub: { type: 'fixed', between: ['shaft', 'disc'], at: MIDDLE },
  },
  sensors: { middle: { type: 'displacement', on: 'shaft', at: MIDDLE } },
});
