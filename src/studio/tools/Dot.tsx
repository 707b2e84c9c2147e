import type { JSX } from 'react';
import type { Pixel } from './lens.js';

export function Dot({ at, ...grip }: { at: Pixel } & JSX.IntrinsicElements['g']): JSX.Element {
  return (
    <g {...grip} transform={`translate(${at.join(' ')})`}>
      <circle className="reach" r={4} />
      <circle className="dot" r={4.5} />
    </g>
  );
}
