import type { Path } from '../../model/problems.js';
import type { Joint } from '../../model/schema/joints.js';
import { apply, minus, over, plus, times } from '../kernel/scalar.js';
import { storeSquares } from '../kernel/squares.js';
import { dot } from '../kernel/vector.js';
import { Attachment } from '../loads/attachment.js';
import type { Blueprint } from '../system/blueprint.js';
import type { Carried } from '../system/carried.js';
import type { Pose } from './latch.js';
import type { Dial } from './pairing.js';

/** W = ½ k (φ − φ₀)². Directions give φ only within half a turn, so it is measured from where the last step left it. */
export function addTorsionSpring(
  blueprint: Blueprint,
  item: Path,
  { stiffness, damping, restAngle }: NonNullable<Extract<Joint, { type: 'revolute' }>['spring']>,
  dialAt: (q: Pose) => Dial,
): void {
  const vectorsAt = (q: Pose): Carried[] => {
    const { zero, quarter, pointer } = dialAt(q);
    return [zero, quarter, pointer];
  };
  const attachment = new Attachment(vectorsAt(undefined));
  const parametersAt = (q: Pose): Record<string, number> => ({
    ...attachment.parametersFor(vectorsAt(q)),
    last: 0,
  });
  const viscous = damping > 0 && !blueprint.isStatic;
  const parameters = {
    ...parametersAt(blueprint.positions),
    stiffness,
    damping,
    rest: dialAt(undefined).sense * restAngle,
  };
  blueprint.addElement(
    {
      key: `torsion spring ${attachment.key} ${viscous}`,
      nodeCount: attachment.nodes.length,
      parameters: Object.keys(parameters),
      symmetric: true,
      viscous,
      remembers: true,
      describe(element) {
        const [u, w, hand] = [0, 1, 2].map((i) => attachment.vector(element, i).value);
        const [x, y, last] = [dot(u, hand), dot(w, hand), element.parameter('last')];
        const [cosine, sine] = [apply('cos', last), apply('sin', last)];
        const [along, across] = [
          plus(times(cosine, x), times(sine, y)),
          minus(times(cosine, y), times(sine, x)),
        ];
        const turn = times(2, apply('atan', over(across, plus(apply('hypot', x, y), along))));
        element.advance('last', turn);
        storeSquares(
          element,
          element.parameter('stiffness'),
          [plus(turn, minus(last, element.parameter('rest')))],
          false,
        );
        if (!viscous) return;
        const [speed] = element.ratesOf([turn]);
        element.dissipate(speed, times(element.parameter('damping'), speed));
      },
    },
    { nodes: attachment.nodes, parameters, item, parametersAt },
  );
}
