import { describe, expect, it } from 'vitest';
import { distanceTo } from '../../src/model/geometry/regions.js';
import { surfaceOf } from '../../src/model/geometry/surface.js';
import { resolveModel } from '../../src/model/resolve.js';
import type { ModelDocument } from '../../src/model/schema/model.js';
import { rotate, type Vec3 } from '../../src/model/vector.js';
import { clippingOf } from '../../src/studio/document/clipping.js';
import { duplicateItems } from '../../src/studio/document/copies.js';
import { deleteItems, renameItem } from '../../src/studio/document/item-edits.js';
import { MATERIALS, sectionsFor, setWithMaterial } from '../../src/studio/document/library.js';
import { insertEntry, moveEntry, removeEntry } from '../../src/studio/document/lists.js';
import { renameParameter } from '../../src/studio/document/parameters.js';
import { valueAt } from '../../src/studio/document/paths.js';
import { repeatItems } from '../../src/studio/document/repeat.js';
import { itemForm, variantOf, type Form, type FormOf } from '../../src/studio/inspector/forms.js';
import { converted, entrySeed } from '../../src/studio/inspector/seeds.js';
import { shift, turn } from '../../src/studio/tools/carries.js';
import { drawingOf } from '../../src/studio/tools/drawing.js';
import { moved } from '../../src/studio/tools/moving.js';
import { knobsOf } from '../../src/studio/tools/reshaping.js';
import { ORIGIN, X, Z, expectNear, line, statics } from '../helpers.js';

const modelOf = (body: object, more = {}): ModelDocument =>
  ({
    format: 1,
    parameters: { L: '2 m', exact: 1 },
    materials: { carbon: MATERIALS.get('carbon ply'), steel: MATERIALS.get('steel') },
    bodies: { it: body },
    analysis: statics(),
    ...more,
  }) as never;
const shell = (mesh: object) => ({ type: 'shell', mesh, thickness: '2 mm', material: 'steel' });
const beam = (path: object) => ({
  type: 'beam',
  path,
  section: { shape: 'tube', radius: 0.02, thickness: 0.002, material: 'steel' },
});

const IT = { group: 'bodies', name: 'it' } as const;
const PLATE = { type: 'plate', size: ['L', 1] };
const POLYLINE = { type: 'polyline', points: [ORIGIN, ['L', 0, 0], ['L', 1, 0]] };
const MESHES = [
  PLATE,
  { type: 'disc', radius: 1, innerRadius: 0.2, normal: X },
  { type: 'cylinder', from: ORIGIN, to: Z, radius: 0.3, angle: 1 },
  { type: 'cone', from: ORIGIN, to: X, radius: 0.3, endRadius: 0.1, angle: 1 },
  { type: 'sphere-cap', radius: 1 },
  { type: 'mapped', position: ['L*u', 'v - 1', '-u^2 + sin(v)'] },
];
const laminate = modelOf({
  type: 'shell',
  formulation: 'exact',
  mesh: PLATE,
  layers: ['carbon', 'steel'].map((material) => ({ material, thickness: 'L/1000' })),
});

const bodyOf = (document: ModelDocument, name = 'it'): never => resolveModel(document).bodies[name] as never;
const nodesOf = (document: ModelDocument, name = 'it') =>
  surfaceOf(bodyOf(document, name)['mesh'], []).points;

/** The form of the body's key, or of the body. */
function formAt(document: ModelDocument, key?: string): Form {
  const body = itemForm('bodies') as FormOf<'union'>;
  const own = variantOf(body.variants, document.bodies!.it)!.form as FormOf<'object'>;
  return key ? own.parts.find((part) => part.key === key)! : body;
}

function switched(document: ModelDocument, name: string, key?: string): ModelDocument {
  const { variants } = formAt(document, key) as FormOf<'union'>;
  const path = ['bodies', 'it', ...(key ? [key] : [])];
  const before = valueAt(document, path);
  const to = variants.find((variant) => variant.name === name)!;
  return setWithMaterial(path, converted(to, variantOf(variants, before), { document, before })).apply(
    document,
  );
}

