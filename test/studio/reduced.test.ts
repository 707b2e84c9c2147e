import { Euler, Vector3 } from 'three';
import { beforeEach, describe, expect, it } from 'vitest';
import { Run } from '../../src/engine/run.js';
import { resolveModel } from '../../src/model/resolve.js';
import type { Vec3 } from '../../src/model/vector.js';
import { VERTEX } from '../../src/results/scene.js';
import { duplicateItems } from '../../src/studio/document/copies.js';
import { setValue } from '../../src/studio/document/edits.js';
import { renameItem } from '../../src/studio/document/item-edits.js';
import { withValue } from '../../src/studio/document/paths.js';
import { edit, openDocument, undo, useDocument } from '../../src/studio/document/store.js';
import { addItem, variantsIn } from '../../src/studio/inspector/seeds.js';
import { removeInterface, renameInterface } from '../../src/studio/reduction/edits.js';
import { placesOfInterfaces, withInterfacesUnder } from '../../src/studio/reduction/interfaces.js';
import { switchBody, switched } from '../../src/studio/reduction/switching.js';
import { useSensorType } from '../../src/studio/tools/attachment-tools.js';
import { shift, turn } from '../../src/studio/tools/carries.js';
import { drawingOf } from '../../src/studio/tools/drawing.js';
import { nodesAt } from '../../src/studio/tools/highlights.js';
import { moved } from '../../src/studio/tools/moving.js';
import { TOOLS, pickFor } from '../../src/studio/tools/placing.js';
import { flexed } from '../../src/studio/viewport/skins/flexing.js';
import { Z, dynamic, elastic, expectNear } from '../helpers.js';
import { recordingOf, shellOf } from './scenes.js';
import { buildOn, under } from './strokes.js';

type Loose = ReturnType<typeof JSON.parse>;

const OBLIQUE = new Euler(-0.4, 0.6, 0, 'YXZ');
const boreAt = (x, radius) => ({ cylinder: { point: [x, 0, 0], axis: [0, 0, 1], radius } });
const [BIG, SMALL] = [boreAt(0, 0.1), boreAt(0.8, 0.05)];
const TOP = { plane: { point: [0, 0, 0.04], normal: Z } };
const SIDE = {
  box: [
    [0.3, 0.05, -1],
    [0.5, 1, 1],
  ],
};
const ROD = {
  type: 'solid',
  material: 'm',
  mesh: {
    type: 'link',
    from: [0, 0, 0],
    to: [0.8, 0, 0],
    width: 0.1,
    depth: 0.08,
    fromEnd: { radius: 0.15, innerRadius: 0.1 },
    toEnd: { radius: 0.1, innerRadius: 0.05 },
  },
};
const model = (more = {}): Loose => ({
  format: 1,
  materials: { m: elastic(1e9, 1000) },
  bodies: { rod: ROD },
  analysis: dynamic('energy-momentum', 1e-3, 1e-3),
  ...more,
});
const HELD = model({
  joints: { hinge: { type: 'revolute', between: ['ground', 'rod'], at: BIG, axis: Z } },
  supports: {
    stop: { on: 'rod', at: SMALL, fix: ['y'] },
    point: { on: 'rod', at: [0.4, 0, 0], fix: ['z'] },
    edge: {
      on: 'rod',
      at: {
        line: [
          [0.3, -0.05, 0.04],
          [0.5, -0.05, 0.04],
        ],
      },
      fix: ['z'],
    },
  },
  loads: {
    push: { type: 'force', on: 'rod', at: SIDE, vector: Z },
    again: { type: 'torque', on: 'rod', at: BIG, vector: Z },
    across: { type: 'pressure', on: 'rod', at: TOP, value: 1 },
  },
});
const INTERFACES = { hinge: { at: BIG }, stop: { at: SMALL }, push: { at: SIDE, coupling: 'average' } };

const click = (document, tool, point: Vec3, euler?: Euler): Loose =>
  buildOn(document, [[tool, pickFor(TOOLS[tool], under(document, point, euler, tool), 'parts')]]);

/** How many nodes each interface holds. */
function heldBy(document, body = 'rod') {
  const { model, figures } = drawingOf(document)!;
  const figure = figures.find(({ name }) => name === body)!;
  return placesOfInterfaces(model, body).map(([, at]) => nodesAt(figure, at).length);
}

