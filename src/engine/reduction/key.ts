import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { recall } from '../../model/recall.js';
import { moduliOf } from '../../model/schema/materials.js';
import type { Model } from '../../model/schema/model.js';
import { interfacesOf, type Reduced } from '../../model/schema/reduced.js';
import { layersOf } from '../../model/schema/shell.js';

const digestOf = (text: string): string => bytesToHex(sha256(utf8ToBytes(text))).slice(0, 32);

/** Of stored files, which every edit brings again. */
const digests = new Map<string, string>();

/** Files count by what they hold, and keys in any order. */
function canonical(key: string, value: unknown): unknown {
  if (key === 'path' || key === 'nodes') return undefined;
  if (key === 'data') return value && recall(digests, 32, value as string, () => digestOf(value as string));
  const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
  return isObject ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
}

/** A hash of all that a reduction depends on. Names, damping and velocities play no part. */
export function keyOf(entry: Reduced, { materials, planar }: Model): string {
  const { type, formulation, mesh, thickness, matrices, reduction } = entry;
  const layers = entry.type === 'solid' ? [entry] : layersOf(entry);
  const inputs = [
    [type, formulation, mesh, thickness, matrices, planar],
    layers.map((layer) => [
      moduliOf(materials[layer.material]),
      layer.thickness,
      'angle' in layer && layer.angle,
    ]),
    [
      'modes' in reduction && [reduction.modes, reduction.inertiaShapes],
      Object.values(interfacesOf(reduction)),
    ],
  ];
  return digestOf(JSON.stringify(inputs, canonical));
}
