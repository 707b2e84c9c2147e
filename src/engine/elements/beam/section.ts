import { refuse, type Path } from '../../../model/problems.js';
import type { BeamSection, ShapedSection } from '../../../model/schema/beam.js';
import { moduliOf, type Material } from '../../../model/schema/materials.js';
import { gauss } from '../../../model/geometry/quadrature.js';

type Pair = readonly [number, number];

/** A part of a section's area. Together they integrate polynomials of fourth degree exactly. */
export interface Fibre {
  y: number;
  z: number;
  area: number;
}

interface Shape {
  fibres: Fibre[];
  /** Of the circle about it. */
  radius: number;
  torsionConstant: number;
  /** The shear areas along y and z, as shares of the area. */
  shearShares: Pair;
  /** Where the stress may be largest, given the direction of bending, with the shear stress there per torque. */
  extremes(bearing: Pair): { y: number; z: number; shear: number }[];
}

export interface SectionProperties {
  /** Against stretch, shear along y and z, twist, and bending about y and z. Shear may be infinite. */
  stiffness: readonly number[];
  massPerLength: number;
  massCenter: Pair;
  /** ∫ρy² and ∫ρz², about the centre of mass. */
  spread: Pair;
  shape?: Shape;
  /** The largest von Mises stress under N, Qy, Qz, T, My and Mz. It leaves out the stress of Qy and Qz. */
  stress?(resultants: readonly number[]): number;
}

const POINTS = gauss(3);

const strip = (width: number, from: number, to: number): Fibre[] =>
  POINTS.flatMap((a) =>
    POINTS.map((b) => ({
      y: (a.place - 0.5) * width,
      z: from + b.place * (to - from),
      area: a.weight * b.weight * width * (to - from),
    })),
  );

/** Saint-Venant's series. */
function rectangleTorsion(long: number, short: number): number {
  let sum = 0;
  for (let n = 1; n < 200; n += 2) sum += Math.tanh((n * Math.PI * long) / (2 * short)) / n ** 5;
  return ((long * short ** 3) / 3) * (1 - (192 * short * sum) / (Math.PI ** 5 * long));
}

function rectangle(width: number, height: number): Shape {
  const [long, short] = [Math.max(width, height), Math.min(width, height)];
  // Roark's formula for the middle of a long side. That of a short side carries from all to three quarters of it.
  const most = (3 + (1.8 * short) / long) / (long * short ** 2);
  const least = most * (0.742 + 0.258 * (short / long) ** 2.3);
  const [y, z] = [width / 2, height / 2];
  const extremes = [
    { y, z, shear: 0 },
    { y, z: 0, shear: height > width ? most : least },
    { y: 0, z, shear: height > width ? least : most },
  ];
  return {
    fibres: strip(width, -z, z),
    radius: Math.hypot(y, z),
    torsionConstant: rectangleTorsion(long, short),
    shearShares: [5 / 6, 5 / 6],
    extremes: () => extremes,
  };
}

function ring(radius: number, bore: number, nu: number): Shape {
  const fibres = POINTS.flatMap(({ place, weight }) => {
    const r = bore + place * (radius - bore);
    const area = (weight * (radius - bore) * r * Math.PI) / 4;
    return Array.from({ length: 8 }, (_, i) => ({
      y: r * Math.cos((i * Math.PI) / 4),
      z: r * Math.sin((i * Math.PI) / 4),
      area,
    }));
  });
  const torsionConstant = (Math.PI / 2) * (radius ** 4 - bore ** 4);
  // Cowper, "The shear coefficient in Timoshenko's beam theory".
  const m = (bore / radius) ** 2;
  const share = (6 * (1 + nu) * (1 + m) ** 2) / ((7 + 6 * nu) * (1 + m) ** 2 + (20 + 12 * nu) * m);
  return {
    fibres,
    radius,
    torsionConstant,
    shearShares: [share, share],
    extremes: ([y, z]) => [{ y: radius * y, z: radius * z, shear: radius / torsionConstant }],
  };
}

