import { referenceCell } from '../../model/geometry/cells.js';
import type { Path } from '../../model/problems.js';
import { meanTemperatureOf } from '../elements/solid/conduction.js';
import { cornersOf } from '../elements/solid/mesh.js';
import type { ElementKind } from '../kernel/element.js';
import { minus, negate, over, plus, product, square, times } from '../kernel/scalar.js';
import type { Blueprint } from '../system/blueprint.js';
import type { Interface, Side, Site } from './interface.js';
import { nodalTractions } from './tractions.js';

/** In the matrix alone, tied temperatures differ by this share of what free ones would. */
const GIVE = 1e-7;

/** One temperature's part in a tie. The multiplier is the heat that has crossed so far, or in a steady state its flow. */
const shareKind = (isTransient: boolean): ElementKind => ({
  key: `tied temperature ${isTransient}`,
  nodeCount: 0,
  scalarCount: 2,
  parameters: ['weight', 'reference', 'common', 'capacity', 'conductance'],
  symmetric: false,
  viscous: false,
  describe(element) {
    const [excess, total] = element.scalars.map(({ value }) => value);
    const [weight, common, flow] = ['weight', 'common', 'conductance'].map((name) => element.parameter(name));
    const absolute = plus(element.parameter('reference'), excess);
    const mean = isTransient ? meanTemperatureOf(element, absolute) : absolute;
    const scale = isTransient ? plus(element.parameter('capacity'), times(element.elapsed, flow)) : flow;
    element.demand(excess, product(-1, weight, minus(total, element.before(total))));
    element.demand(total, negate(times(weight, over(times(common, minus(mean, common)), mean))));
    if (element.isForTangent) element.demand(total, over(product(-GIVE, square(weight), total), scale));
  },
});

/**
 * Ties the temperatures, as in Hesch and Betsch's thermoelastic domain decomposition. It is 1/θ that is tied, at the mean
 * over a step that conduction uses. So what crosses takes its entropy along, and the tie makes none.
 */
export function tieHeat(blueprint: Blueprint, item: Path, where: Interface, taken: Set<number>): void {
  const { slave, master } = where;
  const [own, other] = [slave.body.heat, master.body.heat];
  if (!own || !other || own.mode === 'given') return;
  const kind = shareKind(own.mode === 'transient');
  const isTaken = (node: number): boolean => taken.has(slave.mesh.temperatures.get(node)!);
  const tractions = nodalTractions(where, isTaken, true);
  for (const [node, traction] of tractions) {
    taken.add(slave.mesh.temperatures.get(node)!);
    const size = [...traction].reduce((sum, [{ weight }, value]) => sum + weight * Math.abs(value), 0);
    blueprint.startBlock(item);
    const total = blueprint.addScalar(0, { length: 0, inertia: 0, field: 'multiplier' });
    const enter = (
      { faces, mesh, body }: Side,
      sign: number,
      siteOf: (point: Interface['points'][number]) => Site,
    ): void => {
      const weights = new Map<number, number>();
      for (const [point, value] of traction) {
        const { face, at } = siteOf(point);
        const { values } = referenceCell(referenceCell(faces[face].kind).linear).shapeAt(at);
        cornersOf(faces[face]).forEach((corner, i) =>
          weights.set(corner, (weights.get(corner) ?? 0) + (sign * point.weight * value * values[i]) / size),
        );
      }
      const { reference } = body.heat!;
      for (const [corner, weight] of weights) {
        const parameters = {
          weight,
          reference,
          common: own.reference,
          capacity: own.capacity,
          conductance: own.conductance,
        };
        blueprint.addElement(kind, {
          nodes: [],
          scalars: [mesh.temperatures.get(corner)!, total],
          parameters,
          item,
        });
      }
    };
    enter(slave, 1, (point) => point.slave);
    enter(master, -1, (point) => point.master);
  }
}
