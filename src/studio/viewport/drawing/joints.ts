import { Vector3, type Color } from 'three';
import type { SceneSymbol } from '../../../results/scene.js';
import type { Look } from './look.js';
import type { Pen } from './pen.js';

/** A symbol at one instant. See `SymbolKind` for the meaning of its vector. */
export interface Mark {
  item: SceneSymbol;
  at: Vector3;
  vector: Vector3;
}

export type DrawSymbol = (pen: Pen, mark: Mark, look: Look) => void;

const Z = new Vector3(0, 0, 1);
const [outward, sideways, start, end] = Array.from({ length: 4 }, () => new Vector3());

/** A unit vector at right angles to `axis`, in the x-y plane if it can be. */
export function across(axis: Vector3, into: Vector3): Vector3 {
  return Math.abs(axis.z) > 0.999 ? into.set(1, 0, 0) : into.crossVectors(Z, axis).normalize();
}

const inkOf = ({ item }: Mark, { palette }: Look): Color => (item.driven ? palette.drive : palette.ink);

const [SPOKE, COIL_START, COIL_END] = [0, 1, 2].map(() => new Vector3());
const [COIL_PIECES, RING_PIECES] = [40, 20];

/** Two and a half turns round a hinge, in front of its bodies. */
function drawSpiral(pen: Pen, { at, vector }: Mark, { unit, palette }: Look): void {
  across(vector, SPOKE);
  for (let i = 0; i <= COIL_PIECES; i++) {
    COIL_START.copy(COIL_END);
    COIL_END.copy(at)
      .addScaledVector(SPOKE, (1.1 + (2 * i) / COIL_PIECES) * unit)
      .addScaledVector(vector, 1.6 * unit);
    if (i) pen.between('rod', COIL_START, COIL_END, 0.3 * unit, palette.ink);
    SPOKE.applyAxisAngle(vector, Math.PI / 8);
  }
}

/** In units of symbols. */
const GROUND_WIDTH = 5.4;
const MOST_HATCHES = 40;

/** A hatched plate, `gap` from the point in the direction `outward`. */
function drawGround(
  pen: Pen,
  at: Vector3,
  gap: number,
  { unit, palette }: Look,
  color = palette.ground,
  width = GROUND_WIDTH * unit,
): void {
  pen.along('box', at, outward, gap, gap + 0.45 * unit, width, color);
  across(outward, sideways);
  const lines = Math.min(Math.floor(width / (2.1 * unit)), MOST_HATCHES / 2);
  const pitch = width / (2 * lines + 1.15);
  for (let line = -lines; line <= lines; line++) {
    start
      .copy(at)
      .addScaledVector(outward, gap + 0.2 * unit)
      .addScaledVector(sideways, pitch * line + 0.4 * unit);
    end
      .copy(start)
      .addScaledVector(outward, 1.2 * unit)
      .addScaledVector(sideways, -0.9 * unit);
    pen.between('rod', start, end, 0.22 * unit, color);
  }
}

/** The ground of a joint stands under it, or over it where the motion hangs below. */
function faceGround(at: Vector3, { up, ceiling }: Look): void {
  outward.copy(up).multiplyScalar(at.dot(up) > ceiling ? 1 : -1);
}

export function drawPedestal(pen: Pen, at: Vector3, look: Look): void {
  faceGround(at, look);
  pen.along('pyramid', at, outward, 2.8 * look.unit, 0, 3.2 * look.unit, look.palette.ground);
  drawGround(pen, at, 2.8 * look.unit, look);
}

/** Points `into` from a roller to its ground: down if it holds that way, and else against an axis that it holds. */
export function towardsTrack(held: readonly number[], up: Vector3, into: Vector3): Vector3 {
  const axis = held.find((axis) => up.getComponent(axis)) ?? held[0];
  return axis === undefined ? into.copy(up).negate() : into.set(0, 0, 0).setComponent(axis, -1);
}

/** A pedestal on two balls. */
function drawRoller(pen: Pen, at: Vector3, held: readonly number[], look: Look): void {
  const { unit, palette } = look;
  towardsTrack(held, look.up, outward);
  pen.along('pyramid', at, outward, 2.5 * unit, 0, 3.2 * unit, palette.ground);
  across(outward, sideways);
  for (const side of [-1, 1]) {
    start
      .copy(at)
      .addScaledVector(outward, 3.1 * unit)
      .addScaledVector(sideways, side * unit);
    pen.knob('ball', start, 1.2 * unit, palette.ink);
  }
  drawGround(pen, at, 3.7 * unit, look);
}

const ball: DrawSymbol = (pen, mark, look) => pen.knob('ball', mark.at, 2.1 * look.unit, inkOf(mark, look));

/** A sleeve on a shaft. A square sleeve cannot turn. */
const slide =
  (solid: 'box' | 'rod'): DrawSymbol =>
  (pen, mark, look) => {
    const { unit, palette } = look;
    pen.along(
      solid,
      mark.at,
      mark.vector,
      -7 * unit,
      7 * unit,
      0.5 * unit,
      mark.item.grounded ? palette.ground : palette.ink,
    );
    pen.along(solid, mark.at, mark.vector, -1.8 * unit, 1.8 * unit, 1.5 * unit, inkOf(mark, look));
  };

