import * as z from 'zod';
import { LIMITS } from '../limits.js';
import { NOT_NEGATIVE, item, quantity } from './fields.js';
import { place } from './place.js';
import { shell, type Shell } from './shell.js';
import { solid, type Solid } from './solid.js';

const interfaces = z
  .record(
    z.string(),
    item('A region through which the body is held or loaded. It moves in six ways, or three in the plane.', {
      at: place('The region: a bore, a face or a set.'),
      coupling: z.enum(['rigid', 'average']).default('rigid').meta({
        description:
          'A `rigid` region keeps its shape (RBE2). An `average` one may deform, and its mean motion counts, weighted by area (RBE3).',
      }),
    }),
  )
  .meta({ description: 'Its interfaces, by name.' });

const modes = (help: string, min: number): z.ZodDefault<ReturnType<typeof quantity>> =>
  quantity('', help, { min, max: LIMITS.reducedModes, whole: true }).default(8);

const inertiaShapes = (usual: boolean): z.ZodDefault<z.ZodBoolean> =>
  z.boolean().default(usual).meta({
    description:
      'Adds what the modes miss of the deformation under a spin, an acceleration or gravity, since low modes seldom stretch a body. That is up to 6 shapes, or 12 with interfaces.',
  });

const reduction = z.discriminatedUnion('type', [
  item('The lowest modes of the free body. For parts that are held softly, or not at all.', {
    type: z.literal('free-free'),
    modes: modes('How many, without those of a rigid body.', 1),
    inertiaShapes: inertiaShapes(true),
  }),
  item(
    'Hurty, Craig and Bampton’s basis: the static shapes of the interfaces, and the lowest modes with all of them held.',
    {
      type: z.literal('craig-bampton'),
      modes: modes('How many modes it has beside the static shapes.', 0),
      inertiaShapes: inertiaShapes(false),
      interfaces,
    },
  ),
  item('Guyan’s condensation: the static shapes of the interfaces alone.', {
    type: z.literal('guyan'),
    interfaces,
  }),
]);

/** The units of mass that go with the second, in kg. */
export const MASS_UNITS = { kg: 1, g: 1e-3, t: 1e3, slug: 14.593902937206364, slinch: 175.12683524647636 };
export type MassUnit = keyof typeof MASS_UNITS;

const matrixFile = (help: string): z.ZodType<MatrixFile, MatrixFile> =>
  item(help, {
    path: z
      .string()
      .meta({ description: 'The file, relative to the model file. With `data` it is only a name.' }),
    data: z.string().optional().meta({ description: 'What it holds, as the studio stores it.' }),
  });

export interface MatrixFile {
  path: string;
  data?: string;
}

const matrices = item(
  'The mass and stiffness of a mesh from a file, as another program has assembled them. The material then gives only stresses.',
  {
    mass: matrixFile('The mass matrix: from Abaqus, or in Matrix Market form.'),
    stiffness: matrixFile('The stiffness matrix, with no supports in it.'),
    mapping: matrixFile(
      'ANSYS’s mapping of rows to nodes. Left out: the nodes by ascending number.',
    ).optional(),
    massUnit: z
      .enum(Object.keys(MASS_UNITS) as [MassUnit, ...MassUnit[]])
      .optional()
      .meta({
        description:
          'The unit of mass; stiffness is in that per s². Left out: `t` for a mesh in mm, `g` for cm, `slinch` for in, `slug` for ft, and else `kg`.',
      }),
  },
);

const reducedKeys = {
  reduction: reduction.meta({ description: 'The shapes in which it can deform.' }),
  dampingRatio: quantity(
    '',
    'Modal damping: the same share of critical damping in every mode.',
    NOT_NEGATIVE,
  ).default(0),
  massDamping: quantity(
    '1/s',
    'Rayleigh’s α, which with `damping` gives the ratio α/2ω + τω/2. It brakes only deformation.',
    NOT_NEGATIVE,
  ).default(0),
};

const { formulation, mesh, material, thickness, damping, velocity, angularVelocity, color, notes } =
  solid.shape;
const common = { velocity, angularVelocity, color, notes };

export const reduced = item(
  'A solid that moves freely and deforms a little, in a few shapes: see [Reduced bodies](reduced.md).',
  {
    type: z.literal('reduced'),
    formulation,
    mesh,
    material,
    thickness,
    matrices: matrices.optional(),
    reduction: reducedKeys.reduction,
    damping,
    dampingRatio: reducedKeys.dampingRatio,
    massDamping: reducedKeys.massDamping,
    ...common,
  },
);

export const reducedShell = item(
  'The same for an `exact` shell. Give `thickness` and `material`, or `layers`.',
  {
    type: z.literal('reduced-shell'),
    mesh: shell.shape.mesh,
    thickness: shell.shape.thickness,
    material: shell.shape.material,
    layers: shell.shape.layers,
    reduction: reducedKeys.reduction,
    damping,
    dampingRatio: reducedKeys.dampingRatio,
    massDamping: reducedKeys.massDamping,
    ...common,
  },
);

export type Reduction = z.output<typeof reduction>;
export type Interface = z.output<typeof interfaces>[string];
export type Matrices = z.output<typeof matrices>;

/** In a model that is worked out, a reduced body is the solid or the shell that it is made of, with its reduction. */
export type Reduced = (Solid | Shell) & z.output<z.ZodObject<typeof reducedKeys>> & { matrices?: Matrices };

export const isReduced = (body: { type: string } | undefined): body is Reduced =>
  body !== undefined && 'reduction' in body;

export const withFullType = (body: z.output<typeof reduced | typeof reducedShell>): Reduced =>
  body.type === 'reduced'
    ? { ...body, type: 'solid', fixed: false }
    : { ...body, type: 'shell', formulation: 'exact' };

export const interfacesOf = (of: Reduction): Record<string, Interface> =>
  'interfaces' in of ? of.interfaces : {};
