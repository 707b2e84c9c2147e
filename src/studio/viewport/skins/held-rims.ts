import { Matrix4, Quaternion, Vector3, type Color } from 'three';
import { distanceTo, isPoint } from '../../../model/geometry/regions.js';
import { add, type Vec3 } from '../../../model/vector.js';
import { isPlaneStrain, pointOffset } from '../../../results/points.js';
import type { SceneSolid, SceneSymbol } from '../../../results/scene.js';
import { towardsTrack } from '../drawing/joints.js';
import type { Look } from '../drawing/look.js';
import type { Pen } from '../drawing/pen.js';
import { sidesOf } from './exterior.js';
import { holdingOf, nodesIn, stretchesOf, verticesOfSet } from './holdings.js';
import { chained, endOf } from './quad-mesh.js';
import type { ShellSkin } from './shell-skin.js';
import { shapeOf } from './solid-shape.js';
import { POINT } from './subdivision.js';

/** A support along the rim of a shell, or of a solid's face. It is drawn as one piece, in place of its many symbols. */
export interface HeldRim {
  symbol: SceneSymbol;
  isClamp: boolean;
  thickness: number;
  /** Of its stretches, which are in order along the rim. */
  count: number;
  /** Sets `from`, `to` and `outward` for a stretch. Returns whether it is in the picture. */
  standAt(stretch: number, frame: Float32Array): boolean;
}

/** As a share of the scene's size, how much farther from its region a held node may be than its symbols are. */
const SLACK = 1e-5;
/** Between hatches and between pedestals, in units of symbols. */
const PITCH = { clamp: 1.8, pin: 5 };

const [from, to, along, normal, outward, foot, tip, track] = Array.from({ length: 8 }, () => new Vector3());
const [basis, turn] = [new Matrix4(), new Quaternion()];

/** Gives nothing unless the support of these symbols holds some of the shell's rim, and nothing else. */
export function heldRimOf(
  symbols: SceneSymbol[],
  skin: ShellSkin,
  { scene, model }: Look,
): HeldRim | undefined {
  const { at: region } = model.supports[symbols[0].name];
  if (!region || isPoint(region)) return undefined;
  const members = 'set' in region ? new Set(verticesOfSet(skin.shell, region.set)) : undefined;
  const { rest, origin, size } = scene;
  const placeAt = (at: number): Vec3 => add(origin, [rest[at], rest[at + 1], rest[at + 2]]);
  const reach = Math.max(...symbols.map(({ offset }) => distanceTo(region, placeAt(offset)))) + SLACK * size;
  const held = new Set<number>();
  const stretches = skin.rimWhere((vertex) => {
    const isHeld =
      members?.has(vertex) ?? distanceTo(region, placeAt(pointOffset(skin.shell, vertex))) <= reach;
    if (isHeld) held.add(vertex);
    return isHeld;
  });
  const isOnRim = ({ offset }: SceneSymbol): boolean =>
    [...held].some(
      (vertex) =>
        from.fromArray(rest, offset).distanceTo(to.fromArray(rest, pointOffset(skin.shell, vertex))) <
        SLACK * size,
    );
  if (!stretches.length || !symbols.every(isOnRim)) return undefined;
  const { points, shell } = skin;
  const [symbol] = symbols;
  function standAt(stretch: number): boolean {
    const [a, b] = [POINT.size * stretches[2 * stretch], POINT.size * stretches[2 * stretch + 1]];
    along.subVectors(to.fromArray(points, b), from.fromArray(points, a));
    outward.crossVectors(along, normal.fromArray(points, a + POINT.normal));
    return true;
  }
  return {
    symbol,
    isClamp: symbol.symbol === 'clamp',
    thickness: shell.thickness,
    count: stretches.length / 2,
    standAt,
  };
}

/** Gives nothing unless the support holds faces or edges of the solid. `isKept` tells what a cut has left. */
export function heldFaceOf(
  symbol: SceneSymbol,
  solid: SceneSolid,
  { scene: { rest, origin, items }, model, rollers }: Look,
  isKept: (offset: number) => boolean,
): HeldRim | undefined {
  const { at: region } = model.supports[symbol.name];
  if (!region || isPoint(region)) return undefined;
  const [shape, isPlane] = [shapeOf(solid, rest), isPlaneStrain(solid)];
  const { faces, sides } = holdingOf(
    shape,
    nodesIn({ ...solid, points: shape.points.map((x, i) => x + origin[i % 3]) }, region),
  );
  // The corner across a stretch tells which way its face looks.
  const stretches = chained(
    sides.flatMap((side) => {
      const ends = [shape.corners[side], shape.corners[endOf(side)]];
      const far = sidesOf(side >> 2)
        .map((each) => shape.corners[each])
        .find((node) => !ends.includes(node))!;
      return stretchesOf(shape, side).map((stretch) => [...stretch, far]);
    }),
  ).map((nodes) => nodes.map((node) => pointOffset(solid, node)));
  function standAt(stretch: number, frame: Float32Array): boolean {
    const [a, b, c] = stretches[stretch];
    along.subVectors(to.fromArray(frame, b), from.fromArray(frame, a));
    outward.crossVectors(along, isPlane ? normal.set(0, 0, 1) : normal.fromArray(frame, c).sub(from));
    return isKept(a) && isKept(b);
  }
  const isClamp = (isPlane || faces.length > 0) && !rollers[items.indexOf(symbol)];
  return stretches.length ? { symbol, isClamp, thickness: 0, count: stretches.length, standAt } : undefined;
}

function drawWall(pen: Pen, length: number, height: number, unit: number, color: Color): void {
  foot.lerpVectors(from, to, 0.5).addScaledVector(outward, 0.2 * unit);
  turn.setFromRotationMatrix(basis.makeBasis(outward, along, normal));
  pen.solid('box', foot, turn, 0.4 * unit, length + 0.05 * unit, height, color);
}

/** A clamp is a hatched wall, and any other support a line on pedestals, or on balls if it can slide. */
export function drawHeldRim(
  pen: Pen,
  { symbol, isClamp, thickness, count, standAt }: HeldRim,
  { frame, unit, palette, up, rollers }: Look,
): void {
  const color = symbol.driven ? palette.drive : palette.ink;
  const pitch = unit * (isClamp ? PITCH.clamp : PITCH.pin);
  const held = rollers[pen.owner];
  if (held) towardsTrack(held, up, track);
  let next = pitch / 2;
  for (let i = 0; i < count; i++) {
    if (!standAt(i, frame)) continue;
    const length = from.distanceTo(to);
    normal.crossVectors(outward.normalize(), along.normalize());
    if (isClamp) drawWall(pen, length, thickness + 0.8 * unit, unit, color);
    else pen.between('rod', from, to, 0.5 * unit, color);
    // Zoomed far in, marks at their usual pitch would be past counting.
    for (; next < length; next += Math.max(pitch, length / 50)) {
      foot.copy(from).addScaledVector(along, next);
      if (isClamp) {
        tip
          .copy(foot)
          .addScaledVector(outward, 2.4 * unit)
          .addScaledVector(along, -1.2 * unit);
        pen.between('rod', foot.addScaledVector(outward, 0.2 * unit), tip, 0.2 * unit, color);
      } else if (held) pen.knob('ball', foot.addScaledVector(track, 0.9 * unit), 1.4 * unit, palette.ground);
      else pen.along('pyramid', foot, up, -1.7 * unit, 0, 1.6 * unit, palette.ground);
    }
    next -= length;
  }
}