export const JOINT_SYMBOLS = {
  spherical: ball,
  fixed: (pen, mark, look) => pen.knob('box', mark.at, 1.8 * look.unit, inkOf(mark, look)),
  seam: (pen, mark, look) => pen.knob('ball', mark.at, 1.5 * look.unit, inkOf(mark, look)),
  segment: (pen, { at, vector }, { pixel, palette }) =>
    pen.between('rod', at, vector, 2 * pixel, palette.ink),
  revolute(pen, mark, look) {
    const { unit, palette } = look;
    pen.along(
      'rod',
      mark.at,
      mark.vector,
      -1.8 * unit,
      1.8 * unit,
      (mark.item.driven ? 2.8 : 2.1) * unit,
      inkOf(mark, look),
    );
    pen.along('rod', mark.at, mark.vector, -2 * unit, 2 * unit, 1.15 * unit, palette.paper);
    if (mark.item.sprung) drawSpiral(pen, mark, look);
  },
  /** A loose pin in a wide ring, or a ball in a cage. */
  clearance(pen, { at, vector }, { unit, palette }) {
    const axis = vector.lengthSq() ? vector : Z;
    if (axis === vector) pen.along('rod', at, axis, -2.2 * unit, 2.2 * unit, 1.5 * unit, palette.ink);
    else pen.knob('ball', at, 1.7 * unit, palette.ink);
    across(axis, SPOKE);
    for (let i = 0; i <= RING_PIECES; i++) {
      COIL_START.copy(COIL_END);
      COIL_END.copy(at)
        .addScaledVector(SPOKE, 1.7 * unit)
        .addScaledVector(axis, axis === vector ? 1.6 * unit : 0);
      if (i) pen.between('rod', COIL_START, COIL_END, 0.45 * unit, palette.ink);
      SPOKE.applyAxisAngle(axis, (2 * Math.PI) / RING_PIECES);
    }
  },
  prismatic: slide('box'),
  cylindrical: slide('rod'),
  planar(pen, mark, look) {
    const { unit, palette } = look;
    pen.along('box', mark.at, mark.vector, -0.5 * unit, -0.1 * unit, 4.6 * unit, palette.ground);
    pen.along('rod', mark.at, mark.vector, 0, 0.6 * unit, 2.4 * unit, inkOf(mark, look));
  },
  universal(pen, { at, vector }, { unit, palette }) {
    pen.along('rod', at, vector, -2.2 * unit, 2.2 * unit, 0.9 * unit, palette.ink);
    pen.along('rod', at, across(vector, sideways), -2.2 * unit, 2.2 * unit, 0.9 * unit, palette.ink);
  },
  /** A bead on its cable. */
  sliding(pen, mark, look) {
    const { unit } = look;
    if (mark.item.grounded) drawPedestal(pen, mark.at, look);
    pen.along('rod', mark.at, mark.vector, -1.9 * unit, 1.9 * unit, 1.6 * unit, inkOf(mark, look));
    pen.knob('ball', mark.at, 2.3 * unit, inkOf(mark, look));
  },
  /** A drum behind a flared inlet. */
  winch(pen, { item, at, vector }, look) {
    const { unit, palette } = look;
    pen.along('cone', at, vector, 0.3 * unit, -2.6 * unit, 2.6 * unit, palette.ink);
    if (item.grounded) {
      outward.copy(vector).negate();
      drawGround(pen, at, 5.2 * unit, look);
    }
    start.copy(at).addScaledVector(vector, -3.2 * unit);
    end.crossVectors(vector, across(vector, sideways));
    pen.along('rod', start, end, -1.3 * unit, 1.3 * unit, 4 * unit, palette.drive);
    pen.along('rod', start, end, -1.5 * unit, 1.5 * unit, 1.3 * unit, palette.paper);
  },
  distance(pen, { at, vector }, { unit, palette }) {
    pen.between('rod', at, vector, 0.35 * unit, palette.ink);
    for (const point of [at, vector]) pen.knob('ball', point, 1.4 * unit, palette.ink);
  },
  clamp(pen, { item, at, vector }, look) {
    if (vector.lengthSq() > 0) outward.copy(vector).normalize().negate();
    else faceGround(at, look);
    const width = Math.max(GROUND_WIDTH * look.unit, 2 * (look.girths[pen.owner] + look.unit));
    drawGround(pen, at, 0, look, item.driven ? look.palette.drive : look.palette.ink, width);
  },
  pin(pen, mark, look) {
    ball(pen, mark, look);
    const held = look.rollers[pen.owner];
    if (held) drawRoller(pen, mark.at, held, look);
    else drawPedestal(pen, mark.at, look);
  },
} satisfies Record<string, DrawSymbol>;
