import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { surveyOf } from '../../../src/formats/mesh/facts.js';
import { referenceCell } from '../../../src/model/geometry/cells.js';
import { partOf } from '../../../src/model/geometry/file-mesh.js';
import { blendOf, cellsOf, findSet, pointOf } from '../../../src/model/geometry/mesh.js';
import { read } from '../../file-meshes.js';
import { gap, largest } from '../../helpers.js';
import { expectClearOutcomes } from './damage.js';

const works = (command, ...words) => spawnSync(command, words).status === 0;
const python = ['/usr/bin/python3', 'python3'].find((command) => works(command, '-c', 'import meshio'));
const isInstalled = python !== undefined && works('gmsh', '--version');
if (!isInstalled) {
  const advice = 'gmsh and meshio are not installed (Debian: gmsh, python3-meshio)';
  if (process.env.CI) throw new Error(advice);
  console.warn(`Skipping the test of what other programs write: ${advice}.`);
}

/** A box of 2 × 1 × 2: bricks and wedges below, and tetrahedra above, which meet the bricks in pyramids. */
const box = (withBricks) => `
  Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {2, 0, 0};
  Point(4) = {2, 1, 0}; Point(5) = {1, 1, 0}; Point(6) = {0, 1, 0};
  For i In {1:6}
    Line(i) = {i, i % 6 + 1};
  EndFor
  Line(7) = {2, 5};
  Curve Loop(1) = {1, 7, 5, 6}; Plane Surface(1) = {1};
  Curve Loop(2) = {2, 3, 4, -7}; Plane Surface(2) = {2};
  Transfinite Curve{:} = 3; Transfinite Surface{1, 2};
  ${withBricks ? 'Recombine Surface{1};' : ''}
  below[] = Extrude {0, 0, 1} { Surface{1, 2}; ${withBricks ? 'Layers{2}; Recombine;' : ''} };
  Extrude {0, 0, 1} { Surface{below[0], below[6]}; }
  Mesh.MeshSizeMin = 0.6; Mesh.MeshSizeMax = 0.6;`;
const GROUPS = 'Physical Surface("floor", 1) = {1, 2}; Physical Volume("part", 2) = {1:4};';
const OVERLAP = 'Physical Volume("left", 3) = {1};';

const MODELS = {
  linear: `${box(true)} ${GROUPS} Mesh 3;`,
  tets: `${box(false)} ${GROUPS} Mesh 3; SetOrder 2;`,
  serendipity: `${box(true)} ${GROUPS} ${OVERLAP} Mesh.SecondOrderIncomplete = 1; Mesh 3; SetOrder 2;`,
  complete: `${box(true)} ${GROUPS} Mesh 3; SetOrder 2;`,
  bricks: `${box(true)} Physical Surface("floor", 1) = {1}; Physical Volume("part", 2) = {1}; Mesh 3; SetOrder 2;`,
  cubic: `${box(true)} ${GROUPS} Mesh 3; SetOrder 3;`,
  skin: `${box(false)} Physical Surface("part", 2) = CombinedBoundary{ Volume{:}; }; Mesh 2;`,
};
const VOLUMES = { bricks: 1 };

function scriptOf(name) {
  const save = (mode, options = '') => `${options} Save "${name}-gmsh-${mode}";`;
  const inBoth = (modes) =>
    [0, 1].flatMap((binary) =>
      modes.map(([mode, options]) =>
        save(`${binary ? 'binary' : 'text'}-${mode}`, `Mesh.Binary = ${binary}; ${options ?? ''}`),
      ),
    );
  const version = (number) => [`${number}.msh`, `Mesh.MshFileVersion = ${number};`];
  return [
    MODELS[name],
    `Mesh.SaveGroupsOfNodes = 1; Save "${name}.msh";`,
    ...inBoth([version('2.2'), version('4.1'), ...(name === 'skin' ? [['.stl']] : [])]),
    ...(name === 'cubic' ? [] : inBoth([['.vtk']])),
    'Mesh.Binary = 0;',
    ...[version('1.0'), version('4.0')].map(([mode, options]) => save(mode, options)),
    // It leaves pyramids out of a deck.
    ...(['tets', 'bricks', 'skin'].includes(name) ? [save('deck.inp')] : []),
    'Mesh.SaveParametric = 1;',
    ...inBoth([version('2.2'), version('4.1')].map(([mode, options]) => [`parametric-${mode}`, options])),
    'Mesh.SaveParametric = 0; Mesh.PartitionCreateGhostCells = 1; PartitionMesh 2;',
    ...inBoth([version('2.2'), version('4.1')].map(([mode, options]) => [`partitioned-${mode}`, options])),
  ].join('\n');
}

