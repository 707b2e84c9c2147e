import { curveOf } from '../../model/geometry/curve.js';
import { LIMITS } from '../../model/limits.js';
import { moduliOf } from '../../model/schema/materials.js';
import {
  AXES,
  boundsOf,
  cross,
  distance,
  dot,
  norm,
  scale,
  subtract,
  unit,
  type Vec3,
} from '../../model/vector.js';
import { DAMPING, PLASTIC_MODULUS, RETARDATION, inMillimetres, withPlastic } from './defaults.js';
import { mapVector, tidy, tidyDirection, toDigits } from './rounding.js';
import { between } from './segments.js';
import { added, type Made, type Stroke, type Tool } from './tool.js';

const ALUMINIUM = '2700 kg/m^3';
const WOOD = '700 kg/m^3';

const middleOf = ({ from, to }: Stroke): Vec3 => tidy(between(from, to, 0.5), distance(from, to) / 10);
export const radiusOf = ({ from, to }: Stroke): number => toDigits(distance(from, to), 6);

function link(stroke: Stroke): Made {
  const { drawing, from, to, normal, cell } = stroke;
  const length = distance(from, to);
  const along = unit(subtract(to, from));
  const hinge = cross(AXES[0], along);
  const degrees = (Math.atan2(norm(hinge), dot(AXES[0], along)) * 180) / Math.PI;
  const [x, y, z] = scale(norm(hinge) > 1e-9 ? unit(hinge) : AXES[2], degrees).map((part) =>
    Math.abs(part) < 1e-9 ? 0 : `${toDigits(part, 8)} deg`,
  );
  const width = toDigits(Math.min(cell / 5, length / 4), 2);
  return added(drawing.document, 'bodies', 'link', {
    type: 'rigid',
    position: middleOf(stroke),
    ...(degrees > 0 && { rotation: [x, y, z] }),
    shape: {
      type: 'box',
      size: [toDigits(length, 7), normal === 1 ? width / 2 : width, normal === 2 ? width / 2 : width],
    },
    density: ALUMINIUM,
  });
}

/** A rod is this many times as long as its radius. */
const SLENDERNESS = 80;

/** The most that an element of a curved beam is to turn, in rad, and the most elements spent on that. */
const [TURN, MOST_ELEMENTS] = [0.4, 400];

function elementsToFollow(points: Vec3[]): number {
  const { length, tangent } = curveOf({ type: 'spline', points }, []);
  const tangents = Array.from({ length: MOST_ELEMENTS + 1 }, (_, i) => tangent((length * i) / MOST_ELEMENTS));
  const sharpest = Math.max(...tangents.slice(1).map((next, i) => distance(next, tangents[i])));
  return Math.ceil(MOST_ELEMENTS * Math.min(1, sharpest / TURN));
}

const beam =
  (type: 'line' | 'polyline' | 'spline'): Tool['make'] =>
  ({ drawing, picks, from, to }) => {
    const points = picks.map(({ point }) => point);
    const legs = points.length - 1;
    if (points.length > LIMITS.pathPoints) return `A path has at most ${LIMITS.pathPoints} points.`;
    return added(withPlastic(drawing), 'bodies', 'beam', {
      type: 'beam',
      path: type === 'line' ? { type, from, to } : { type, points },
      elements: Math.max(16, 8 * legs, type === 'spline' ? elementsToFollow(points) : 0),
      section: {
        shape: 'circle',
        radius: inMillimetres(distance(...boundsOf(points)) / SLENDERNESS),
        material: 'plastic',
      },
      damping: DAMPING,
    });
  };

function cable({ drawing, from, to }: Stroke): Made {
  const radius = toDigits(distance(from, to) / SLENDERNESS, 1);
  const { plastic } = drawing.model.materials;
  const axialStiffness =
    (plastic ? moduliOf(plastic).youngsModulus[0] : PLASTIC_MODULUS) * Math.PI * radius ** 2;
  return added(withPlastic(drawing), 'bodies', 'cable', {
    type: 'cable',
    path: { type: 'line', from, to },
    elements: 8,
    section: { shape: 'circle', radius: inMillimetres(radius), material: 'plastic' },
    axialDamping: toDigits(RETARDATION * axialStiffness, 1),
    bendingDamping: toDigits((RETARDATION * axialStiffness * radius ** 2) / 4, 1),
  });
}

