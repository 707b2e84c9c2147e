import { Ray, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { resolveModel } from '../../src/model/resolve.js';
import { VERTEX } from '../../src/results/scene.js';
import { BeamSkin } from '../../src/studio/viewport/skins/beam-skin.js';
import { ShellSkin } from '../../src/studio/viewport/skins/shell-skin.js';
import { strike } from '../../src/studio/viewport/skins/strike.js';
import { beamOf, enclosedBy, laid, shellOf } from './scenes.js';

function shell(mesh, thickness) {
  const { bodies } = resolveModel({
    format: 1,
    materials: { stuff: { type: 'elastic', density: 1000, youngsModulus: 1e9 } },
    bodies: { sheet: { type: 'shell', mesh, thickness, material: 'stuff' } },
    analysis: { type: 'static' },
  });
  const { item, frameOf } = shellOf(bodies.sheet.mesh, thickness);
  return { skin: new ShellSkin(item, frameOf(), 2000), rest: frameOf() };
}

describe('the skin of a beam', () => {
  // A polygon of 24 sides has this share of its circle's area.
  const round = Math.sin(Math.PI / 12) / (Math.PI / 12);

  it.each([
    [{ shape: 'rectangle', width: 0.2, height: 0.1 }, 0.02],
    [{ shape: 'circle', radius: 0.1 }, round * Math.PI * 0.01],
    [{ shape: 'tube', radius: 0.1, thickness: 0.02 }, round * Math.PI * (0.01 - 0.0064)],
    [
      { shape: 'I', width: 0.1, height: 0.2, flangeThickness: 0.01, webThickness: 0.005 },
      0.002 + 0.18 * 0.005,
    ],
  ])('encloses the volume of %o', (section, area) => {
    const { item, frameOf } = beamOf(section);
    expect(enclosedBy(new BeamSkin(item, frameOf(), 1), frameOf()) / area).toBeCloseTo(1, 4);
  });

  it('is mitred at a corner, where it neither gains nor loses volume', () => {
    const { item, frameOf } = beamOf({ shape: 'rectangle', width: 0.2, height: 0.1 }, [0, 0.5, 0.5, 1]);
    const rest = frameOf((s, i) => (i < 2 ? {} : { position: [0.5, s - 0.5, 0], yAxis: [-1, 0, 0] }));
    expect(enclosedBy(new BeamSkin(item, rest, 1), rest)).toBeCloseTo(0.02, 6);
  });

  it('stays some pixels wide, however slender it is', () => {
    const { item, frameOf } = beamOf({ shape: 'rectangle', width: 1e-4, height: 1e-7 });
    expect(enclosedBy(new BeamSkin(item, frameOf(), 1), frameOf(), 0.01)).toBeCloseTo(0.045 * 0.015, 7);
  });
});

describe('the skin of a shell', () => {
  it('is round where its mesh is a polygon of eight sides', () => {
    const { skin, rest } = shell(
      { type: 'cylinder', radius: 1, from: [0, 0, 0], to: [0, 0, 1], divisions: [8, 1] },
      1e-3,
    );
    const { positions } = laid(skin, rest);
    // The middle of a chord is 0.076 short of the circle.
    for (let at = 0; at < positions.length; at += 3)
      expect(Math.abs(Math.hypot(positions[at], positions[at + 1]) - 1)).toBeLessThan(0.01);
  });

  it.each([
    [
      'a fold',
      { type: 'mapped', position: ['min(2*u, 1)', 'v', 'max(2*u - 1, 0)'], divisions: [4, 2] },
      2,
      1e-4,
    ],
    ['a hemisphere', { type: 'sphere-cap', radius: 1, divisions: [16, 4] }, 2 * Math.PI, 0.01],
    [
      'a can with a curved fold and a pole',
      {
        type: 'mapped',
        position: ['min(2 - 2*v, 1)*cos(2*pi*u)', 'min(2 - 2*v, 1)*sin(2*pi*u)', 'min(2*v, 1)'],
        divisions: [48, 2],
      },
      3 * Math.PI,
      0.01,
    ],
  ])('closes round %s', (_, mesh, area, tolerance) => {
    const { skin, rest } = shell(mesh, 0.02);
    expect(Math.abs(enclosedBy(skin, rest) / (0.02 * area) - 1)).toBeLessThan(tolerance);
  });

  it('tells which point of the shell a ray strikes first', () => {
    const { skin, rest } = shell({ type: 'plate', size: [2, 2], divisions: [2, 2] }, 0.2);
    const { positions } = laid(skin, rest);
    const down = (x) =>
      strike(new Ray(new Vector3(x, -0.45, 5), new Vector3(0, 0, -1)), positions, skin.triangles);
    const { distance, corners } = down(0.3);
    const place = new Vector3();
    for (const [vertex, share] of corners) {
      for (const [point, weight] of skin.blendAt(vertex))
        place.addScaledVector(new Vector3().fromArray(rest, VERTEX.size * point), share * weight);
    }
    expect(distance).toBeCloseTo(4.9, 6);
    expect(place.distanceTo(new Vector3(0.3, -0.45, 0))).toBeLessThan(1e-6);
    expect(down(1.01)).toBeUndefined();
  });
});
