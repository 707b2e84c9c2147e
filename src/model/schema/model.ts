import * as z from 'zod';
import type { Parameter } from '../parameters.js';
import { ZERO } from '../vector.js';
import { analysis } from './analysis.js';
import { beam } from './beam.js';
import { cable } from './cable.js';
import { comparison } from './comparison.js';
import { contact } from './contacts.js';
import { event } from './events.js';
import { item, vector } from './fields.js';
import { joint, support } from './joints.js';
import { lesson } from './lesson.js';
import { load } from './loads.js';
import { material } from './materials.js';
import { parameters } from './parameters.js';
import { reduced, reducedShell } from './reduced.js';
import { pointMass, rigid } from './rigid.js';
import { sensor } from './sensors.js';
import { shell } from './shell.js';
import { solid } from './solid.js';
import { state } from './states.js';

/** The newest version of the model file. */
export const FORMAT = 1;

export const GROUPS = [
  'materials',
  'bodies',
  'supports',
  'joints',
  'loads',
  'contacts',
  'sensors',
  'states',
  'events',
] as const;
export type Group = (typeof GROUPS)[number];

const body = z.discriminatedUnion('type', [
  pointMass,
  rigid,
  cable,
  beam,
  shell,
  solid,
  reduced,
  reducedShell,
]);

function group<T extends z.ZodType>(
  entry: T,
  description: string,
): z.ZodDefault<z.ZodRecord<z.ZodString, T>> {
  return z.record(z.string(), entry).default({}).meta({ description });
}

export const modelSchema = item('A Lithe model.', {
  $schema: z.string().optional().meta({ description: 'For editors. Lithe ignores it.' }),
  format: z.literal(FORMAT).meta({ description: 'The version of the file format.' }),
  title: z.string().optional().meta({ description: 'A name for people.' }),
  notes: z.string().optional().meta({ description: 'A description for people, in Markdown.' }),
  parameters,
  gravity: vector('m/s²', 'The acceleration of gravity.').default(ZERO),
  planar: z.boolean().default(false).meta({ description: 'Keeps all motion in the x-y plane.' }),
  materials: group(material, 'Materials, by name.'),
  bodies: group(body, 'Bodies, by name. `ground` always exists.'),
  supports: group(support, 'Supports, by name.'),
  joints: group(joint, 'Joints, by name.'),
  loads: group(load, 'Loads, by name.'),
  contacts: group(contact, 'Contacts, by name.'),
  sensors: group(sensor, 'Sensors, by name.'),
  states: group(state, 'First-order states, by name.'),
  events: group(event, 'Events, by name.'),
  analysis: analysis.meta({ description: 'What to solve.' }),
  comparison: comparison.optional(),
  lesson: lesson.optional(),
});

/** A model as it is written: numbers may be quantities and expressions, and defaults may be left out. */
export type ModelDocument = z.input<typeof modelSchema>;

/** A model worked out: every number in SI and every default filled in. Plain data. */
export type Model = Omit<z.output<typeof modelSchema>, 'parameters' | 'bodies'> & {
  bodies: Record<string, Body>;
  parameters: Parameter[];
  /** The materials whose density and modulus are both written with a unit, and so are meant as they are. */
  deliberate?: string[];
};

/** A reduced one has the type of its mesh: see `Reduced`. */
export type Body = Exclude<z.output<typeof body>, { reduction: unknown }>;
