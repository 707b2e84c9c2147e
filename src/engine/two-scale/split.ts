import { INTEGRATORS } from '../../model/integrators.js';
import { refuse, type Path } from '../../model/problems.js';
import type { TwoScaleSettings } from '../../model/schema/solver.js';
import type { SaddleMatrix } from '../integrators/saddle-matrix.js';
import { rowCoordinates, type Blueprint, type RowGroup } from '../system/blueprint.js';
import type { CompiledModel } from '../system/compile.js';
import type { System } from '../system/system.js';
import { TwoScale } from './two-scale.js';

const SOLVER = ['analysis', 'solver'];
const DIRECT = 'or remove "solver" from the analysis.';

/** A solid that is tied to the coarse body, with all that hangs together with it in other ways. */
export interface Detail {
  /** The constraints of its ties to the coarse body. */
  rows: number[];
  /** The coarse coordinates in them. */
  coordinates: number[];
  /** Whether the preconditioner takes in its stiffness against rigid motions. */
  isEnhanced: boolean;
}

/** Which blocks of coordinates hang together. */
class Islands {
  private readonly parents: Int32Array;

  constructor(private readonly blueprint: Blueprint) {
    const firsts = new Map<unknown, number>();
    this.parents = Int32Array.from(blueprint.blocks, ({ item: [group, name] }, block) => {
      if (group !== 'bodies') return block;
      if (!firsts.has(name)) firsts.set(name, block);
      return firsts.get(name)!;
    });
  }

  of(coordinate: number): number {
    const { parents } = this;
    let block = this.blueprint.blockOf[coordinate];
    while (parents[block] !== block) block = parents[block] = parents[parents[block]];
    return block;
  }

  join(a: number, b: number): void {
    this.parents[this.of(a)] = this.of(b);
  }
}

function checkAnalysis({ model: { analysis }, contacts }: CompiledModel): void {
  if (analysis.constraints === 'null-space')
    refuse(
      ['analysis', 'constraints'],
      '"null-space" removes the ties at which the two-scale solver parts the model. Use "nodal", which gives the same motion.',
    );
  if (analysis.type === 'dynamic' && INTEGRATORS[analysis.integrator].isExplicit)
    refuse(
      ['analysis', 'integrator'],
      `"${analysis.integrator}" is explicit, so it has no stiffness for the two-scale solver to work on. Use an implicit one, ${DIRECT}`,
    );
  if (analysis.type === 'dynamic' && analysis.iteration === 'quasi-newton')
    refuse(
      ['analysis', 'iteration'],
      `"quasi-newton" leaves out the stiffness that the two-scale solver works on. Use "newton", ${DIRECT}`,
    );
  if (contacts) refuse(SOLVER, `cannot solve a model with contacts. Remove those, ${DIRECT}`);
}

/** The ties between the coarse body and a solid that moves, each with that solid's name. */
function tiesOf({ model, bodies, blueprint }: CompiledModel, coarse: string): Map<string, string> {
  if (bodies.get(coarse)!.kind !== 'solid')
    refuse(
      [...SOLVER, 'coarse'],
      `"${coarse}" is no solid that can deform. Name the one that the details are tied to.`,
    );
  const ties = new Map<string, string>();
  for (const [name, joint] of Object.entries(model.joints)) {
    if (joint.type !== 'tie' || !joint.between.includes(coarse)) continue;
    const item = ['joints', name];
    const other = bodies.get(joint.between.find((body) => body !== coarse)!)!;
    if (other.kind !== 'solid') continue;
    if (joint.stiffness)
      refuse(
        [...item, 'stiffness'],
        `makes it a penalty, and the two-scale solver needs a tie that holds exactly. Leave it out, ${DIRECT}`,
      );
    if (blueprint.switchOf(item))
      refuse(
        item,
        `is switched by an event, and the two-scale solver needs a tie that lasts. Leave it on, ${DIRECT}`,
      );
    if (other.heat && other.heat.mode !== 'given' && bodies.get(coarse)!.heat)
      refuse(
        item,
        `passes heat, and the two-scale solver parts only displacements. Give a material no "thermal", ${DIRECT}`,
      );
    ties.set(name, other.name);
  }
  if (!ties.size)
    refuse(
      [...SOLVER, 'coarse'],
      `"${coarse}" has no details: no tie joins a solid that can deform to it. Add one, ${DIRECT}`,
    );
  return ties;
}

const rowsOf = ({ first, count }: RowGroup): number[] => Array.from({ length: count }, (_, i) => first + i);

/**
 * A model parted at the ties of its coarse body. The matrix leaves out the coarse side of those ties, so that it falls
 * into blocks: the coarse body, and each detail with the multipliers of its ties.
 */
export class Split {
  readonly details: Detail[];
  /** For each unknown, 1 if it is a detail's. */
  readonly isFine: Uint8Array;
  /** The coordinates that each constraint ties in the matrix. */
  readonly tied: number[][];
  /** For each detail that is enhanced, the coarse coordinates that it couples. */
  readonly cliques: number[][];
  private readonly blueprint: Blueprint;
  private readonly ties: Map<string, string>;
  /** By row: the coarse coordinates that the matrix leaves out. */
  private readonly leftOut = new Map<number, number[]>();

