import type { Model } from '../../model/schema/model.js';

/** Which bodies hang together. Fixed bodies count as the ground. */
class Clusters {
  private readonly parents = new Map<string, string>();

  constructor({ bodies }: Model) {
    for (const [name, body] of Object.entries(bodies))
      if ('fixed' in body && body.fixed) this.join(name, 'ground');
  }

  root(name: string): string {
    for (let parent = this.parents.get(name); parent !== undefined; parent = this.parents.get(name)) {
      const next = this.parents.get(parent) ?? parent;
      this.parents.set(name, next);
      name = next;
    }
    return name;
  }

  /** False if they hung together already. */
  join(a: string, b: string): boolean {
    const [first, second] = [this.root(a), this.root(b)];
    if (first !== second) this.parents.set(first, second);
    return first !== second;
  }
}

const ties = ({ supports, joints }: Model): (readonly [string, string])[] => [
  ...Object.values(supports).map(({ on }) => ['ground', on] as const),
  ...Object.values(joints).map(({ between }) => between),
];

export const springsOf = ({ loads }: Model, withDampers = false): (readonly [string, string])[] =>
  Object.values(loads).flatMap((load) =>
    load.type === 'spring' && (load.stiffness || withDampers) ? [load.between] : [],
  );

/** Only supports and joints that close a loop can be redundant. */
export function hasLoops(model: Model): boolean {
  const clusters = new Clusters(model);
  return ties(model).some(([a, b]) => !clusters.join(a, b));
}

/** The sets of moving bodies that hang together other than through the ground. */
export function assembliesOf(model: Model, withDampers = false): string[][] {
  const ground = new Clusters(model);
  const moves = (name: string): boolean => ground.root(name) !== ground.root('ground');
  const clusters = new Clusters(model);
  for (const [a, b] of [...ties(model), ...springsOf(model, withDampers)])
    if (moves(a) && moves(b)) clusters.join(a, b);
  const assemblies = new Map<string, string[]>();
  for (const name of Object.keys(model.bodies).filter(moves)) {
    const root = clusters.root(name);
    if (!assemblies.get(root)?.push(name)) assemblies.set(root, [name]);
  }
  return [...assemblies.values()];
}

/** The bodies that no chain of supports, joints and springs connects to the ground, nor any of the further `links`. */
export function looseBodies(model: Model, links: readonly (readonly [string, string])[] = []): string[] {
  const clusters = new Clusters(model);
  for (const [a, b] of [...ties(model), ...springsOf(model), ...links]) clusters.join(a, b);
  return Object.keys(model.bodies).filter((name) => clusters.root(name) !== clusters.root('ground'));
}
