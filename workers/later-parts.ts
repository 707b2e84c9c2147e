// What the page's solver loads only when a model first needs it. `scripts/stand-ins.ts` reads this list.
export { ArcLength } from '../src/engine/analyses/arc-length.js';
export { Buckling } from '../src/engine/analyses/buckling.js';
export { Modal } from '../src/engine/analyses/modal.js';
export { Contacts } from '../src/engine/contact/contacts.js';
export { addBeam } from '../src/engine/elements/beam/beam.js';
export { addReducedBody } from '../src/engine/elements/reduced/reduced.js';
export { addShell } from '../src/engine/elements/shell/shell.js';
export { addSolid } from '../src/engine/elements/solid/solid.js';
export { addSeam } from '../src/engine/joints/seam.js';
export { addPressure } from '../src/engine/loads/pressure.js';
export { addThermalLoad, heatOf } from '../src/engine/loads/thermal.js';
export { bricksOf, redivided } from '../src/model/geometry/bricks.js';
export { cellsOfShell, surfaceInFile } from '../src/model/geometry/file-surface.js';
export { hullInFile } from '../src/model/geometry/hull.js';
export { surfaceOf } from '../src/model/geometry/surface.js';
export { solidInFile, volumeOf } from '../src/model/geometry/volume.js';
export { Reducing, reductionFileOf } from './reducing.js';
export { reductionFiles } from './reduction-files.js';