function girder(section: Extract<ShapedSection, { shape: 'I' }>, path: Path): Shape {
  const { width, height, flangeThickness: flange, webThickness: web } = section;
  if (2 * flange >= height) refuse([...path, 'flangeThickness'], 'must be less than half the height.');
  if (web >= width) refuse([...path, 'webThickness'], 'must be less than the width.');
  const [top, inside] = [height / 2, height / 2 - flange];
  const area = 2 * width * flange + 2 * inside * web;
  const torsionConstant = (2 * width * flange ** 3 + (height - flange) * web ** 3) / 3;
  return {
    fibres: [...strip(width, -top, -inside), ...strip(web, -inside, inside), ...strip(width, inside, top)],
    radius: Math.hypot(width / 2, top),
    torsionConstant,
    shearShares: [((5 / 3) * width * flange) / area, ((height - flange) * web) / area],
    extremes: () => [
      { y: width / 2, z: top, shear: flange / torsionConstant },
      { y: web / 2, z: inside, shear: web / torsionConstant },
    ],
  };
}

function shapeOf(section: ShapedSection, nu: number, path: Path): Shape {
  if (section.shape === 'rectangle') return rectangle(section.width, section.height);
  if (section.shape === 'I') return girder(section, path);
  if (section.shape === 'circle') return ring(section.radius, 0, nu);
  if (section.thickness > section.radius) refuse([...path, 'thickness'], 'is more than the radius.');
  return ring(section.radius, section.radius - section.thickness, nu);
}

function ofShape(section: ShapedSection, material: Material, path: Path): SectionProperties {
  const {
    density,
    youngsModulus: [E],
    poissonRatio,
    shearModulus: [Gy, Gz],
  } = moduliOf(material);
  const shape = shapeOf(section, poissonRatio[0], path);
  const over = (of: (fibre: Fibre) => number): number =>
    shape.fibres.reduce((sum, fibre) => sum + fibre.area * of(fibre), 0);
  const [A, Iy, Iz] = [over(() => 1), over(({ z }) => z * z), over(({ y }) => y * y)];
  const [shareY, shareZ] = shape.shearShares;
  return {
    stiffness: [
      E * A,
      Gy * A * shareY,
      Gz * A * shareZ,
      Math.sqrt(Gy * Gz) * shape.torsionConstant,
      E * Iy,
      E * Iz,
    ],
    massPerLength: density * A,
    massCenter: [0, 0],
    spread: [density * Iz, density * Iy],
    shape,
    stress([N, , , T, My, Mz]) {
      const [perY, perZ] = [Math.abs(Mz) / Iz, Math.abs(My) / Iy];
      const steepest = Math.hypot(perY, perZ) || 1;
      const stresses = shape
        .extremes([perY / steepest, perZ / steepest])
        .map(({ y, z, shear }) =>
          Math.hypot(Math.abs(N) / A + perY * y + perZ * z, Math.sqrt(3) * shear * T),
        );
      return Math.max(...stresses);
    },
  };
}

const both = (given: number | Pair): Pair => (typeof given === 'number' ? [given, given] : given);

export function propertiesOf(
  section: BeamSection,
  materials: Record<string, Material>,
  path: Path,
): SectionProperties {
  if ('shape' in section) return ofShape(section, materials[section.material], path);
  const { massPerLength, axialStiffness, massCenter } = section;
  const bending = both(section.bendingStiffness);
  const twist = section.torsionalStiffness ?? Math.min(...bending) / 1.3;
  const [aboutY, aboutZ] = section.rotaryInertia
    ? both(section.rotaryInertia)
    : bending.map((EI) => (massPerLength * EI) / axialStiffness);
  const stiffness = [axialStiffness, ...both(section.shearStiffness ?? Infinity), twist, ...bending];
  return { stiffness, massPerLength, massCenter, spread: [aboutZ, aboutY] };
}

/** The section that a beam is drawn by. */
export function drawnSection(section: BeamSection, length: number): ShapedSection {
  if ('shape' in section) return section;
  const [height, width] = both(section.bendingStiffness).map((EI) =>
    Math.sqrt((12 * EI) / section.axialStiffness),
  );
  const factor = Math.min(length / 25 / Math.max(width, height), 1);
  return { shape: 'rectangle', width: factor * width, height: factor * height, material: '' };
}
