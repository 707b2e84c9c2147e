import { useDocument } from '../document/store.js';
import { withActions } from '../editing/commands.js';
import type { Command } from '../shell/command.js';
import { arm, backOut, useTools } from './store.js';

/** Each tool's label and key. What it does loads after the first picture. */
const TOOL_LABELS = {
  link: ['Draw a rigid link', 'k'],
  beam: ['Draw a flexible beam', 'i'],
  polyline: ['Draw a beam with corners', 'Shift+i'],
  spline: ['Draw a curved beam'],
  cable: ['Draw a stiff cable'],
  rope: ['Draw a rope', 'u'],
  mass: ['Add a point mass', 'm'],
  box: ['Draw a box', 'b'],
  sphere: ['Draw a sphere', 'o'],
  cylinder: ['Draw a cylinder', 'y'],
  capsule: ['Draw a capsule', 'Shift+y'],
  floor: ['Add a floor', 'Shift+u'],
  wall: ['Add a wall'],
  plate: ['Draw a plate', 'w'],
  disc: ['Draw a disc'],
  tube: ['Draw a cylindrical shell', 'Shift+w'],
  cone: ['Draw a cone'],
  cap: ['Draw a sphere cap'],
  solidBox: ['Draw a solid box', 'Shift+b'],
  solidCylinder: ['Draw a solid cylinder'],
  solidTube: ['Draw a thick tube'],
  solidBall: ['Draw a solid ball'],
  torus: ['Draw a solid torus'],
  lBlock: ['Draw a solid L-block'],
  revolute: ['Add a hinge', 'h'],
  spherical: ['Add a ball joint'],
  fixed: ['Add a weld'],
  prismatic: ['Add a prismatic joint'],
  cylindrical: ['Add a cylindrical joint'],
  planar: ['Add a planar joint'],
  universal: ['Add a universal joint'],
  distance: ['Add a distance joint'],
  sliding: ['Add a joint that slides along a rope or a beam'],
  winch: ['Add a winch'],
  tie: ['Tie two solids together'],
  seam: ['Add a seam', 'Shift+h'],
  interface: ['Pick the interfaces of a reduced body', 'Shift+r'],
  motor: ['Add a motor', 'Shift+m'],
  pin: ['Add a pin support', 'a'],
  clamp: ['Add a clamp', 'Shift+a'],
  force: ['Add a force', 'Shift+f'],
  torque: ['Add a torque', 'Shift+t'],
  pressure: ['Add a pressure', 'Shift+p'],
  temperature: ['Hold at a temperature'],
  heatFlux: ['Add a heat flux'],
  spring: ['Add a spring', 'z'],
  contact: ['Add a contact', 'Shift+o'],
  sensor: ['Add a sensor', 'q'],
  repick: ['Pick the place of the selected item'],
  rebox: ['Drag a box as the place of the selected item'],
} satisfies Record<string, [label: string, key?: string]>;

export type ToolName = keyof typeof TOOL_LABELS;

const hasDocument = (): boolean => useDocument.getState().document !== undefined;

export const TOOL_COMMANDS = Object.fromEntries(
  Object.entries(TOOL_LABELS).map(([tool, [label, key]]): [string, Command] => [
    tool,
    { label, key, when: hasDocument, run: () => arm(tool as ToolName) },
  ]),
) as Record<ToolName, Command>;

export const BUILD_COMMANDS = {
  ...TOOL_COMMANDS,
  touchEverything: {
    label: 'Let everything touch',
    when: hasDocument,
    run: withActions((actions) => actions.touchEverything()),
  },
  backOut: {
    label: 'Put the tool down',
    key: 'Escape',
    when: () => useTools.getState().tool !== undefined,
    run: backOut,
  },
} satisfies Record<string, Command>;