describe('the switch', () => {
  const rod = () => (useDocument.getState().document as Loose).bodies.rod;

  it('makes interfaces of the faces where items act, but for points, lines and those that touch another', () => {
    expect(switched(HELD, 'rod').bodies!.rod).toEqual({
      ...ROD,
      type: 'reduced',
      reduction: { type: 'craig-bampton', interfaces: INTERFACES },
    });
    expect(switched(model(), 'rod').bodies!.rod).toMatchObject({ reduction: { type: 'free-free' } });
  });

  it('takes the edge of a shell, and gives its formulation back', () => {
    const at = {
      line: [
        [-0.5, -0.5, 0],
        [-0.5, 0.5, 0],
      ],
    };
    const mesh = { type: 'plate', size: [1, 1], divisions: [2, 2] };
    const shell = { type: 'shell', formulation: 'ancf', material: 'm', thickness: 0.01, mesh };
    openDocument(model({ bodies: { rod: shell }, supports: { wall: { on: 'rod', at } } }));
    switchBody('rod');
    expect(rod()).toMatchObject({ type: 'reduced-shell', reduction: { interfaces: { wall: { at } } } });
    expect(drawingOf(useDocument.getState().document)).toBeDefined();
    switchBody('rod');
    expect(rod()).toEqual(shell);
  });

  it('is one step of undo, and keeps the settings through a new name', () => {
    openDocument(HELD);
    switchBody('rod');
    edit(setValue(['bodies', 'rod', 'dampingRatio'], 0.02));
    edit(removeInterface('rod', 'push'));
    edit(renameInterface('rod', 'hinge', 'big end'));
    const tuned = rod();
    expect(Object.keys(tuned.reduction.interfaces)).toEqual(['big end', 'stop']);
    switchBody('rod');
    expect(rod()).toEqual(ROD);
    switchBody('rod');
    expect(rod()).toEqual(tuned);
    undo();
    expect(rod()).toEqual(ROD);
    edit(renameItem({ group: 'bodies', name: 'rod' }, 'bar'));
    switchBody('bar');
    expect(useDocument.getState().document!.bodies!.bar).toEqual(tuned);
  });

  it('finds the interfaces anew if the full body was moved meanwhile', () => {
    openDocument(HELD);
    switchBody('rod');
    edit(setValue(['bodies', 'rod', 'reduction', 'modes'], 3));
    switchBody('rod');
    edit({ name: 'Move', apply: (document) => moved(drawingOf(document)!, 'rod', shift([1, 0, 0])) });
    switchBody('rod');
    expect(rod().reduction).toMatchObject({ modes: 3, interfaces: { hinge: { at: boreAt(1, 0.1) } } });
  });
});

describe('a mechanism round a reduced rod', () => {
  const piston = { type: 'rigid', mass: 1, position: [0.8, 0, 0], shape: { type: 'sphere', radius: 0.03 } };
  const start = switched(model({ bodies: { rod: ROD, piston } }), 'rod');

  it('lets the piston slide, from the middle of the bore that it is pinned in', () => {
    const pinned = click(start, 'revolute', [0.8, 0, 0]);
    const pick = pickFor(TOOLS.prismatic, under(pinned, [0.8, 0, 0], undefined, 'prismatic'), 'parts');
    expect(buildOn(pinned, [['prismatic', pick, [1.2, 0, 0]]]).joints!.slider).toEqual({
      type: 'prismatic',
      between: ['ground', 'piston'],
      at: [0.8, 0, 0],
      axis: [1, 0, 0],
    });
  });

  it('starts a motor from rest, and brings it to 30 rpm', () => {
    const driven = click(switched(model(), 'rod'), 'motor', [0, 0, 0]);
    const sensors = { spin: { type: 'angularVelocity', on: 'rod', at: BIG } };
    const run = new Run(resolveModel({ ...driven, sensors, analysis: dynamic('energy-momentum', 0.02, 1) }));
    const [
      { rows },
      {
        width,
        sensors: [spin],
      },
    ] = [run.advance(Infinity), run.outline.history];
    expectNear(
      [0, rows.length - width].map((row) => rows[row + spin.column + 2]),
      [0, Math.PI],
      0.01,
    );
  });

  it('takes a sensor of deformation only on the rod, and one of largest stress all over it', () => {
    const sense = (type, document, point): Loose => {
      useSensorType.setState({ type });
      return click(document, 'sensor', point).sensors[type];
    };
    expect(sense('largestStress', start, [0.4, 0, 0.04])).toEqual({ type: 'largestStress', on: 'rod' });
    expect(sense('deformation', start, [0.4, 0, 0.04])).toMatchObject({ type: 'deformation', on: 'rod' });
    expect(() => sense('deformation', model(), [0.4, 0, 0.04])).toThrow('Only a reduced body');
  });

  it('puts a sensor of deformation from the menu where there is some', () => {
    const variant = variantsIn('sensors').find(({ name }) => name === 'deformation')!;
    const document = addItem('sensors', variant).apply(start);
    const { on, at } = document.sensors!.deformation as Loose;
    expect([on, at[0] < -0.1 || at[0] > 0.85]).toEqual(['rod', true]);
    expect(new Run(resolveModel(document)).outline.history.sensors).toHaveLength(1);
  });
});

