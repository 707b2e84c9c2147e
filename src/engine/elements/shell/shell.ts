import { surfaceOf, type Surface } from '../../../model/geometry/surface.js';
import { refuse, type Path } from '../../../model/problems.js';
import type { Material } from '../../../model/schema/materials.js';
import { layersOf, type Shell } from '../../../model/schema/shell.js';
import type { Matrix } from '../../../model/dense.js';
import type { Blueprint } from '../../system/blueprint.js';
import type { Body, Spot } from '../../system/body.js';
import { giveStartVelocities } from '../../system/kinematics.js';
import { LinearLaw, type Pass } from '../linear-law.js';
import { ancfShell } from './ancf.js';
import { CORNERS, type ShellFormulation } from './cell.js';
import { shellDrawing } from './drawing.js';
import { exactShell } from './exact.js';
import { laminateOf, type Laminate } from './laminate.js';
import { ShellMesh } from './mesh.js';
import { ShellPlaces } from './places.js';
import { ancfPlate } from './plate.js';
import { Recovery } from './recovery.js';
import { ShellSpots } from './spot.js';

function formulationOf(
  { formulation }: Shell,
  laminate: Laminate,
  surface: Surface,
  item: Path,
): ShellFormulation {
  if (formulation === 'exact') return exactShell(laminate);
  if (formulation === 'ancf-plate' && surface.cells.some(({ isTriangle }) => isTriangle))
    refuse(
      [...item, 'formulation'],
      'the ANCF plate needs quadrilaterals, and this mesh has triangles. Use "exact" or "ancf".',
    );
  return formulation === 'ancf' ? ancfShell(laminate, item) : ancfPlate(laminate, surface, item);
}

function addElements(
  blueprint: Blueprint,
  { item, form, shapes, elements }: ShellMesh,
  damping: number,
): void {
  const law = new LinearLaw(blueprint, item, form.kinematics, damping);
  let [passes, masses]: [Pass[], Matrix] = [[], []];
  elements.forEach((nodes, cell) => {
    const shape = shapes[cell];
    if (shape !== shapes[cell - 1]) [passes, masses] = [form.passes(shape), form.masses(shape)];
    law.addElement(nodes, passes);
    for (let i = 0; i < nodes.length; i++)
      for (let j = 0; j < nodes.length; j++) blueprint.addMass(nodes[i], nodes[j], masses[i][j]);
  });
}

/** `recoveryOf` gives another way to its strains than from its cells. */
export function addShell(
  blueprint: Blueprint,
  name: string,
  shell: Shell,
  materials: Record<string, Material>,
  recoveryOf?: (mesh: ShellMesh) => Recovery,
): Body {
  const item = ['bodies', name];
  if (blueprint.planar)
    refuse(item, 'a shell bends out of any plane, so the model cannot be planar. Turn "planar" off.');
  const surface = surfaceOf(shell.mesh, [...item, 'mesh']);
  const laminate = laminateOf(layersOf(shell), materials);
  const mesh = new ShellMesh(
    blueprint,
    name,
    surface,
    formulationOf(shell, laminate, surface, item),
    laminate,
  );
  addElements(blueprint, mesh, shell.damping);
  giveStartVelocities(blueprint, shell, mesh.nodes);
  if (laminate.thickness > surface.size / 4)
    blueprint.notice(
      item,
      'is too thick for its size to be a shell, so its results are rough. Check the unit of its thickness.',
    );

  const recovery =
    recoveryOf?.(mesh) ?? new Recovery(blueprint, mesh, blueprint.isStatic ? 0 : shell.damping);
  const spots = new ShellSpots(blueprint, mesh, laminate, recovery);
  const places = new ShellPlaces(blueprint, spots, laminate.thickness);
  function spotAt(vertex: number): Spot {
    const [cell] = mesh.cellsOf[vertex];
    return spots.at({ cell, at: CORNERS[surface.cells[cell].vertices.indexOf(vertex)] });
  }
  return {
    name,
    kind: 'shell',
    nodes: mesh.nodes,
    radius: laminate.thickness / 2,
    sheet: places,
    spread: places.spread,
    holds: places.holds,
    grip: places.grip,
    spotOf: (held) => spotAt('vertex' in held ? held.vertex : 0),
    facts: { mass: laminate.inertia[0] * mesh.area, area: mesh.area },
    draw: (offset) => shellDrawing({ name, offset, color: shell.color }, mesh, laminate, recovery),
  };
}
