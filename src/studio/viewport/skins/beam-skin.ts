import { ShapeUtils, Vector2, Vector3 } from 'three';
import { pointOffset, type Blend } from '../../../results/points.js';
import { SECTION, type SceneBeam } from '../../../results/scene.js';
import { profileOf, type Point, type Profile } from './profile.js';
import type { Leveller, Skin, Vertices } from './skin.js';

/** In pixels: a section is enlarged as a whole until it is this broad, and each way until it is this thick. */
const LEAST = { breadth: 4.5, thickness: 1.5 };
const FEWEST_RINGS = 9;
/** A corner whose sides make a smaller cosine than this is too sharp for a mitre. */
const SHARPEST_MITRE = -0.8;

const [centre, yAxis, zAxis, y, z, tangent, mitre, spare] = Array.from({ length: 8 }, () => new Vector3());

function tangentAt(frame: Float32Array, at: number, into: Vector3): Vector3 {
  into.fromArray(frame, at + SECTION.yAxis);
  return into.cross(spare.fromArray(frame, at + SECTION.zAxis)).normalize();
}

/** The station on the other side of a corner. The ends of a closed ring are such a pair too. */
function twinsOf(beam: SceneBeam, rest: Float32Array): Map<number, number> {
  const { shares, stations, length } = beam;
  const twins = new Map<number, number>();
  for (let i = 1; i < stations; i++) if (shares[i] === shares[i - 1]) twins.set(i, i - 1).set(i - 1, i);
  const gap = centre
    .fromArray(rest, beam.offset)
    .distanceTo(spare.fromArray(rest, pointOffset(beam, stations - 1)));
  if (gap < 1e-6 * length) twins.set(0, stations - 1).set(stations - 1, 0);
  return twins;
}

/** A beam's section swept along its stations: a ring of vertices at each, and then the two caps. */
export class BeamSkin implements Skin {
  readonly brightness: Float32Array;
  readonly spacing: Float32Array;
  readonly triangles: number[] = [];
  readonly edges: number[] = [];
  readonly meshLines = [];
  private readonly profile: Profile;
  /** For each vertex of a ring: y and z, and those of its normal. */
  private readonly ring: Float64Array;
  private readonly cap: Point[];
  private readonly twins: Map<number, number>;
  /** The station of each ring. */
  private readonly stations: number[];

  /** It has a ring at every `stride` stations, and at each corner. */
  constructor(
    private readonly beam: SceneBeam,
    rest: Float32Array,
    stride: number,
  ) {
    const { sides, loops, width, height } = (this.profile = profileOf(beam.section));
    const twins = (this.twins = twinsOf(beam, rest));
    const step = Math.max(1, Math.min(stride, Math.floor(beam.stations / FEWEST_RINGS)));
    this.stations = [...beam.shares.keys()].filter(
      (i) => i % step === 0 || twins.has(i) || i === beam.stations - 1,
    );
    this.ring = Float64Array.from(
      sides.flatMap(({ points, normals }) => points.flatMap((point, i) => [...point, ...normals[i]])),
    );
    this.cap = loops.flat();
    const shades = sides.flatMap(({ points, brightness }) => points.map(() => brightness));
    const swept = this.stations.length * shades.length;
    this.brightness = new Float32Array(swept + 2 * this.cap.length).fill(1);
    for (let at = 0; at < swept; at += shades.length) this.brightness.set(shades, at);
    this.spacing = new Float32Array(this.brightness.length).fill(Math.max(width, height) / 2);
    this.joinRings(shades.length);
    this.closeEnds(swept);
  }

