import type { CameraPose } from '../../../formats/link-view.js';

/** The camera's pose as plain data. The rig keeps `current`, and takes up `wanted` with the next picture. */
export const cameraPose: { current?: CameraPose; wanted?: CameraPose } = {};
