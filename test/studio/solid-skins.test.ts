import { Ray, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { readLink, writeLink } from '../../src/formats/link.js';
import { readLinkView } from '../../src/formats/link-view.js';
import { cellsOf, pointOf } from '../../src/model/geometry/mesh.js';
import { volumeOf } from '../../src/model/geometry/volume.js';
import { volumeMesh } from '../../src/model/schema/volume.js';
import { cellGaugeOf } from '../../src/results/cells.js';
import { fieldsOf, gaugeOf } from '../../src/results/fields.js';
import { CELL, NODE } from '../../src/results/scene.js';
import { colorScaleOf } from '../../src/studio/viewport/color-scale.js';
import { knifeOf } from '../../src/studio/viewport/skins/cutting.js';
import { SolidSkin } from '../../src/studio/viewport/skins/solid-skin.js';
import { strike } from '../../src/studio/viewport/skins/strike.js';
import { ORIGIN, X, expectShare } from '../helpers.js';
import { enclosedBy, laid, recordingOf, sceneOf } from './scenes.js';

/** `ofNode` gives the numbers of a node that are not 0, from its position. */
function solidOf(written, ofNode: (point: readonly number[]) => object = () => ({})) {
  const mesh = volumeOf(volumeMesh.parse(written), []);
  const [nodes, cells] = [mesh.points.length / 3, cellsOf(mesh.blocks).length];
  const item = {
    ...mesh,
    kind: 'solid',
    group: 'bodies',
    name: 'solid',
    offset: 0,
    nodes,
    cells,
    hasHeat: true,
  } as const;
  const rest = new Float32Array(NODE.size * nodes + CELL.size * cells);
  for (let node = 0; node < nodes; node++) {
    const position = pointOf(mesh, node);
    for (const [key, value] of Object.entries({ position, ...ofNode(position) }))
      rest.set([value].flat(), NODE.size * node + NODE[key]);
  }
  const scene = sceneOf([item], rest);
  const skinOf = (cut?, perElement = false) =>
    new SolidSkin(item, rest, { perElement, knife: cut && knifeOf(scene, cut) });
  return { item, rest, scene, skinOf };
}

function edgeLength(skin, rest) {
  const { positions } = laid(skin, rest);
  const at = (i: number) => new Vector3().fromArray(positions, 3 * skin.edges[i]);
  return skin.edges.reduce((sum, _, i) => sum + (i % 2 && at(i).distanceTo(at(i - 1))), 0);
}

const BOX = { type: 'box', min: ORIGIN, max: [1, 2, 3], divisions: [2, 3, 4] };
const KINDS = ['hex', 'tet'].flatMap((cell) => [1, 2].map((order) => ({ cell, order })));

describe.each(KINDS)('the skin of a solid of %o', (kind) => {
  const box = solidOf({ ...BOX, ...kind }, ([x, y, z]) => ({ temperature: x + 2 * y + 3 * z }));

  it('encloses a box, and has its twelve edges', () => {
    expect(enclosedBy(box.skinOf(), box.rest)).toBeCloseTo(6, 4);
    expect(edgeLength(box.skinOf(), box.rest)).toBeCloseTo(24, 4);
  });

  it.each([0.37, 0.5])('is closed where it is cut at %f, on either side', (share) => {
    expect(enclosedBy(box.skinOf({ axis: 'z', share }), box.rest)).toBeCloseTo(6 * share, 3);
    expect(enclosedBy(box.skinOf({ axis: 'x', share, flipped: true }, true), box.rest)).toBeCloseTo(
      6 * (1 - share),
      3,
    );
  });

  it('shows on the cut the value that the material has there', () => {
    const skin = box.skinOf({ axis: 'z', share: 0.4 });
    const { positions, levels } = laid(skin, box.rest, 1, (at) => box.rest[at + NODE.temperature]);
    const { distance, corners } = strike(
      new Ray(new Vector3(0.3, 0.9, 5), new Vector3(0, 0, -1)),
      positions,
      skin.triangles,
    )!;
    expect(distance).toBeCloseTo(3.8, 3);
    const probed = corners.flatMap(([vertex, share]) =>
      skin
        .blendAt(vertex)
        .map(([node, weight]) => share * weight * box.rest[NODE.size * node + NODE.temperature]),
    );
    for (const parts of [probed, corners.map(([vertex, share]) => share * levels[vertex])])
      expect(parts.reduce((a, b) => a + b)).toBeCloseTo(0.3 + 1.8 + 3.6, 3);
  });

  it('has creases round the ends of a coarse cylinder, and none on a torus', () => {
    const rod = solidOf({ type: 'cylinder', from: ORIGIN, to: X, radius: 1, divisions: [8, 2, 2], ...kind });
    const rim = kind.order === 1 ? 16 * Math.sin(Math.PI / 8) : 2 * Math.PI;
    expect(edgeLength(rod.skinOf(), rod.rest) / rim).toBeCloseTo(2, 2);
    expect(
      solidOf({ type: 'torus', radius: 1, sectionRadius: 0.3, divisions: [8, 2, 12], ...kind }).skinOf()
        .edges,
    ).toEqual([]);
  });
});

it('curves quadratic faces, so that a ball of 16 cells round has its volume', () => {
  const ball = solidOf({ type: 'ball', radius: 1, divisions: [16, 3], order: 2 });
  // Flat faces would lose 8%, and a sixteenth of that when each is cut into 4 × 4.
  expectShare(enclosedBy(ball.skinOf(), ball.rest), (4 * Math.PI) / 3, 0.006);
  expect(enclosedBy(ball.skinOf({ axis: 'y', share: 0.75, flipped: true }), ball.rest)).toBeCloseTo(
    (5 * Math.PI) / 24,
    1,
  );
});

it('outlines a solid in plane strain, which can be pointed at from both sides', () => {
  const { skinOf, rest, scene } = solidOf({
    type: 'box',
    min: [0, 0],
    max: [1, 2],
    divisions: [2, 3],
    cell: 'tri',
  });
  const skin = skinOf();
  expect(edgeLength(skin, rest)).toBeCloseTo(6, 5);
  for (const z of [1, -1]) {
    const ray = new Ray(new Vector3(0.3, 0.4, z), new Vector3(0, 0, -z));
    expect(strike(ray, laid(skin, rest).positions, skin.triangles)?.distance).toBeCloseTo(1, 6);
  }
  expect(fieldsOf(scene).filter((field) => /^stress./.test(field))).toEqual([
    'stressXX',
    'stressYY',
    'stressZZ',
    'stressXY',
  ]);
});

describe('the fields of a solid', () => {
  const { item, rest, scene } = solidOf(BOX, ([x]) => ({
    stress: [5, 2, 2, 0, 0, 4],
    temperature: 300 + 7 * x,
  }));

  it('follow from its stress', () => {
    const read = (field) => gaugeOf(item, { field }, rest)!(rest, 0);
    expect(['stress', 'pressure', 'stressXZ'].map(read)).toEqual([Math.sqrt(9 + 3 * 16), -3, 4]);
  });

  it('are, per element, the cell’s own or the mean of its corners', () => {
    const frame = rest.slice();
    frame[NODE.size * item.nodes + CELL.size + CELL.stress] = -8;
    const read = (field) => cellGaugeOf(item, { field }, rest)!(frame, 1);
    expect([read('stress'), read('temperature')]).toEqual([8, 300 + 7 * 0.75]);
    const { peaks } = recordingOf([item], [rest, frame]);
    expect(peaks.rangeOf({ field: 'stressXX', perElement: true })).toMatchObject({ min: -8, max: 0 });
  });

  it('have a scale of temperature that does not start at zero', () => {
    const measure = { field: 'temperature' } as const;
    const range = recordingOf([item], [rest, rest]).peaks.rangeOf(measure);
    expect(colorScaleOf(measure, range, scene, false)).toMatchObject({ min: 300, max: 307 });
    const even = colorScaleOf(measure, { min: 293.15, max: 293.15 }, scene, false);
    expect(even.min <= 293.1501 && even.max > 293.15).toBe(true);
  });
});

it('carries a cut and per-element colour in a link, and drops a cut that makes no sense', () => {
  const styling = { perElement: true, coloring: 'stressXY', cut: { axis: 'y', share: 0.3, flipped: true } };
  const link = writeLink({ document: { format: 1 } as never, view: readLinkView(styling) });
  expect(readLink(link).view).toMatchObject(styling);
  expect(readLinkView({ cut: { axis: 'w', share: 0.3 } }).cut).toBeUndefined();
});
