import {
  Anchor,
  Box,
  CircleDot,
  Cylinder,
  Fan,
  Gauge,
  Globe,
  MousePointer2,
  MoveDownRight,
  Weight,
  type LucideIcon,
} from 'lucide-react';
import { Fragment, type JSX } from 'react';
import { CommandButton } from '../widgets/CommandButton.js';
import { Touching, drawn } from '../widgets/icons.js';
import { TOOL_COMMANDS, type ToolName } from './commands.js';
import { arm, useTools } from './store.js';

/** One button. It arms the first of its tools, and the bar offers the others. */
type Family = [icon: LucideIcon, ...tools: ToolName[]];

const SHELVES: Family[][] = [
  [
    [drawn('bar', 'M3.5 15.5l12-12a3.5 3.5 0 0 1 5 5l-12 12a3.5 3.5 0 0 1-5-5zM6 18h.01M18 6h.01'), 'link'],
    [drawn('beam', 'M3 4v14M3 8c8 0 14 2 19 7l-3 3c-4-4-9-6-16-6'), 'beam', 'polyline', 'spline'],
    [drawn('rope', 'M3 5c2 19 16 19 18 0M2 5h2M20 5h2'), 'rope', 'cable'],
    [
      drawn('sheet', 'M2 15c4-1 6-4 8-10l12 4c-2 6-4 9-8 10zM8 17c4-1 6-4 8-10'),
      'plate',
      'disc',
      'tube',
      'cone',
      'cap',
    ],
    [
      drawn('solid', 'M3 8l5-5h13v13l-5 5H3zM3 8h13v13M16 8l5-5M9.5 21V8l5-5M3 14.5h13l5-5'),
      'solidBox',
      'solidCylinder',
      'solidTube',
      'solidBall',
      'torus',
      'lBlock',
    ],
    [Weight, 'mass'],
    [Box, 'box'],
    [Globe, 'sphere'],
    [Cylinder, 'cylinder', 'capsule'],
    [drawn('floor', 'M2 12h20M7 12l-4 6M14 12l-4 6M21 12l-4 6'), 'floor', 'wall'],
  ],
  [
    [
      CircleDot,
      'revolute',
      'spherical',
      'fixed',
      'prismatic',
      'cylindrical',
      'planar',
      'universal',
      'distance',
      'sliding',
      'seam',
      'tie',
    ],
    [
      drawn(
        'interface',
        'M7 17a5 5 0 1 1 3.5-8.5L19 9.5a2.5 2.5 0 0 1 0 5l-8.5 1A5 5 0 0 1 7 17zM7 12h.01M19 12h.01',
      ),
      'interface',
    ],
    [Fan, 'motor', 'winch'],
    [Anchor, 'pin', 'clamp'],
    [MoveDownRight, 'force', 'torque', 'pressure', 'temperature', 'heatFlux'],
    [drawn('coil', 'M1 12h3l2-6 4 12 4-12 4 12 2-6h3'), 'spring'],
    [Touching, 'contact'],
    [Gauge, 'sensor'],
  ],
];

export const familyOf = (tool: ToolName): ToolName[] =>
  SHELVES.flat()
    .map(([, ...tools]) => tools)
    .find((tools) => tools.includes(tool)) ?? [tool];

const SELECT = { label: 'Select and move', icon: MousePointer2, key: 'Escape', run: () => arm(undefined) };

export function Palette(): JSX.Element {
  const armed = useTools((state) => state.tool);
  return (
    <div className="overlay tool-palette" role="group" aria-label="Build">
      <CommandButton command={SELECT} pressed={!armed} />
      {SHELVES.map((shelf, index) => (
        <Fragment key={index}>
          <span className="divider" />
          {shelf.map(([icon, ...tools]) => (
            <CommandButton
              key={tools[0]}
              command={{ ...TOOL_COMMANDS[tools[0]], icon }}
              pressed={armed !== undefined && tools.includes(armed)}
            />
          ))}
        </Fragment>
      ))}
    </div>
  );
}
