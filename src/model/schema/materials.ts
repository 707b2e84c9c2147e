import * as z from 'zod';
import { POSITIVE, item, notes, quantity } from './fields.js';

const elastic = item('A linear elastic material.', {
  type: z.literal('elastic'),
  density: quantity('kg/m³', 'Mass per volume.', POSITIVE),
  youngsModulus: quantity('Pa', 'Stress over strain in simple tension.', POSITIVE),
  poissonRatio: quantity('', 'Sideways contraction over stretch. Cables do not use it.', {
    above: -1,
    max: 0.5,
  }).default(0.3),
  notes,
});

export const material = z.discriminatedUnion('type', [elastic]);
export type Material = z.output<typeof material>;