describe.skipIf(!isInstalled)('what gmsh and meshio write', () => {
  let folder;
  const filesOf = (model) => readdirSync(folder).filter((name) => name.startsWith(`${model}-`));
  const readFile = (name) => read(name, readFileSync(join(folder, name)));

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'lithe-meshes-'));
    for (const name of Object.keys(MODELS)) {
      writeFileSync(join(folder, `${name}.geo`), `${scriptOf(name)}\n`);
      execFileSync('gmsh', [`${name}.geo`, '-v', '1', '-parse_and_exit'], { cwd: folder });
    }
    execFileSync(python!, ['test/formats/mesh/write-meshes.py', folder, 'linear', 'tets', 'skin'], {
      stdio: 'pipe',
    });
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  it.each(Object.keys(MODELS))('gives the same %s mesh in every mode', (model) => {
    const factsOf = (mesh) => surveyOf(partOf(mesh, model === 'skin' ? 2 : 3)).facts;
    const { nodes, cells } = factsOf(readFile(`${model}.msh`).mesh);
    expect(filesOf(model).length).toBeGreaterThanOrEqual(14);
    for (const name of filesOf(model)) {
      const { mesh } = readFile(name);
      const facts = factsOf(mesh);
      expect.soft(facts.volume, name).toBeCloseTo(VOLUMES[model] ?? 4, 5);
      expect.soft(facts, name).toMatchObject({ nodes, cells, inverted: [] });
      // The edges are straight, so a node in the wrong order is in the wrong place.
      const misses = cellsOf(mesh.blocks).flatMap(({ kind, nodes }) => {
        const { middles, cornerCount } = referenceCell(kind);
        return middles.map((between, i) =>
          gap(
            pointOf(mesh, nodes[cornerCount + i]),
            blendOf(
              mesh.points,
              between.map((k) => nodes[k]),
              between.map(() => 1 / between.length),
            ),
          ),
        );
      });
      expect.soft(largest(misses), name).toBeLessThan(1e-6);
      if (model === 'skin' || !/gmsh-.*(\.inp|[24]\.\d\.msh)|meshio-(2\.2|4\.1)/.test(name)) continue;
      const floor = [...mesh.sets.get(findSet(mesh.sets.keys(), 'floor')[0])!];
      expect
        .soft(floor.length, name)
        .toBe({ linear: 15, tets: 45, serendipity: 41, complete: 45, bricks: 25, cubic: 15 }[model]);
      expect.soft(largest(floor.map((node) => pointOf(mesh, node)[2])), name).toBe(0);
    }
  });

  it('has every kind of solid cell among them', () => {
    const kinds = Object.keys(MODELS).flatMap((model) =>
      readFile(`${model}.msh`).mesh.blocks.map(({ kind }) => kind),
    );
    expect(kinds).toEqual(
      expect.arrayContaining('tet4 tet10 wedge6 wedge15 pyramid5 hex8 hex20 hex27'.split(' ')),
    );
  });

  it('ends in a clear error or a mesh when it is damaged', () => {
    for (const name of filesOf('skin')) expectClearOutcomes(name, readFileSync(join(folder, name)), 12);
  });
});
