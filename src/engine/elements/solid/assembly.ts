import { zeros, type Matrix } from '../../../model/dense.js';
import type { Face } from '../../../model/geometry/boundary.js';
import { referenceCell, type CellRule } from '../../../model/geometry/cells.js';
import { jacobianOf } from '../../../model/geometry/orientation.js';
import { refuse, type Path } from '../../../model/problems.js';
import type { Material } from '../../../model/schema/materials.js';
import type { Solid } from '../../../model/schema/solid.js';
import { ZERO } from '../../../model/vector.js';
import type { ElementKind } from '../../kernel/element.js';
import type { SolidLaw } from '../../materials/solid-law.js';
import { branchParameters } from '../../materials/viscoelastic.js';
import type { Blueprint, ElementInstance } from '../../system/blueprint.js';
import type { Heat } from '../../system/body.js';
import { bubblesOf, withBubbles, type Bubble } from './bubbles.js';
import { putThermal, thermalConstants } from './conduction.js';
import { AUGMENTED, OBSERVED, describeCell, describeFixedCell } from './element.js';
import { modeCount, putEnhanced } from './enhanced.js';
import type { CellForm } from './form.js';
import { gradientsOf, mappingAt, type Put } from './geometry.js';
import { cornersOf, type SolidCell, type SolidMesh } from './mesh.js';

export interface Recipe {
  solid: Solid;
  material: Material;
  law: SolidLaw;
  /** With how far each node is given to start above the reference temperature. */
  heat?: { mode: Heat['mode']; excessAt(node: number): number };
}

interface CellElement {
  kind: ElementKind;
  form: CellForm;
  points: CellRule;
}

export const isEnhanced = ({ formulation }: Solid, { kind }: Pick<SolidCell, 'kind'>): boolean =>
  formulation === 'enhanced' && (kind === 'hex8' || kind === 'quad4');

/** Adds a solid's coordinates, masses and elements to a blueprint. */
export class SolidAssembly {
  private readonly constants: Record<string, number>;
  private readonly kinds = new Map<string, CellElement>();
  private readonly branches: NonNullable<Material['viscoelastic']>;
  private readonly isDamped: boolean;
  /** The element of each cell. */
  private readonly instances: ElementInstance[] = [];

  constructor(
    private readonly blueprint: Blueprint,
    private readonly mesh: SolidMesh,
    private readonly recipe: Recipe,
  ) {
    const { solid, law, material } = recipe;
    this.branches = (blueprint.hasTime && !solid.fixed && material.viscoelastic) || [];
    this.isDamped = solid.damping > 0 && !blueprint.isStatic && !solid.fixed;
    this.constants = {
      ...(!solid.fixed && law.constants),
      ...(law.bulk === Infinity && { inertia: material.density * mesh.size ** 2 }),
      ...(this.isDamped && { damping: solid.damping }),
      ...branchParameters(this.branches),
      ...(material.thermal && thermalConstants(material.thermal, material.density)),
    };
  }

  addNodes(): void {
    const { blueprint, mesh } = this;
    const { solid, material, law, heat } = this.recipe;
    const share = mesh.volume / mesh.nodeCount;
    const corners = new Set(heat && mesh.cells.flatMap(cornersOf));
    const stiffness =
      solid.formulation === 'mixed'
        ? (Math.min(law.bulk, AUGMENTED.shear * law.shear) * share) / mesh.edge ** 2
        : 0;
    const measure = { length: 1, inertia: material.density * share, stiffness };
    for (let node = 0; node < mesh.nodeCount; node++) {
      if (solid.fixed && !corners.has(node)) continue;
      blueprint.startBlock(mesh.item);
      if (!solid.fixed) {
        mesh.positions.push(blueprint.addDirection(mesh.point(node), measure, ZERO));
        blueprint.points.add(mesh.positions[node]);
      }
      if (!corners.has(node)) continue;
      const length = mesh.size / material.thermal!.referenceTemperature;
      const excess = heat!.mode === 'transient' ? heat!.excessAt(node) : 0;
      mesh.temperatures.set(node, blueprint.addScalar(excess, { length, inertia: 0, field: 'temperature' }));
    }
  }

