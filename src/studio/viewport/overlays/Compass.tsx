import type { JSX } from 'react';
import { Quaternion, Vector3 } from 'three';
import { INKS } from '../../plots/figure.js';
import { useTheme } from '../../shell/theme.js';
import { formatLength } from '../../widgets/format.js';
import { useCameraReport } from '../store.js';

const AXES = [
  ['x', 'red'],
  ['y', 'green'],
  ['z', 'blue'],
] as const;
const ARM = 20;

/** The world axes as the camera sees them, in the colours of the plots, and the size of a grid cell. */
export function Compass(): JSX.Element {
  const { turn, spacing, pixelsPerMetre } = useCameraReport();
  const inks = INKS[useTheme((state) => state.theme)];
  const toCamera = new Quaternion(...turn).invert();
  return (
    <div className="compass">
      <svg viewBox="-34 -34 68 68" width={68} height={68} aria-hidden>
        {AXES.map(([name, ink], axis) => {
          const { x, y } = new Vector3().setComponent(axis, ARM).applyQuaternion(toCamera);
          const reach = 1 + 8 / Math.hypot(x, y);
          return (
            Math.hypot(x, y) > 2 && (
              <g key={name} fill={inks[ink]}>
                <line x2={x} y2={-y} stroke={inks[ink]} />
                <text x={reach * x} y={-reach * y}>
                  {name}
                </text>
              </g>
            )
          );
        })}
      </svg>
      {pixelsPerMetre > 0 && (
        <div className="ruler" style={{ width: spacing * pixelsPerMetre }}>
          {formatLength(spacing)}
        </div>
      )}
    </div>
  );
}
