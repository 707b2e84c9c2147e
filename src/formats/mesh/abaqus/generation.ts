import {
  AXES,
  across,
  add,
  addScaled,
  cross,
  dot,
  norm,
  rotate,
  scale,
  subtract,
  unit,
  type Vec3,
} from '../../../model/vector.js';
import { failAt, integerIn, labelOf, pointIn, realIn, type Card, type DataLine } from './cards.js';
import { labelsOf, type Scope } from './scope.js';

// The keywords that place or generate nodes and elements.

type Placement = (point: Vec3) => Vec3;
const DEGREE = Math.PI / 180;

function directionIn(line: DataLine, vector: Vec3): Vec3 {
  return norm(vector) ? unit(vector) : failAt(line, 'its points give no direction.');
}

/** The data of *INSTANCE: a translation, and then a rotation about the line through two points. */
export function instancePlacement(lines: readonly DataLine[]): Placement {
  const turn = lines.find(({ fields }) => fields.length > 3);
  const shift = lines[0] && lines[0] !== turn ? pointIn(lines[0], 0) : ([0, 0, 0] as const);
  const angle = turn ? realIn(turn, 6, 'an angle') * DEGREE : 0;
  if (!turn || !angle) return (point) => add(point, shift);
  const origin = pointIn(turn, 0);
  const rotation = scale(directionIn(turn, subtract(pointIn(turn, 3), origin)), angle);
  return (point) => add(origin, rotate(subtract(add(point, shift), origin), rotation));
}

/** The data of *SYSTEM: an origin, a point on the x axis, and a point in the x-y plane. */
export function systemPlacement([first, second]: readonly DataLine[]): Placement {
  if (!first) return (point) => point;
  const origin = pointIn(first, 0);
  const x = first.fields.length > 3 ? directionIn(first, subtract(pointIn(first, 3), origin)) : AXES[0];
  const y = directionIn(
    second ?? first,
    second ? across(subtract(pointIn(second, 0), origin), x) : cross(AXES[2], x),
  );
  const axes = [x, y, cross(x, y)];
  return (point) => axes.reduce((sum, axis, i) => addScaled(sum, axis, point[i]), origin);
}

/** From the cylindrical or spherical coordinates that *NODE may have. */
export function rectangular(system: string | undefined, point: Vec3): Vec3 {
  if (system !== 'C' && system !== 'S') return point;
  const [r, bearing, third] = point;
  const [level, z] =
    system === 'C' ? [r, third] : [r * Math.cos(third * DEGREE), r * Math.sin(third * DEGREE)];
  return [level * Math.cos(bearing * DEGREE), level * Math.sin(bearing * DEGREE), z];
}

function nodeIn(scope: Scope, line: DataLine, label: number): Vec3 {
  return scope.nodes.get(label) ?? failAt(line, `node ${label} is not given before this line.`);
}

function fill(
  scope: Scope,
  line: DataLine,
  first: number,
  step: number,
  count: number,
  at: (share: number) => Vec3,
): number[] {
  if (!Number.isInteger(count) || count < 1)
    failAt(line, 'its steps do not lead from the first node to the last.');
  scope.checkRoom(line, count);
  for (let i = 1; i < count; i++) scope.nodes.set(first + i * step, at(i / count));
  return Array.from({ length: count }, (_, i) => first + i * step);
}

/** *NGEN: nodes on a straight line, or on an arc about a centre. Returns their labels. */
export function generateNodes(scope: Scope, card: Card, line: DataLine): number[] {
  const [first, last] = [0, 1].map((i) => integerIn(line, i, 'the number of a node'));
  const step = integerIn(line, 2, 'a step', 1) || 1;
  const [from, to] = [nodeIn(scope, line, first), nodeIn(scope, line, last)];
  const curve = card.parameters.get('LINE')?.toUpperCase() ?? 'L';
  if (curve !== 'L' && curve !== 'C')
    failAt(card, `Lithe does not read LINE=${curve}. Have the nodes written out.`);
  let at = (share: number): Vec3 => addScaled(from, subtract(to, from), share);
  if (curve === 'C') {
    const centreNode = integerIn(line, 3, 'the number of a node', 0);
    const centre = centreNode ? nodeIn(scope, line, centreNode) : pointIn(line, 4);
    const [a, b] = [subtract(from, centre), subtract(to, centre)];
    const axis = directionIn(line, norm(pointIn(line, 7)) ? pointIn(line, 7) : cross(a, b));
    const [sine, cosine] = [cross(axis, a), a].map((side) => dot(side, b));
    const angle = Math.PI - Math.atan2(sine, -cosine);
    at = (share) =>
      addScaled(centre, rotate(a, scale(axis, share * angle)), 1 + share * (norm(b) / norm(a) - 1));
  }
  return [...fill(scope, line, first, step, (last - first) / step, at), last];
}

/** *NFILL: nodes between two sets. Returns their labels. */
export function fillNodes(scope: Scope, card: Card, line: DataLine): number[] {
  if (card.parameters.has('SINGULAR') || card.parameters.has('TWOSTEP'))
    failAt(card, 'Lithe does not read SINGULAR or TWO STEP. Have the nodes written out.');
  const [starts, ends] = [0, 1].map((i) => {
    const name = labelOf(line.fields[i] ?? '');
    const set =
      scope.sets.node.get(name) ?? failAt(line, `the node set "${name}" is not given before this line.`);
    return [...new Set([...set].flatMap((members) => labelsOf(members, scope.nodes)))].sort((a, b) => a - b);
  });
  const [count, step] = [integerIn(line, 2, 'the number of intervals'), integerIn(line, 3, 'a step', 1)];
  const growth = 1 / (Number(card.parameters.get('BIAS')) || 1);
  const biased = (share: number): number =>
    growth === 1 ? share : (growth ** (share * count) - 1) / (growth ** count - 1);
  scope.checkRoom(line, count * starts.length);
  return starts.slice(0, ends.length).flatMap((start, i) => {
    const [from, to] = [scope.nodes.get(start)!, scope.nodes.get(ends[i])!];
    return [
      ...fill(scope, line, start, step, count, (share) => addScaled(from, subtract(to, from), biased(share))),
      ends[i],
    ];
  });
}

/** *ELGEN: rows and layers of copies of an element. Returns their labels. */
export function generateElements(scope: Scope, line: DataLine): number[] {
  const master = integerIn(line, 0, 'the number of an element');
  if (!scope.elements.has(master)) failAt(line, `element ${master} is not given before this line.`);
  let labels = [master];
  for (const first of [1, 4, 7]) {
    const [length, nodeStep, step] = [0, 1, 2].map((i) => integerIn(line, first + i, 'a count or a step', 1));
    scope.checkRoom(line, labels.length * length);
    labels = labels.flatMap((label) => {
      const { type, nodes } = scope.elements.get(label)!;
      return Array.from({ length: Math.max(length, 1) }, (_, i) => {
        scope.elements.set(label + i * step, {
          file: line.file,
          at: line.at,
          type,
          nodes: nodes.map((node) => node + i * nodeStep),
        });
        return label + i * step;
      });
    });
  }
  return labels;
}