  addCells(): void {
    const { blueprint, mesh } = this;
    const { solid, heat } = this.recipe;
    let [parameters, masses]: [number[], Matrix] = [[], []];
    mesh.cells.forEach((cell, index) => {
      const { kind, form } = this.kindOf(cell);
      if (cell.model === index || heat?.mode === 'given') {
        parameters = [];
        this.putParameters((value) => parameters.push(value), cell, cell.reference.rule);
        masses = solid.fixed ? [] : this.massesOf(cell);
      }
      const nodes: number[] = [];
      for (let i = 0; i < cell.nodes.length && !solid.fixed; i++) nodes.push(mesh.positions[cell.nodes[i]]);
      for (let i = 0; i < nodes.length; i++)
        for (let j = 0; j < nodes.length; j++) blueprint.addMass(nodes[i], nodes[j], masses[i][j]);
      const scalars = this.addInner(cell, form);
      if (heat) scalars.push(...cornersOf(cell).map((node) => mesh.temperatures.get(node)!));
      const observedAt = (mesh.observedAt[index] = blueprint.reserveObserved(
        (kind.observes ?? 0) * kind.passes!,
      ));
      this.instances.push({ nodes, scalars, parameters, observedAt, item: mesh.item });
      blueprint.addElement(kind, this.instances[index]);
    });
  }

  /** The cells' elements are replaced by ones with more nodes and a finer rule. */
  addBubbles(faces: readonly Face[], path: Path): void {
    const { blueprint, mesh, instances } = this;
    for (const { cell: index, nodes: own } of faces) {
      const cell = mesh.cells[index];
      if (cell.kind === 'pyramid5' || new Set(cell.nodes).size < cell.nodes.length)
        refuse(
          path,
          `"${mesh.name}" has a pyramid or a collapsed cell there, which takes no bubble. Use "mortar", or the other side as the slave.`,
        );
      const side = cell.reference.faces.findIndex(({ nodes }) =>
        nodes.every((i) => own.includes(cell.nodes[i])),
      );
      const known = mesh.bubbles.get(index) ?? { bubbles: [], nodes: [], sides: [] };
      if (known.sides.includes(side)) continue;
      const added = bubblesOf(cell.kind, side);
      const first = cell.nodes.length + known.nodes.length;
      blueprint.startBlock(mesh.item);
      known.bubbles.push(...added);
      known.sides.push(side);
      const masses = this.massesOf(cell, cell.reference.ruleOf(cell.reference.order + 3), known.bubbles);
      known.nodes.push(
        ...added.map((_, k) =>
          blueprint.addDirection(ZERO, { length: 1, inertia: masses[first + k][first + k] }),
        ),
      );
      mesh.bubbles.set(index, known);
      const nodes = [...instances[index].nodes.slice(0, cell.nodes.length), ...known.nodes];
      for (let i = 0; i < nodes.length; i++)
        for (let j = i < first ? first : 0; j < nodes.length; j++)
          blueprint.addMass(nodes[i], nodes[j], masses[i][j]);
    }
    const cells = [...new Set(faces.map(({ cell }) => cell))];
    blueprint.removeElements(new Set(cells.map((index) => instances[index])));
    for (const index of cells) {
      const [cell, { bubbles, nodes }] = [mesh.cells[index], mesh.bubbles.get(index)!];
      const { kind, points } = this.kindOf(cell, bubbles);
      const parameters: number[] = [];
      this.putParameters((value) => parameters.push(value), cell, points, bubbles);
      const observedAt = blueprint.reserveObserved(kind.observes! * points.length);
      mesh.observedAt[index] = observedAt;
      const all = [...instances[index].nodes.slice(0, cell.nodes.length), ...nodes];
      instances[index] = { ...instances[index], nodes: all, parameters, observedAt };
      blueprint.addElement(kind, instances[index]);
    }
  }

  private addInner(cell: SolidCell, { dilatations, pressures, modes }: CellForm): number[] {
    const { blueprint, mesh } = this;
    if (!pressures && !modes) return [];
    blueprint.startBlock(mesh.item);
    const strains = Array.from({ length: dilatations + modes }, () =>
      blueprint.addScalar(0, { length: mesh.edge, inertia: 0, field: 'inner' }),
    );
    return pressures
      ? [
          ...strains,
          blueprint.addScalar(this.startTension(cell), { length: 0, inertia: 0, field: 'multiplier' }),
        ]
      : strains;
  }

  /** A cell that starts warm and at its size as drawn is under pressure. */
  private startTension(cell: SolidCell): number {
    const { heat, law, material } = this.recipe;
    if (heat?.mode !== 'transient' || !material.thermal!.expansion) return 0;
    const corners = cornersOf(cell);
    return (
      (-3 *
        material.thermal!.expansion *
        law.bulk *
        corners.reduce((sum, node) => sum + heat.excessAt(node), 0)) /
      corners.length
    );
  }

