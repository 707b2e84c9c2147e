import { moduliOf } from '../../model/schema/materials.js';
import { layersOf, type Shell } from '../../model/schema/shell.js';
import type { Solid } from '../../model/schema/solid.js';
import { dot } from '../../model/vector.js';
import type { Crust } from './crust.js';
import type { Drawing } from './drawing.js';
import { MISS, type Figure } from './figures.js';
import { gaugeTo, hemsOf } from './highlights.js';
import { toDigits } from './rounding.js';
import { needsSpace } from './shell-tools.js';
import type { Skin } from './skin.js';
import { tiesOf } from './surroundings.js';
import { added, type Made, placeOn, type Pick, type Stroke, type Tool } from './tool.js';

const NO_SHELL = 'There is no shell or solid there. Click on one.';

const MOST_SAMPLES = 1000;

/** The bodies at a pick, the one under the pointer first and then the newest. */
const figuresAt = ({ figures }: Drawing, { point, part }: Pick): Figure[] =>
  figures
    .filter(({ holds }) => holds(point))
    .reverse()
    .sort((a, b) => Number(b.name === part?.body) - Number(a.name === part?.body));

/** How far a body reaches from where it is held. */
function overhangOf({ model, figures }: Drawing, name: string, { points, size }: Skin): number {
  const gauges = tiesOf(model).flatMap(({ at, bodies }) =>
    at && bodies.includes(name) ? gaugeTo(figures, { at, bodies }) : [],
  );
  const stride = Math.ceil(points.length / MOST_SAMPLES);
  const gaps = points
    .filter((_, i) => i % stride === 0)
    .map((point) => gauges.reduce((least, gauge) => Math.min(least, gauge(point)), size));
  return gaps.reduce((most, gap) => Math.max(most, gap), size / 20);
}

/** The median curvature of a shell that is closed all round, and so has no corners. */
function hoopCurvature({ corners, facets }: Skin): number {
  if (corners.length) return 0;
  return facets.map(({ sag, radius }) => (2 * sag) / radius ** 2).sort((a, b) => a - b)[facets.length >> 1];
}

/**
 * The pressure that would bend a flat overhang ℓ by a tenth of that, from w = pℓ⁴/8D. A round shell takes at least
 * 2D/R³, which is safely below the 3D/R³ at which a long tube buckles.
 */
function moderatePressure(drawing: Drawing, name: string, skin: Skin): number {
  const { model } = drawing;
  const layers = layersOf(model.bodies[name] as Shell);
  const thickness = layers.reduce((sum, layer) => sum + layer.thickness, 0);
  const [along, across] = moduliOf(model.materials[layers[0].material]).youngsModulus;
  const stiffness = (Math.sqrt(along * across) * thickness ** 3) / 11;
  return toDigits(
    stiffness * Math.max(0.8 / overhangOf(drawing, name, skin) ** 3, 2 * hoopCurvature(skin) ** 3),
    1,
  );
}

/** The same for a solid, as a plate of its mean thickness, up to a strain of a thousandth. */
function pressureOnSolid(drawing: Drawing, name: string, crust: Crust): number {
  const { bodies, materials } = drawing.model;
  const [modulus] = moduliOf(materials[(bodies[name] as Solid).material]).youngsModulus;
  const thickness = crust.volume / (crust.isPlane ? crust.size : crust.area / 3);
  return toDigits(modulus * Math.min(1e-3, 0.03 * (thickness / overhangOf(drawing, name, crust)) ** 3), 1);
}

function pressure({ drawing, picks: [pick], sight }: Stroke): Made | string {
  const { name, skin, crust, size } = figuresAt(drawing, pick).find((figure) => figure.skin) ?? {};
  if (!skin) return NO_SHELL;
  const place = pick.part?.body === name ? placeOn(name, pick) : {};
  if (crust) {
    const value = pressureOnSolid(drawing, name!, crust);
    return added(drawing.document, 'loads', 'pressure', { type: 'pressure', on: name!, ...place, value });
  }
  // The node that a rim snaps to may lie behind the side in sight.
  const facet = skin.hit(pick.point, sight)?.facet ?? skin.facetAt(pick.point, MISS * size!)!;
  const normal = pick.part?.normal ?? facet.normal;
  const value = (dot(normal, sight) < 0 ? -1 : 1) * moderatePressure(drawing, name!, skin);
  return added(drawing.document, 'loads', 'pressure', { type: 'pressure', on: name!, ...place, value });
}

/** The share of the best border of b, or of all of a beam, that lies on the shell a. */
function contact(a: Figure, b: Figure): number {
  if (!a.skin) return 0;
  const counts = hemsOf(b).map((line) => [line.filter(a.holds).length, line.length]);
  return Math.max(0, ...counts.map(([held, all]) => (held > 1 ? held / all : 0)));
}

function seam({ drawing, picks }: Stroke): Made | string {
  const [firsts, seconds] = picks.map((pick) =>
    figuresAt(drawing, pick).filter(({ type }) => ['shell', 'beam', 'cable'].includes(type)),
  );
  const pairs = firsts.flatMap((a) => seconds.flatMap((b) => (a === b ? [] : [[a, b]])));
  if (!pairs.length) return 'A seam joins a shell to another shell, a beam or a rope. Click on one of each.';
  const [pair] = pairs;
  const [forth, back] = [contact(pair[0], pair[1]), contact(pair[1], pair[0])];
  const [a, b] = (back > forth ? pair.toReversed() : pair).map(({ name }) => name);
  if (!forth && !back) return `${a} and ${b} do not meet along a line.`;
  const isJoined = Object.values(drawing.model.joints).some(
    ({ type, between }) => type === 'seam' && between.includes(a) && between.includes(b),
  );
  if (isJoined) return `${a} and ${b} have a seam already.`;
  return added(drawing.document, 'joints', 'seam', { type: 'seam', between: [a, b] });
}

/** The engine finds the interface, and says so if there is none. */
function tie({ drawing, picks }: Stroke): Made | string {
  const [firsts, seconds] = picks.map((pick) =>
    figuresAt(drawing, pick).filter(({ type }) => type === 'solid'),
  );
  const [between] = firsts.flatMap((a) =>
    seconds.flatMap((b): [string, string][] => (a === b ? [] : [[a.name, b.name]])),
  );
  if (!between) return 'A tie joins two solids. Click on one of each.';
  const isTied = Object.values(drawing.model.joints).some(
    (joint) => joint.type === 'tie' && between.every((name) => joint.between.includes(name)),
  );
  if (isTied) return `${between[0]} and ${between[1]} are tied already.`;
  return added(drawing.document, 'joints', 'tie', { type: 'tie', between });
}

const ON_A_FACE = { attaches: true, needsBody: true, takes: 'faces' } as const;

export const SURFACE_TOOLS = {
  pressure: {
    ...ON_A_FACE,
    title: 'Pressure',
    prompts: ['Click the face of a solid, or a shell on the side that is pushed'],
    make: pressure,
  },
  seam: {
    ...ON_A_FACE,
    unfit: needsSpace,
    title: 'Seam',
    prompts: ['Click a shell', 'Click the shell or beam that meets it'],
    make: seam,
  },
  tie: {
    ...ON_A_FACE,
    title: 'Tie',
    prompts: ['Click a solid', 'Click the solid that lies against it'],
    make: tie,
  },
} satisfies Record<string, Tool>;
