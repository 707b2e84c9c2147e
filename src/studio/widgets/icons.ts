import { createLucideIcon, type LucideIcon } from 'lucide-react';

/** An icon of one path, in the manner of the others. */
export const drawn = (name: string, d: string): LucideIcon =>
  createLucideIcon(name, [['path', { d, key: name }]]);

export const Touching = drawn('touching', 'M2 20h20M12 20a7.5 7.5 0 1 1 .01 0');