describe('switching a variant', () => {
  it.each([
    ['mesh', shell(PLATE)],
    ['path', beam(POLYLINE)],
    ['section', beam(POLYLINE)],
  ])('from any %s to any other leaves a body that can be drawn', (key, body) => {
    // A mesh from a file waits for its file to be chosen.
    const names = (formAt(modelOf(body), key) as FormOf<'union'>).variants
      .map(({ name }) => name)
      .filter((name) => name !== 'file');
    for (const from of names)
      for (const to of names)
        expect(
          drawingOf(switched(switched(modelOf(body), from, key), to, key)),
          `${from} to ${to}`,
        ).toBeDefined();
  });

  it('keeps the path and the material between a beam and a cable', () => {
    const cable = switched(modelOf(beam(POLYLINE)), 'cable');
    const kept = {
      path: line(ORIGIN, ['L', 1, 0]),
      section: { shape: 'circle', radius: 0.02, material: 'steel' },
    };
    expect(cable.bodies!.it).toEqual({ type: 'cable', ...kept });
    expect(switched(cable, 'beam').bodies!.it).toEqual({ type: 'beam', ...kept });
  });

  it('gives a section the properties of its shape', () => {
    const { section } = bodyOf(switched(modelOf(beam(POLYLINE)), 'properties', 'section'));
    expect(section).toMatchObject({ massPerLength: 1.874, axialStiffness: 5.014e7, bendingStiffness: 9075 });
  });

  it('makes an orthotropic material that is the elastic one', () => {
    const { variants } = itemForm('materials') as FormOf<'union'>;
    expect(
      converted(variants[1], variants[0], { document: {}, before: MATERIALS.get('steel') }),
    ).toMatchObject({
      youngsModulus: Array(3).fill('210 GPa'),
      poissonRatio: [0.3, 0.3, 0.3],
      shearModulus: Array(3).fill('80.77 GPa'),
    });
  });

  it('takes every section of the library', () => {
    for (const section of sectionsFor('beam').values())
      resolveModel(setWithMaterial(['bodies', 'it', 'section'], section).apply(modelOf(beam(POLYLINE))));
  });
});

describe('layers', () => {
  const path = ['bodies', 'it', 'layers'];

  it('take the place of a thickness and a material, and give them back', () => {
    const plain = modelOf(shell(PLATE));
    const seed = entrySeed(formAt(plain, 'layers') as never, plain, path, 0);
    const layered = insertEntry(path, 0, seed).apply(plain);
    expect(layered.bodies!.it).toEqual({
      type: 'shell',
      mesh: PLATE,
      layers: [{ material: 'steel', thickness: '2 mm' }],
    });
    expect(removeEntry(path, 0).apply(layered)).toEqual(plain);
    expect(valueAt(moveEntry(path, 0, 1).apply(laminate), [...path, 1, 'material'])).toBe('carbon');
  });

  it('follow their materials and parameters', () => {
    const carbon = { group: 'materials', name: 'carbon' } as const;
    const renamed = [
      renameItem(carbon, 'T300'),
      renameParameter('L', 'a'),
      renameParameter('exact', 'b'),
    ].reduce((document, { apply }) => apply(document), laminate);
    expect(bodyOf(renamed)).toMatchObject({ layers: [{ material: 'T300', thickness: 0.002 }, {}] });
    expect(deleteItems([carbon]).apply(laminate).bodies).toEqual({});
    expect(Object.keys(clippingOf(laminate, [IT]).materials!)).toEqual(['carbon', 'steel']);
  });
});

