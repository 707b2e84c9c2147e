import type { ShapedSection } from '../../../model/schema/beam.js';

export type Point = [y: number, z: number];

/** A stretch of an outline that is smooth and of one shade. The material lies to its left. */
export interface Side {
  points: Point[];
  normals: Point[];
  brightness: number;
}

/** The outline of a section. */
export interface Profile {
  width: number;
  height: number;
  /** The outer loop, anticlockwise, and that of any bore. */
  loops: Point[][];
  sides: Side[];
  isRound: boolean;
}

const ROUND_POINTS = 24;
/** A round section has a stripe this often, so that one shows its twist from any side. */
const STRIPE_EVERY = 8;
const STRIPE_BRIGHTNESS = 0.5;
const BORE_BRIGHTNESS = 0.55;

function polygon(width: number, height: number, loop: Point[]): Profile {
  const sides = loop.map((from, i): Side => {
    const to = loop[(i + 1) % loop.length];
    const normal: Point = [Math.sign(to[1] - from[1]), Math.sign(from[0] - to[0])];
    return { points: [from, to], normals: [normal, normal], brightness: 1 };
  });
  return { width, height, loops: [loop], sides, isRound: false };
}

/** A negative radius makes the wall of a bore. */
function arc(radius: number, from: number, to: number, brightness: number): Side {
  const normals = Array.from({ length: to - from + 1 }, (_, i): Point => {
    const angle = (Math.sign(radius) * 2 * Math.PI * (from + i - 0.5)) / ROUND_POINTS;
    return [-Math.sin(angle), Math.cos(angle)];
  });
  return { points: normals.map(([y, z]) => [radius * y, radius * z]), normals, brightness };
}

function round(radius: number, bore: number): Profile {
  const sides: Side[] = [];
  for (let at = 0; at < ROUND_POINTS; at += STRIPE_EVERY)
    sides.push(arc(radius, at, at + 1, STRIPE_BRIGHTNESS), arc(radius, at + 1, at + STRIPE_EVERY, 1));
  if (bore > 0) sides.push(arc(-bore, 0, ROUND_POINTS, BORE_BRIGHTNESS));
  const loops = (bore > 0 ? [radius, -bore] : [radius]).map((r) => arc(r, 1, ROUND_POINTS, 1).points);
  return { width: 2 * radius, height: 2 * radius, loops, sides, isRound: true };
}

export function profileOf(section: ShapedSection): Profile {
  if (section.shape === 'circle') return round(section.radius, 0);
  if (section.shape === 'tube') return round(section.radius, section.radius - section.thickness);
  const { width, height } = section;
  const [y, z] = [width / 2, height / 2];
  const right: Point[] = [[y, -z]];
  if (section.shape === 'I') {
    const [web, inner] = [section.webThickness / 2, z - section.flangeThickness];
    right.push([y, -inner], [web, -inner], [web, inner], [y, inner]);
  }
  right.push([y, z]);
  return polygon(width, height, [...right, ...right.map(([a, b]): Point => [-a, -b])]);
}
