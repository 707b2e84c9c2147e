import { useMemo, type JSX } from 'react';
import { dot } from '../../model/vector.js';
import type { Drawing } from './drawing.js';
import type { Figure } from './figures.js';
import { highlightsOf } from './highlights.js';
import type { Lens } from './lens.js';
import { sketchOfPlane } from './planes.js';
import { boxEdges } from './segments.js';
import type { Facet } from './skin.js';
import type { Placed } from './surroundings.js';

/** Of a finer mesh only the borders are drawn, which keeps the pointer quick. */
const MOST_FACETS = 5000;

/** All wind the same way on screen, so that those behind one another do not cancel. */
const facetPath = (facets: readonly Facet[], lens: Lens): string =>
  lens.path(
    (facets.length > MOST_FACETS ? [] : facets).map(({ corners, normal }) => {
      const ring = [...corners, corners[0]];
      return dot(normal, lens.sight) < 0 ? ring.reverse() : ring;
    }),
  );

/** A body that the solver has not drawn. */
export function Sketch({
  figure,
  lens,
  className,
}: {
  figure: Figure;
  lens: Lens;
  className: string;
}): JSX.Element {
  const { skin, crust, centre } = figure;
  const edges = figure.normal ? sketchOfPlane(centre, figure.normal, lens) : figure.edges;
  const isInSight = ({ normal }: Facet): boolean => !crust || crust.isPlane || dot(normal, lens.sight) > 0;
  return (
    <g className={className}>
      {skin && <path className="cells" d={facetPath(skin.facets.filter(isInSight), lens)} />}
      <path className={skin || figure.type === 'rigid' ? undefined : 'rod'} d={lens.path(edges)} />
      {!skin && !edges.length && <path className="speck" d={lens.path([[centre, centre]])} />}
    </g>
  );
}

interface Props extends Placed {
  drawing: Drawing;
  lens: Lens;
  className?: string;
}

/** What a place holds of the bodies that it is on. */
export function RegionMark({
  drawing,
  lens,
  bodies: [a, b],
  at,
  isSeam,
  className = '',
}: Props): JSX.Element {
  const highlights = useMemo(
    () => highlightsOf(drawing, { bodies: [a, b], at, isSeam }),
    [drawing, a, b, at, isSeam],
  );
  return (
    <g
      className={`region ${className}`}
      data-region={!at ? 'whole' : Array.isArray(at) ? 'point' : Object.keys(at)[0]}
    >
      {at && 'box' in at && <path className="ghost" d={lens.path(boxEdges(...at.box))} />}
      <path
        className="area"
        d={facetPath(
          highlights.flatMap(({ facets }) => facets),
          lens,
        )}
      />
      <path className="band" d={lens.path(highlights.flatMap(({ lines }) => lines))} />
    </g>
  );
}