describe.each(MESHES)('a $type mesh', (mesh) => {
  const document = modelOf(shell(mesh));
  const expectNodes = (nodes: Vec3[], place: (node: Vec3) => Vec3): void =>
    expectNear(nodes.flat(), nodesOf(document).flatMap(place), 1e-6);

  it('moves and turns node for node', () => {
    for (const carry of [
      shift([0.1, -0.2, 0.3]),
      turn([1, 0, 0], [0.3, 0.5, -0.7]),
      turn([0, 0, 0], [0, 0, 1]),
    ])
      expectNodes(nodesOf(moved(drawingOf(document)!, 'it', carry)), carry.point);
  });

  it('is repeated round a circle node for node', () => {
    const pattern = {
      along: 'circle',
      count: 2,
      center: ORIGIN,
      axis: [0, 1, 0],
      angle: 1,
      isChain: false,
    } as const;
    expectNodes(nodesOf(repeatItems([IT], pattern).apply(document), 'it2'), (node) =>
      rotate(node, [0, 1, 0]),
    );
  });

  it('is duplicated beside itself', () => {
    expectNodes(nodesOf(duplicateItems([IT], [1, 1, 0]).apply(document), 'it2'), shift([1, 1, 0]).point);
  });
});

it('keeps the formulas of a mapped mesh short, however often it is turned', () => {
  let document = modelOf(shell(MESHES[5]));
  for (let i = 0; i < 24; i++) document = moved(drawingOf(document)!, 'it', turn([1, 0, 0], [0.1, 0.2, 0.1]));
  expect(JSON.stringify(document.bodies).length).toBeLessThan(500);
});

it('turns the section of a beam with it', () => {
  const turned = moved(drawingOf(modelOf(beam(POLYLINE)))!, 'it', turn([0, 0, 0], [Math.PI / 2, 0, 0]));
  expect(turned.bodies!.it).toMatchObject({
    up: [0, -1, 0],
    path: { points: [ORIGIN, ['L', 0, 0], ['L', 0, 1]] },
  });
});

describe('a knob', () => {
  function pulled(document: ModelDocument, id: string, to: Vec3) {
    const drawing = drawingOf(document)!;
    const knob = knobsOf(drawing.model.bodies.it, drawing.figures[0], [0, 0, 1]).find(
      (each) => each.id === id,
    )!;
    return resolveModel(moved(drawing, 'it', knob.to(to)!));
  }

  it('sizes a plate about its opposite corner, and its supports stay on their edges', () => {
    const supports = {
      edge: {
        on: 'it',
        at: {
          line: [
            [1, -0.5, 0],
            [1, 0.5, 0],
          ],
        },
      },
    };
    const after = pulled(modelOf(shell(PLATE), { supports }), 'corner 4', [2, 1.5, 0]);
    expect(after.bodies.it).toMatchObject({ mesh: { center: [0.5, 0.5, 0], size: [3, 2] } });
    expect(after.supports.edge.at).toEqual({
      line: [
        [2, -0.5, 0],
        [2, 1.5, 0],
      ],
    });
  });

  it('widens a cylinder with the circle that holds it', () => {
    const supports = { rim: { on: 'it', at: { circle: { center: X, axis: X, radius: 0.3 } } } };
    const mesh = { type: 'cylinder', from: ORIGIN, to: X, radius: '300 mm' };
    const after = pulled(modelOf(shell(mesh), { supports }), 'radius', [0.1, 0.5, 0]);
    expect(after.bodies.it).toMatchObject({ mesh: { radius: 0.5, to: X } });
    expect(distanceTo(after.supports.rim.at as never, [1, 0, 0.5])).toBe(0);
  });

  it('moves a point of a path, and a sensor keeps its share of the leg', () => {
    const sensors = { half: { type: 'position', on: 'it', at: [1, 0, 0] } };
    const after = pulled(modelOf(beam(POLYLINE), { sensors }), 'point 2', [1, -1, 0]);
    expect(after.bodies.it).toMatchObject({ path: { points: [ORIGIN, [1, -1, 0], [2, 1, 0]] } });
    expect(after.sensors.half).toMatchObject({ at: [0.5, -0.5, 0] });
  });
});
