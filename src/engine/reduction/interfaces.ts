import { LIMITS } from '../../model/limits.js';
import { forEachReporting, refuse, type Path } from '../../model/problems.js';
import type { Place } from '../../model/schema/place.js';
import { interfacesOf } from '../../model/schema/reduced.js';
import type { Component } from './component.js';
import { MeanMotion } from './mean-motion.js';

export interface Boundary {
  name: string;
  at: Place;
  isRigid: boolean;
  mean: MeanMotion;
  /** One for each node of the mesh. */
  blocks: Set<number>;
}

export const blocksAt = ({ body, blueprint }: Component, place: Place | undefined, path: Path): Set<number> =>
  new Set(
    body.holds(place, path).flatMap(({ base }) => base.parts.map(({ node }) => blueprint.blockOf[node])),
  );

/** @throws ModelError for an interface that is empty, collinear or overlaps another. */
export function boundariesOf(component: Component): Boundary[] {
  const { entry, item, body, blueprint } = component;
  const { reduction } = entry;
  const given = Object.entries(interfacesOf(reduction));
  const [path, each] = [[...item, 'reduction', 'interfaces'], blueprint.planar ? 3 : 6];
  if (reduction.type === 'guyan' && given.length < 2)
    refuse(
      path,
      'Guyan’s condensation needs two at least, or the body cannot deform. Add one, or use "craig-bampton".',
    );
  const count = each * Math.max(given.length - 1, 0) + ('modes' in reduction ? reduction.modes : 0);
  if (!count)
    refuse(
      [...item, 'reduction', 'modes'],
      'is 0, which with fewer than two interfaces leaves the body rigid. Give it modes.',
    );
  if (count > LIMITS.reducedModes)
    refuse(
      path,
      `with the modes they make ${count} shapes, past the limit of ${LIMITS.reducedModes}. Use fewer of either.`,
    );

  const found: Boundary[] = [];
  forEachReporting(given, ([name, { at, coupling }]) => {
    const own = [...path, name, 'at'];
    const mean = new MeanMotion(component, body.spread(at, own));
    const blocks = blocksAt(component, at, own);
    if (mean.isDegenerate) {
      const isPoint = blueprint.planar || body.spread(at, own).length < 2;
      refuse(
        own,
        `${isPoint ? 'holds a single point' : `its ${blocks.size} nodes are collinear`}, so it cannot pass on every moment. ` +
          `Choose ${blueprint.planar || body.sheet ? 'an edge' : 'a face'}, a bore or a box.`,
      );
    }
    for (const other of found) {
      const shared = [...blocks].filter((block) => other.blocks.has(block)).length;
      if (shared)
        refuse(
          own,
          `overlaps the interface "${other.name}" in ${shared} ${shared > 1 ? 'nodes' : 'node'}. Make one of them smaller, or use one for both.`,
        );
    }
    found.push({ name, at, isRigid: coupling === 'rigid', mean, blocks });
  });
  return found;
}