const rope = ({ drawing, from, to }: Stroke): Made =>
  added(drawing.document, 'bodies', 'rope', {
    type: 'cable',
    path: { type: 'line', from, to },
    elements: 16,
    section: { massPerLength: '0.1 kg/m', axialStiffness: '10 kN', bendingStiffness: '0.002 N·m²' },
    axialDamping: '20 N·s',
    bendingDamping: '0.0002 N·m²·s',
  });

function box(stroke: Stroke): Made {
  const spans = mapVector(subtract(stroke.to, stroke.from), (part) => toDigits(Math.abs(part), 9));
  const drawn = spans.filter((span) => span > 1e-9);
  const depth = drawn.length > 1 ? Math.min(...drawn) : Math.min(drawn[0], stroke.cell / 2);
  return added(stroke.drawing.document, 'bodies', 'box', {
    type: 'rigid',
    position: middleOf(stroke),
    shape: { type: 'box', size: mapVector(spans, (span) => (span > 1e-9 ? span : depth)) },
    density: WOOD,
  });
}

const sphere = (stroke: Stroke): Made =>
  added(stroke.drawing.document, 'bodies', 'sphere', {
    type: 'rigid',
    position: stroke.from,
    shape: { type: 'sphere', radius: radiusOf(stroke) },
    density: WOOD,
  });

const cylinder = (stroke: Stroke): Made =>
  added(stroke.drawing.document, 'bodies', 'cylinder', {
    type: 'rigid',
    position: stroke.from,
    shape: {
      type: 'cylinder',
      radius: radiusOf(stroke),
      length: toDigits(radiusOf(stroke) / 2, 2),
      axis: AXES[stroke.normal],
    },
    density: WOOD,
  });

function capsule(stroke: Stroke): Made {
  const { drawing, from, to, cell } = stroke;
  const length = distance(from, to);
  return added(drawing.document, 'bodies', 'capsule', {
    type: 'rigid',
    position: middleOf(stroke),
    shape: {
      type: 'capsule',
      radius: toDigits(Math.min(cell / 2, length / 4), 2),
      length: toDigits(length, 7),
      axis: tidyDirection(unit(subtract(to, from))),
    },
    density: WOOD,
  });
}

const mass = ({ drawing, from }: Stroke): Made =>
  added(drawing.document, 'bodies', 'mass', { type: 'mass', position: from, mass: '1 kg' });

const ENDS: Tool['prompts'] = ['Click where it starts', 'Click where it ends'];
const POINTS: Tool['prompts'] = ['Click where it starts', 'Click its next point'];
export const ROUND: Tool['prompts'] = ['Click its centre', 'Click a point of its rim'];

export const BODY_TOOLS = {
  link: { title: 'Rigid link', prompts: ENDS, make: link },
  beam: { title: 'Straight beam', prompts: ENDS, make: beam('line') },
  polyline: { title: 'Beam with corners', prompts: POINTS, isOpenEnded: true, make: beam('polyline') },
  spline: { title: 'Curved beam', prompts: POINTS, isOpenEnded: true, make: beam('spline') },
  cable: { title: 'Stiff cable', prompts: ENDS, make: cable },
  rope: { title: 'Rope', prompts: ENDS, make: rope },
  mass: { title: 'Point mass', prompts: ['Click where it goes'], make: mass },
  box: { title: 'Box', prompts: ['Click a corner', 'Click the opposite corner'], make: box },
  sphere: { title: 'Sphere', prompts: ROUND, make: sphere },
  cylinder: { title: 'Cylinder', prompts: ROUND, make: cylinder },
  capsule: { title: 'Capsule', prompts: ENDS, make: capsule },
} satisfies Record<string, Tool>;