  lay(frame: Float32Array, pixel: number, levelAt: Leveller, { positions, normals, levels }: Vertices): void {
    const { beam, ring, stations, cap } = this;
    const { width, height } = this.profile;
    const zoom = Math.max(1, (LEAST.breadth * pixel) / Math.max(width, height));
    const [wider, higher] = [width, height].map((size) => Math.max(zoom, (LEAST.thickness * pixel) / size));
    let vertex = 0;
    const put = (a: number, b: number, level: number): void => {
      positions[3 * vertex] = centre.x + a * y.x + b * z.x;
      positions[3 * vertex + 1] = centre.y + a * y.y + b * z.y;
      positions[3 * vertex + 2] = centre.z + a * y.z + b * z.z;
      levels[vertex++] = level;
    };
    for (const station of stations) {
      this.standAt(frame, station, wider, higher);
      const level = levelAt(pointOffset(beam, station));
      for (let i = 0; i < ring.length; i += 4) {
        normals[3 * vertex] = ring[i + 2] * yAxis.x + ring[i + 3] * zAxis.x;
        normals[3 * vertex + 1] = ring[i + 2] * yAxis.y + ring[i + 3] * zAxis.y;
        normals[3 * vertex + 2] = ring[i + 2] * yAxis.z + ring[i + 3] * zAxis.z;
        put(ring[i], ring[i + 1], level);
      }
    }
    for (const station of [0, beam.stations - 1]) {
      const at = pointOffset(beam, station);
      this.standAt(frame, station, wider, higher);
      tangentAt(frame, at, tangent).multiplyScalar(station ? 1 : -1);
      for (const [a, b] of cap) {
        tangent.toArray(normals, 3 * vertex);
        put(a, b, levelAt(at));
      }
    }
  }

  blendAt(vertex: number): Blend {
    const { stations, cap, ring } = this;
    const pastRings = vertex - (stations.length * ring.length) / 4;
    if (pastRings < 0) return [[stations[Math.floor((4 * vertex) / ring.length)], 1]];
    return [[pastRings < cap.length ? 0 : this.beam.stations - 1, 1]];
  }

  /** Reads a station's centre and axes, and the vectors `y` and `z` that its ring is drawn with. */
  private standAt(frame: Float32Array, station: number, wider: number, higher: number): void {
    const at = pointOffset(this.beam, station);
    centre.fromArray(frame, at);
    y.copy(yAxis.fromArray(frame, at + SECTION.yAxis)).multiplyScalar(wider);
    z.copy(zAxis.fromArray(frame, at + SECTION.zAxis)).multiplyScalar(higher);
    const twin = this.twins.get(station);
    if (twin === undefined) return;
    // The ring slides along the beam onto the plane that halves the corner.
    const cosine = tangentAt(frame, pointOffset(this.beam, twin), mitre).dot(tangentAt(frame, at, tangent));
    if (cosine < SHARPEST_MITRE) return;
    mitre.add(tangent).divideScalar(1 + cosine);
    for (const axis of [y, z]) axis.addScaledVector(tangent, -axis.dot(mitre));
  }

  private joinRings(size: number): void {
    const { sides, isRound } = this.profile;
    for (let ring = 0, a = 0; ring < this.stations.length - 1; ring++) {
      const isCorner = this.twins.get(this.stations[ring]) === this.stations[ring + 1];
      for (const { points } of sides) {
        if (!isRound) this.edges.push(a, a + size);
        for (const last = a + points.length - 1; a < last; a++) {
          this.triangles.push(a, a + 1, a + size, a + 1, a + 1 + size, a + size);
          if (isCorner) this.edges.push(a, a + 1);
        }
        a++;
      }
    }
  }

  private closeEnds(first: number): void {
    const { loops } = this.profile;
    const [outer, ...holes] = loops.map((loop) => loop.map((point) => new Vector2(...point)));
    const faces = ShapeUtils.triangulateShape(outer, holes).flat();
    const second = first + this.cap.length;
    this.triangles.push(...faces.toReversed().map((i) => first + i), ...faces.map((i) => second + i));
    let start = first;
    for (const { length } of [...loops, ...loops]) {
      for (let i = 0; i < length; i++) this.edges.push(start + i, start + ((i + 1) % length));
      start += length;
    }
  }
}
