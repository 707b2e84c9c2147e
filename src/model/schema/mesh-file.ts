import * as z from 'zod';
import { ZERO } from '../vector.js';
import { vector } from './fields.js';

export const LENGTH_UNITS = ['m', 'cm', 'mm', 'um', 'in', 'ft'] as const;
export type LengthUnit = (typeof LENGTH_UNITS)[number];

/** The keys of a mesh or a shape that comes from a file. */
export const fileKeys = {
  type: z.literal('file'),
  path: z
    .string()
    .meta({ description: 'The file, relative to the model file. With `data` it is only a name.' }),
  nodes: z
    .string()
    .optional()
    .meta({ description: 'ANSYS’s table of nodes, where `path` is its table of elements.' }),
  unit: z.enum(LENGTH_UNITS).default('m').meta({ description: 'The unit of the file’s coordinates.' }),
  data: z.string().optional().meta({ description: 'The mesh itself, as the studio stores it.' }),
};

export const placedFileKeys = {
  ...fileKeys,
  position: vector('m', 'Where the file’s origin is put.').default(ZERO),
  rotation: vector('rad', 'The rotation vector that turns it about that origin.').default(ZERO),
};

export type MeshFile = z.output<z.ZodObject<typeof fileKeys>>;
export type PlacedMeshFile = z.output<z.ZodObject<typeof placedFileKeys>>;