  /** @throws ModelError for what the two-scale solver cannot solve. */
  constructor(
    private readonly compiled: CompiledModel,
    readonly settings: TwoScaleSettings,
  ) {
    const { rows, rowGroups, measures, isStatic } = (this.blueprint = compiled.blueprint);
    checkAnalysis(compiled);
    this.ties = tiesOf(compiled, settings.coarse);
    this.tied = rows.map(rowCoordinates);
    const isCut = ({ item }: RowGroup): boolean => item[0] === 'joints' && this.ties.has(String(item[1]));
    const others = rowGroups.filter((group) => !isCut(group));
    const islands = this.islandsOf(others);
    const islandOf = (body: string): number => islands.of(compiled.bodies.get(body)!.nodes![0]);
    const rowIsland = (row: number): number => islands.of(this.tied[row][0]);
    const fine = new Set([...this.ties.values()].map(islandOf));
    const held = new Set(others.map(({ first }) => rowIsland(first)));

    this.isFine = new Uint8Array(measures.length + rows.length);
    measures.forEach((_, j) => (this.isFine[j] = Number(fine.has(islands.of(j)))));
    for (const row of others.flatMap(rowsOf))
      this.isFine[measures.length + row] = Number(fine.has(rowIsland(row)));
    const cut = new Map([...fine].map((island): [number, number[]] => [island, []]));
    for (const group of rowGroups.filter(isCut)) {
      for (const row of rowsOf(group)) {
        const tied = this.tied[row];
        this.tied[row] = tied.filter((j) => this.isFine[j]);
        if (!this.tied[row].length) this.refuseLeading(group.item);
        this.isFine[measures.length + row] = 1;
        this.leftOut.set(
          row,
          tied.filter((j) => !this.isFine[j]),
        );
        cut.get(islandOf(this.ties.get(String(group.item[1]))!))!.push(row);
      }
    }
    this.details = [...cut].map(([island, own]) => ({
      rows: own,
      coordinates: [...new Set(own.flatMap((row) => this.leftOut.get(row)!))],
      // In motion its inertia holds a detail as a support does.
      isEnhanced: settings.preconditioner === 'enhanced' && (held.has(island) || !isStatic),
    }));
    this.cliques = this.details.flatMap(({ isEnhanced, coordinates }) => (isEnhanced ? [coordinates] : []));
    if (isStatic && settings.preconditioner === 'simple' && !held.has(islandOf(settings.coarse)))
      refuse(
        [...SOLVER, 'preconditioner'],
        `"simple" solves "${settings.coarse}" without its details, and no support or joint holds it then. Use "enhanced".`,
      );
  }

  /** Whether the matrix leaves out the entry of an unknown's equation at a coordinate. */
  leavesOut(unknown: number, j: number): boolean {
    return this.isFine[unknown] !== this.isFine[j];
  }

  /** Takes out of a constraint's gradient what the matrix leaves out. */
  trim(row: number, gradient: Float64Array): void {
    const coordinates = this.leftOut.get(row);
    if (coordinates) for (const j of coordinates) gradient[j] = 0;
  }

  /** Refuses a tie whose constraints repeat each other, or a support's, once the coarse body is held. */
  checkIndependent(system: System, redundantRows: readonly number[]): void {
    const row = redundantRows.find((redundant) => this.leftOut.has(redundant));
    if (row !== undefined) this.refuseLeading(system.constraints.itemOf(row));
  }

  solverFor(system: System, matrix: SaddleMatrix): TwoScale {
    return new TwoScale(system, this, matrix);
  }

  private refuseLeading(item: Path): never {
    const name = String(item[1]);
    const side = this.compiled.model.joints[name].between[0] === this.settings.coarse ? 'b' : 'a';
    refuse(
      item,
      `the two-scale solver needs "${this.ties.get(name)}" to follow every movement of "${this.settings.coarse}", and it cannot. ` +
        `Make it the slave with "slave": "${side}", and keep its supports off the tied faces.`,
    );
  }

  /** What hangs together through the elements and these constraints. */
  private islandsOf(groups: readonly RowGroup[]): Islands {
    const { blueprint, compiled, settings } = this;
    const islands = new Islands(blueprint);
    const nodeOf = (body: string): number => compiled.bodies.get(body)!.nodes![0];
    const details = [...this.ties.values()];
    function couple(item: Path, [first, ...coordinates]: readonly number[]): void {
      for (const j of coordinates) {
        if (islands.of(j) === islands.of(first)) continue;
        islands.join(j, first);
        const joined = details.find(
          (name) => islands.of(nodeOf(name)) === islands.of(nodeOf(settings.coarse)),
        );
        if (joined)
          refuse(
            item,
            `joins the detail "${joined}" to "${settings.coarse}", and the two-scale solver lets only ties do that. Remove it, ${DIRECT}`,
          );
      }
    }
    for (const { instances } of blueprint.elements.values())
      for (const { item, nodes, scalars = [] } of instances) couple(item, [...nodes, ...scalars]);
    for (const group of groups)
      couple(
        group.item,
        rowsOf(group).flatMap((row) => this.tied[row]),
      );
    return islands;
  }
}