  private kindOf(cell: SolidCell, bubbles: readonly Bubble[] = []): CellElement {
    const key = bubbles.length ? `${cell.kind} ${bubbles.length}` : cell.kind;
    const known = this.kinds.get(key);
    if (known) return known;
    const { analysis } = this.blueprint;
    const { solid, material, law, heat } = this.recipe;
    const { cornerCount, dimension, nodes, rule } = cell.reference;
    // With bubbles the usual points only give the stresses to show.
    const points = bubbles.length
      ? [
          ...rule.map((point) => ({ ...point, weight: 0 })),
          ...cell.reference.ruleOf(cell.reference.order + 2),
        ]
      : rule;
    const pressures = Number(solid.formulation === 'mixed' && !solid.fixed);
    const form: CellForm = {
      pressures,
      dilatations: law.bulk < Infinity ? pressures : 0,
      modes: isEnhanced(solid, cell) && !solid.fixed ? modeCount(dimension) : 0,
      temperatures: heat ? cornerCount : 0,
      bubbles: bubbles.length,
      branches: this.branches.length,
      heat: heat?.mode,
      isEntropic: Boolean(material.thermal?.entropic) && analysis.type !== 'buckling',
      isDamped: this.isDamped,
      isTwoPoint: analysis.type === 'dynamic' && analysis.integrator === 'simo-tarnow' && !law.isQuadratic,
      isMidpoint: analysis.type === 'dynamic' && analysis.integrator === 'midpoint' && heat !== undefined,
      isLinearized: law.isQuadratic && !this.branches.length,
    };
    const parameters: string[] = [];
    this.putParameters((_, ...name) => parameters.push(name.join(' ')), cell, rule.slice(0, 1), bubbles);
    const kind: ElementKind = {
      key: `solid ${cell.kind} ${solid.fixed || law.key} ${JSON.stringify(form)} ${parameters.join()}`,
      nodeCount: solid.fixed ? 0 : nodes.length + bubbles.length,
      scalarCount: form.pressures + form.dilatations + form.modes + form.temperatures,
      passes: points.length,
      parameters,
      symmetric: !form.branches && (!heat || heat.mode === 'given'),
      viscous: form.isDamped,
      undefinedWhere:
        heat || !law.isQuadratic
          ? `a cell has turned inside out${heat ? ', or a temperature has fallen to absolute zero' : ''}`
          : undefined,
      remembers: form.branches > 0,
      observes: solid.fixed ? 0 : OBSERVED.size,
      describe: (element) =>
        solid.fixed ? describeFixedCell(element, form) : describeCell(element, form, law),
    };
    return this.kinds.set(key, { kind, form, points }).get(key)!;
  }

  /** Of one pass for each of some points of a cell. */
  private putParameters(put: Put, cell: SolidCell, points: CellRule, bubbles: readonly Bubble[] = []): void {
    const { source, depth } = this.mesh;
    const { solid, heat } = this.recipe;
    const { nodes, reference } = cell;
    const centre =
      isEnhanced(solid, cell) && mappingAt(source.points, nodes, reference.shapeAt(reference.centre));
    const given = heat?.mode === 'given' ? cornersOf(cell).map(heat.excessAt) : undefined;
    for (const shape of points) {
      const here = mappingAt(source.points, nodes, shape);
      for (const name in this.constants) put(this.constants[name], name);
      put(depth * shape.weight * here.jacobian, 'volume');
      if (!solid.fixed)
        gradientsOf(here, withBubbles(shape, bubbles)).forEach((row, axis) =>
          row.forEach((slope, i) => i && put(slope, 'slope', axis, i)),
        );
      if (centre) putEnhanced(put, shape.at, here, centre);
      if (heat)
        putThermal(
          put,
          reference.kind === reference.linear ? shape : referenceCell(reference.linear).shapeAt(shape.at),
          here,
          given,
        );
    }
  }

  private massesOf(
    { nodes, reference }: SolidCell,
    points = reference.fineRule,
    bubbles: readonly Bubble[] = [],
  ): Matrix {
    const { rule } = reference;
    const { source, depth } = this.mesh;
    const masses = zeros(nodes.length + bubbles.length);
    // Linear simplices have one Jacobian.
    const uniform = rule.length === 1 && jacobianOf(source.points, nodes, rule[0]);
    for (const shape of points) {
      const { values } = withBubbles(shape, bubbles);
      const mass =
        this.recipe.material.density *
        depth *
        shape.weight *
        (uniform || jacobianOf(source.points, nodes, shape));
      for (let i = 0; i < values.length; i++)
        for (let j = 0; j < values.length; j++) masses[i][j] += mass * (values[i] * values[j]);
    }
    return masses;
  }
}
