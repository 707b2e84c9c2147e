import { brief } from '../../model/problems.js';
import type { Workspace } from '../analyses/analysis.js';
import { ASSEMBLING, Balance } from '../integrators/balance.js';
import { Newton, relativeAccuracy } from '../integrators/newton.js';
import type { Collider } from './detection/collider.js';
import { Point } from './detection/point.js';
import type { Entry } from './entry.js';
import { Mobility, type Layout } from './solver/mobility.js';
import { ContactSolver } from './solver/solver.js';
import { TouchList, type Touch } from './touch.js';
import type { Touches } from './touches.js';

/** Bodies that hang together. */
export interface Assembly {
  isFlexible: boolean;
  /** Nothing ties it to the ground. */
  isLoose: boolean;
  points: number[];
}

const PASSES = 60;
/** The most that one pass takes out, as a share of the finer shape. More would turn bodies too far for its touches. */
const STRIDE = 0.15;
const PATIENCE = { tolerance: 1e-10, budget: 3e7, least: 100, most: 1000, tries: 2 };
/** As shares of the finer shape: an overlap that is only rounding, and one that is worth a word. */
const ROUNDING = 1e-10;
const NOTABLE = 1e-4;

const overlapping = ({ all }: Touches, share: number): Touch[] =>
  all.items.slice(0, all.count).filter(({ gap, pair }) => -gap > share * pair.fine);

function deepestByEntry(touches: Touches): Map<Entry, Touch> {
  const sorted = overlapping(touches, NOTABLE).sort((a, b) => b.gap - a.gap);
  return new Map(sorted.map((touch) => [touch.pair.entry, touch]));
}

/** Shifts loose assemblies as wholes, since anything else would strain what is flexible. */
function shiftApart(
  touches: readonly Touch[],
  assemblies: readonly Assembly[],
  { system, state }: Workspace,
): boolean {
  const shifts = new Map<Assembly, Point>();
  const shiftOf = ({ component }: Collider): Point | undefined => {
    const assembly = assemblies[component];
    return assembly?.isLoose
      ? (shifts.get(assembly) ?? shifts.set(assembly, new Point()).get(assembly))
      : undefined;
  };
  for (const { pair, normal, gap } of touches) {
    const [a, b] = [shiftOf(pair.a), shiftOf(pair.b)];
    const depth = -gap + (a?.dot(normal) ?? 0) - (b?.dot(normal) ?? 0);
    if (a === b || depth <= 0) continue;
    a?.sum(a, -depth / (b ? 2 : 1), normal);
    b?.sum(b, depth / (a ? 2 : 1), normal);
  }
  for (const [{ points }, { x, y, z }] of shifts)
    for (const node of points)
      [x, y, z]
        .slice(0, system.blueprint.dimension)
        .forEach((part, axis) => (state.q.array[node + axis] += part));
  return [...shifts.values()].some((shift) => shift.length());
}

/** Gives the way to move rigid mechanisms apart, by as little as their joints allow. */
function separator(
  { system, state, redundantRows, effort }: Workspace,
  touches: Touches,
  layout: Layout,
): (list: TouchList) => void {
  const balance = new Balance(system, state, ASSEMBLING);
  const settings = {
    accuracy: relativeAccuracy(1e-10),
    noise: 1e-11,
    maxIterations: 30,
    keepsFactors: 'never',
  } as const;
  const newton = new Newton(balance, redundantRows, settings, effort);
  const solver = new ContactSolver(new Mobility(system, newton.matrix, layout), touches.rows, PATIENCE);
  const { drift, unknowns } = balance;
  const { heap, coordinateCount: n } = system;
  // The push is linear, and the joints are closed after it. Solved as one, a stack would buckle under it.
  return (list) => {
    unknowns.array.fill(0);
    drift.array.fill(0);
    balance.begin(0, 1, 0);
    newton.factorizeHere();
    solver.begin(list, 1);
    solver.solve(drift);
    heap.scale(n, unknowns, 1, drift);
    if (newton.solve()) heap.combine(n, state.q, 1, state.q, 1, unknowns);
  };
}

/** Moves apart what overlaps at the start, and says so. Velocities stay as they are, and nothing is strained. */
export function removeOverlaps(
  workspace: Workspace,
  touches: Touches,
  assemblies: readonly Assembly[],
  layout: Layout,
): void {
  const { zero } = workspace.system;
  const isRigid = ({ pair: { a, b } }: Touch): boolean =>
    !assemblies[a.component]?.isFlexible && !assemblies[b.component]?.isFlexible;
  touches.allowFor(zero);
  touches.detect(zero, 0, true);
  const found = [...deepestByEntry(touches)].map(([entry, { pair, gap }]) => ({ entry, pair, gap }));
  let separate: ReturnType<typeof separator> | undefined;
  for (let pass = 0; pass < PASSES; pass++) {
    const open = overlapping(touches, ROUNDING);
    if (open.some(isRigid) && (pass % 2 === 0 || open.every(isRigid))) {
      const list = new TouchList();
      for (const touch of touches.all.items.slice(0, touches.all.count).filter(isRigid)) {
        touch.law = undefined;
        touch.lead.set(Math.max(touch.gap, -STRIDE * touch.pair.fine), 0, 0);
        touch.force.set(0, 0, 0);
        list.add(touch);
      }
      (separate ??= separator(workspace, touches, layout))(list);
    } else if (
      !shiftApart(
        open.filter((touch) => !isRigid(touch)),
        assemblies,
        workspace,
      ) &&
      !open.some(isRigid)
    )
      break;
    touches.detect(zero, 0, true);
  }
  const left = deepestByEntry(touches);
  for (const { entry, pair, gap } of found) {
    const who =
      pair.a === pair.b
        ? `"${pair.a.name}" overlaps itself`
        : `"${pair.a.name}" and "${pair.b.name}" overlap`;
    const remedy = left.has(entry)
      ? `${brief(-left.get(entry)!.gap)} m of that cannot be removed without straining something, and counts as just touching.`
      : 'They were moved apart, with no push.';
    workspace.notify(['contacts', entry.name], `${who} by ${brief(-gap)} m at the start. ${remedy}`);
  }
}