describe('an interface', () => {
  beforeEach(() => openDocument(model()));

  it.each([
    ['its opening', [0.02, 0.03, 0], undefined],
    ['its rim', [0, 0.1, 0.04], undefined],
    ['its rim, seen obliquely', [0, -0.1, 0.04], OBLIQUE],
    ['its wall', [-0.08, -0.06, 0], OBLIQUE],
  ])('is a whole bore after a click on %s', (_, point, euler) => {
    const { type, reduction } = click(model(), 'interface', point as never, euler).bodies.rod;
    expect([type, reduction]).toEqual([
      'reduced',
      { type: 'craig-bampton', interfaces: { bore: { at: BIG } } },
    ]);
  });

  it('is refused where it would share nodes with another', () => {
    expect(() => click(click(model(), 'interface', [0, 0, 0]), 'interface', [0.4, 0, 0.04])).toThrow(
      'The interface bore is there already',
    );
  });

  it('leaves out another bore on the same axis', () => {
    const sections = [0.1, 0.15, 0.1].map((innerRadius) => ({ length: 0.2, radius: 0.25, innerRadius }));
    const mesh = { type: 'shaft', from: [0, 0, 0], axis: Z, sections };
    const { reduction } = click(model({ bodies: { rod: { ...ROD, mesh } } }), 'interface', [0.1, 0, 0.6])
      .bodies.rod;
    expect(reduction.interfaces.bore.at.cylinder).toEqual({
      point: [0, 0, 0.5],
      axis: Z,
      radius: 0.1,
      length: 0.2,
    });
  });

  it('comes with a hinge on a bore, once, which joins the pin inside it about its axis', () => {
    const pin = { type: 'rigid', mass: 1, position: [0.8, 0, 0], shape: { type: 'sphere', radius: 0.02 } };
    const free = withValue(switched(model(), 'rod'), ['bodies', 'pin'], pin);
    const hinged = click(free, 'revolute', [0.8, 0, 0], OBLIQUE);
    expect(hinged.joints.hinge).toEqual({ type: 'revolute', between: ['rod', 'pin'], at: SMALL, axis: Z });
    const item = { group: 'joints', name: 'hinge' } as const;
    const once: Loose = withInterfacesUnder(hinged, item);
    expect(once.bodies.rod.reduction).toEqual({
      type: 'craig-bampton',
      interfaces: { hinge: { at: SMALL } },
    });
    expect(withInterfacesUnder(once, item)).toBe(once);
    expect(removeInterface('rod', 'hinge').apply(once).bodies).toEqual(free.bodies);
  });

  it('goes with its body when that is turned or duplicated', () => {
    const document = renameInterface('rod', 'stop', 'shape').apply(switched({ ...HELD, loads: {} }, 'rod'));
    const held = heldBy(document);
    expect(Math.min(...held)).toBeGreaterThan(8);
    expect(heldBy(moved(drawingOf(document)!, 'rod', turn([1, 2, 3], [0.3, -0.5, 0.8])))).toEqual(held);
    expect(
      heldBy(duplicateItems([{ group: 'bodies', name: 'rod' }], [0, 1, 0]).apply(document), 'rod2'),
    ).toEqual(held);
  });
});

it('magnifies the deformation of a reduced body that turns, and not its turn', () => {
  const { item, frameOf } = shellOf(
    { type: 'plate', center: [0, 0, 0], size: [1, 1], normal: Z, divisions: [2, 2] },
    0.01,
  );
  // The middle of the plate bulges, and its rim is held.
  const posed = (angle, bulge) => (point) => {
    const turned = (vector) =>
      new Vector3(...vector).applyAxisAngle(new Vector3(0.6, 0, 0.8), angle).toArray();
    return {
      position: turned([point[0] + angle, point[1], point[0] || point[1] ? 0 : bulge]),
      director: turned(Z),
    };
  };
  const recording = recordingOf(
    [item],
    [posed(0, 0), posed(2, 1e-4), posed(2.5, 1e-4)].map(frameOf),
    'dynamic',
  );
  const supports = Object.fromEntries(
    [-0.5, 0.5].map((x) => [
      x,
      {
        on: 'shell',
        at: {
          line: [
            [x, -0.5, 0],
            [x, 0.5, 0],
          ],
        },
      },
    ]),
  );
  const look: Loose = {
    recording,
    model: { bodies: { shell: { reduction: {} } }, joints: {}, supports },
    flexing: 1000,
  };
  const positions = (frame) => [...frame].filter((_, i) => i % VERTEX.size < 3);
  const frame = new Float32Array(recording.outline.scene.frameSize);
  const [first, second] = [2, 2.5].map((angle) => positions(frameOf(posed(angle, 0.1))));
  for (const [time, share] of [
    [0.5, 0],
    [0.75, 0.5],
  ]) {
    recording.sample(time, frame);
    const wanted = first.map((part, i) => part + share * (second[i] - part));
    expectNear(positions(flexed({ ...look, time }, frame)), wanted, 1e-3);
  }
});
