import type { Family } from './benchmark.js';
import { beams } from './families/beams.js';
import { buckling } from './families/buckling.js';
import { cables } from './families/cables.js';
import { contact } from './families/contact.js';
import { flexibleMotion } from './families/flexible-motion.js';
import { heat } from './families/heat.js';
import { integrators } from './families/integrators.js';
import { linearShells } from './families/linear-shells.js';
import { nonlinearShells } from './families/nonlinear-shells.js';
import { reducedBodies } from './families/reduced-bodies.js';
import { rigidBodies } from './families/rigid-bodies.js';
import { snapThrough } from './families/snap-through.js';
import { solids } from './families/solids.js';
import { vibration } from './families/vibration.js';

/** In the order of docs/verification.md. */
export const FAMILIES: Family[] = [
  rigidBodies,
  cables,
  beams,
  linearShells,
  nonlinearShells,
  buckling,
  snapThrough,
  vibration,
  solids,
  heat,
  flexibleMotion,
  reducedBodies,
  contact,
  integrators,
];
