// Beams and shells whose frames are written from formulas, with no solver.
import { Triangle, Vector3 } from 'three';
import { expect } from 'vitest';
import { surfaceOf } from '../../src/model/geometry/surface.js';
import type { Vec3 } from '../../src/model/vector.js';
import { Recording } from '../../src/results/recording.js';
import { SECTION, VERTEX } from '../../src/results/scene.js';

const placed = { group: 'bodies', offset: 0 };

/** Plane stress in an isotropic layer. */
export function layerOf(from, to, modulus, poisson = 0) {
  const stresses = [1, poisson, 0, poisson, 1, 0, 0, 0, (1 - poisson) / 2];
  return { from, to, angle: 0, stresses: stresses.map((entry) => (entry * modulus) / (1 - poisson ** 2)) };
}

/** `change` gives the numbers of a vertex that differ from rest, from its position there. */
export function shellOf(mesh, thickness, more = {}) {
  const { points, vertices, cells } = surfaceOf(mesh, []);
  const item = {
    ...placed,
    kind: 'shell',
    name: 'shell',
    vertices: vertices.length,
    nodes: Uint32Array.from(vertices, ({ node }) => node),
    cells: Uint32Array.from(cells.flatMap((cell) => cell.vertices)),
    thickness,
    resultants: Array.from({ length: 64 }, (_, i) => (i % 9 ? 0 : 1)),
    layers: [layerOf(-thickness / 2, thickness / 2, 1)],
    ...more,
  };
  const frameOf = (change: (point: Vec3) => object = () => ({})) =>
    rowsOf(
      VERTEX,
      vertices.map(({ node, normal }) => ({
        position: points[node],
        director: normal,
        ...change(points[node]),
      })),
    );
  return { item, frameOf };
}

/** A beam of unit length along x, unless `change` says otherwise for a station's share and index. */
export function beamOf(section, shares = [0, 0.5, 1]) {
  const item = {
    ...placed,
    kind: 'beam',
    name: 'beam',
    stations: shares.length,
    shares: Float32Array.from(shares),
    length: 1,
    section,
    isShaped: true,
  };
  const frameOf = (change: (share: number, index: number) => object = () => ({})) =>
    rowsOf(
      SECTION,
      shares.map((s, i) => ({ position: [s, 0, 0], yAxis: [0, 1, 0], zAxis: [0, 0, 1], ...change(s, i) })),
    );
  return { item, frameOf };
}

function rowsOf(layout, rows) {
  const frame = new Float32Array(layout.size * rows.length);
  rows.forEach((row, i) => {
    for (const key of Object.keys(row)) frame.set([row[key]].flat(), layout.size * i + layout[key]);
  });
  return frame;
}

export function sceneOf(items, rest) {
  return {
    frameSize: rest.length,
    origin: [0, 0, 0],
    size: 1,
    planar: false,
    gravity: [0, 0, 0],
    items,
    rest,
  };
}

/** The first frame is the one at rest. */
export function recordingOf(items, frames, analysis = 'static', end = 1) {
  const recording = new Recording({
    history: { width: 13, sensors: [], analysis },
    scene: sceneOf(items, frames[0]),
    facts: { degreesOfFreedom: 0, redundant: [], bodies: {} },
    end,
    rowCount: frames.length,
    frameCount: frames.length,
  });
  frames.forEach((frame, i) => {
    const time = i / (frames.length - 1);
    recording.append({
      rows: new Float64Array(13).fill(time),
      frameTimes: Float64Array.of(time),
      frames: frame,
    });
  });
  return recording;
}

export function laid(skin, frame, pixel = 1e-9, levelAt: (at: number) => number = () => -1) {
  const count = skin.brightness.length;
  const [positions, normals] = [0, 1].map(() => new Float32Array(3 * count));
  const vertices = { positions, normals, levels: new Float32Array(count) };
  skin.lay(frame, pixel, levelAt, vertices);
  return vertices;
}

/** By the divergence theorem. Taken about a far point, it is wrong for a skin with a gap or a face inside out. */
export function enclosedBy(skin, frame, pixel?) {
  const { positions, normals } = laid(skin, frame, pixel);
  let [volume, facing] = [0, 0];
  for (let i = 0; i < skin.triangles.length; i += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => new Vector3().fromArray(positions, 3 * skin.triangles[i + k]));
    const face = new Triangle(a, b, c);
    const area = face.getNormal(new Vector3()).multiplyScalar(face.getArea());
    facing = Math.min(facing, area.dot(new Vector3().fromArray(normals, 3 * skin.triangles[i])));
    volume += a.add(new Vector3(3, 5, 7)).dot(area) / 3;
  }
  expect(facing).toBeGreaterThan(-1e-9);
  return volume;
}
