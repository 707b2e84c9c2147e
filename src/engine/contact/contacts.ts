import { forEachReporting, listOf, refuse, type Path } from '../../model/problems.js';
import { frictionLawOf, isDeformable, sidesOf, type Contact } from '../../model/schema/contacts.js';
import { moduliOf } from '../../model/schema/materials.js';
import type { Body as BodyEntry, Model } from '../../model/schema/model.js';
import { withoutWhatIsOff } from '../../model/switches.js';
import { ZERO, type Vec3 } from '../../model/vector.js';
import type { Workspace } from '../analyses/analysis.js';
import type { Balance } from '../integrators/balance.js';
import type { Newton } from '../integrators/newton.js';
import type { Connection } from '../joints/joint.js';
import type { Blueprint } from '../system/blueprint.js';
import { isFlexible, type Body, type Drawing, type Motion } from '../system/body.js';
import { assembliesOf, looseBodies } from '../system/topology.js';
import { CompliantLaw } from './compliant-law.js';
import { Pressing } from './deformable/pressing.js';
import { Collider } from './detection/collider.js';
import { geometryOf } from './detection/geometry.js';
import type { Entry, Party } from './entry.js';
import { GapMeter } from './gap-meter.js';
import type { Assembly } from './overlaps.js';
import { Pairs } from './pairs.js';
import { READERS, contactDrawing, momentOf } from './readings.js';
import type { Layout } from './solver/mobility.js';
import { ContactSteps } from './steps.js';
import { TouchFriction } from './touch-friction.js';

const frictionIn = (contact: Contact): TouchFriction => new TouchFriction(frictionLawOf(contact));

function materialOf(body: BodyEntry): string | undefined {
  if ('section' in body) return 'material' in body.section ? body.section.material : undefined;
  return body.type === 'mass'
    ? undefined
    : (body.material ?? ('layers' in body ? body.layers?.[0].material : undefined));
}

/** (1 − ν²)/E, across the fibres of an orthotropic material. */
function complianceOf(body: BodyEntry, { materials }: Model): number {
  const name = materialOf(body);
  if (name === undefined) return 0;
  const { youngsModulus, poissonRatio } = moduliOf(materials[name]);
  return (1 - poissonRatio[2] ** 2) / youngsModulus[2];
}

function layoutOf(
  colliders: readonly Collider[],
  components: number,
  { dimension, positions }: Blueprint,
): Layout {
  const members = Array.from({ length: components }, (): number[] => []);
  const places = new Int32Array(positions.length).fill(-1);
  for (const { nodes, component } of colliders)
    for (const node of nodes)
      for (let j = node; j < node + dimension; j++)
        if (places[j] < 0) places[j] = members[component].push(j) - 1;
  return { members: members.map((list) => Int32Array.from(list)), places };
}

/** The contacts of a model, and the shapes of the bodies that they name. */
export class Contacts {
  readonly entries: Entry[] = [];
  readonly assemblies: Assembly[];
  readonly layout: Layout;
  private readonly colliders = new Map<string, Collider | undefined>();
  private readonly parties: Party[] = [];
  private readonly components = new Map<string, number>();

  /** @throws ModelError for bodies that cannot touch. */
  constructor(
    private readonly model: Model,
    private readonly blueprint: Blueprint,
    private readonly bodies: ReadonlyMap<string, Body>,
    connections: readonly Connection[],
  ) {
    const loose = new Set(looseBodies(model));
    this.assemblies = assembliesOf(model, true).map((names, component) => {
      const parts = names.map((name) => bodies.get(name)!);
      for (const name of names) this.components.set(name, component);
      const points = parts.flatMap(({ nodes }) => nodes.filter((node) => blueprint.points.has(node)));
      return { isFlexible: parts.some(isFlexible), isLoose: loose.has(names[0]), points };
    });
    forEachReporting(Object.entries(model.contacts), ([name, contact]) => this.addEntry(name, contact));
    const breadth = ({ sides: [a, b] }: Entry): number => a.size * b.size;
    for (const entry of [...this.entries].reverse().sort((a, b) => breadth(a) - breadth(b)))
      for (const { index } of entry.members) this.parties[index].entries.push(entry);
    for (const { between } of Object.values(withoutWhatIsOff(model).joints))
      between.forEach((name, i) =>
        this.parties[this.colliders.get(name)?.index ?? -1]?.joined.add(between[1 - i]),
      );
    const colliders = [...this.colliders.values()].filter((collider) => collider !== undefined);
    for (const connection of blueprint.isStatic ? [] : connections)
      colliders.push(...this.addJoint(connection));
    this.layout = layoutOf(colliders, this.assemblies.length, blueprint);
  }

  /** Whether a body is in any contact. */
  has(name: string): boolean {
    return this.colliders.get(name) !== undefined;
  }

  pairsOf(entries: readonly Entry[], evenIfOff = false): Pairs {
    return new Pairs(entries, this.parties, this.blueprint.size, evenIfOff);
  }

  steps(workspace: Workspace, balance: Balance, newton: Newton): ContactSteps {
    return new ContactSteps(this, workspace, balance, newton);
  }

  /** Of the contacts between deformable bodies, if there are any. */
  pressing(balance: Balance, newton: Newton): Pressing | undefined {
    const own = this.entries.filter(({ contact }) => isDeformable(contact));
    return own.length ? new Pressing(own, this.pairsOf(own), balance, newton) : undefined;
  }

  /** About the least stiffness per mass that a solid in contact has against strain across the whole model. */
  get softness(): number {
    const rates = [...this.colliders].flatMap(([name, collider]) => {
      const { volume, mass } = this.bodies.get(name)!.facts ?? {};
      return collider?.faces && volume && mass ? volume / mass / this.parties[collider.index].compliance : [];
    });
    return rates.length ? Math.min(...rates) / this.blueprint.size ** 2 : 0;
  }

  reader(name: string, type: keyof typeof READERS | 'gap'): (motion: Motion) => Vec3 {
    const entry = this.entries.find((candidate) => candidate.name === name)!;
    if (type !== 'gap') return () => READERS[type](entry);
    const meter = new GapMeter(entry, this.pairsOf([entry], true), this.blueprint.size);
    return ({ q }) => [meter.read(q), 0, 0];
  }

  /** What the contact in a joint exerts on its body b: the force, or the moment about a pivot. */
  resultant(name: string, pivot?: Vec3): Vec3 {
    const entry = this.entries.find((candidate) => candidate.name === name && candidate.finder);
    if (!entry) return ZERO;
    return pivot ? momentOf(entry, pivot) : READERS.reaction(entry);
  }

  drawings(): ((offset: number) => Drawing)[] {
    return this.entries
      .filter(({ finder }) => !finder)
      .map((entry) => (offset) => contactDrawing(entry, offset));
  }

  private colliderOf(name: string): Collider | undefined {
    const { model, blueprint, colliders, parties } = this;
    if (colliders.has(name) || name === 'ground') return colliders.get(name);
    const [body, entry] = [this.bodies.get(name)!, model.bodies[name]];
    const geometry = geometryOf(blueprint, body, entry);
    const component = this.components.get(name) ?? -1;
    const collider =
      geometry &&
      new Collider(name, parties.length, component, blueprint.dimension, geometry, blueprint.positions);
    const mobility = 1 / (body.facts?.mass ?? Infinity);
    if (collider)
      parties.push({ entries: [], joined: new Set(), mobility, compliance: complianceOf(entry, model) });
    return colliders.set(name, collider).get(name);
  }

  private addJoint({ name, bodies, touching }: Connection): Collider[] {
    if (!touching) return [];
    const { blueprint, parties } = this;
    const { contact, shapes, finder } = touching;
    const members = bodies.map(({ name: body, facts }, i) => {
      const mobility = 1 / (facts?.mass ?? Infinity);
      const index = parties.push({ entries: [], joined: new Set(), mobility, compliance: 0 }) - 1;
      const component = this.components.get(body) ?? -1;
      return new Collider(body, index, component, blueprint.dimension, shapes[i], blueprint.positions);
    });
    const law = contact.type === 'compliant' ? new CompliantLaw(contact) : undefined;
    if (law) law.isSmeared = touching.isSmeared ?? false;
    const sides = [new Set([members[0]]), new Set([members[1]])] as const;
    this.entries.push({
      name,
      contact,
      law,
      friction: frictionIn(contact),
      sides,
      members,
      finder,
      pairs: [],
      control: blueprint.switchOf(['joints', name]),
    });
    return members;
  }

  private addEntry(name: string, contact: Contact): void {
    const path = ['contacts', name];
    const names = sidesOf(contact, Object.keys(this.model.bodies));
    const shapeless = [...new Set(names.flat())].filter((body) => !this.colliderOf(body));
    if (shapeless.includes('ground'))
      refuse(
        [...path, 'between'],
        '"ground" has no shape to touch. Add a fixed rigid body with a plane for its shape.',
      );
    if (shapeless.length) {
      const fault = `${listOf(shapeless)} ${shapeless.length > 1 ? 'have' : 'has'} no shape to touch with`;
      if (contact.between !== 'all') refuse([...path, 'between'], `${fault}. Give a rigid body a "shape".`);
      this.blueprint.notice(path, `${fault}, so this contact passes over that.`);
    }
    const [a, b] = names.map((side) => side.flatMap((body) => this.colliderOf(body) ?? []));
    const members = [...new Set([...a, ...b])];
    this.checkMembers(name, contact, [a, b], members);
    const law = contact.type === 'compliant' ? new CompliantLaw(contact) : undefined;
    this.entries.push({
      name,
      contact,
      law,
      friction: frictionIn(contact),
      sides: [new Set(a), new Set(b)],
      members,
      pairs: [],
      control: this.blueprint.switchOf(path),
    });
  }

  private checkSolids(path: Path, { type }: Contact, [left, right]: Collider[][]): void {
    const remedy = 'Name other bodies, or use a compliant contact for these.';
    for (const { name } of [...left, ...right])
      if (['mass', 'cable', 'beam'].includes(this.model.bodies[name].type))
        refuse(path, `"${name}" has no surface for "${type}" contact to press on. ${remedy}`);
    const isSolid = ({ faces, moves }: Collider): boolean => moves && faces !== undefined;
    for (const a of left.filter((side) => !isSolid(side))) {
      const b = right.find(
        (other) => !isSolid(other) && (other === a ? !a.isRigid && a.moves : a.moves || other.moves),
      );
      if (!b) continue;
      const fault = a === b ? `"${a.name}" is none` : `neither "${a.name}" nor "${b.name}" is one`;
      refuse(path, `"${type}" contact needs a solid that is not fixed in each pair, and ${fault}. ${remedy}`);
    }
  }

  private checkMembers(
    name: string,
    contact: Contact,
    sides: Collider[][],
    members: readonly Collider[],
  ): void {
    const path = ['contacts', name, 'between'];
    if (contact.between !== 'all') {
      if (!members.some(({ moves }) => moves)) refuse(path, 'names only fixed bodies. One side has to move.');
      if (members.length === 1 && members[0].isRigid)
        refuse(path, `"${members[0].name}" is rigid, so it cannot touch itself.`);
      if (members.every(({ size }) => !size))
        refuse(
          path,
          'names only bodies of no thickness, which never meet. Give one a shape or a "contactRadius".',
        );
    }
    if (isDeformable(contact)) return this.checkSolids(path, contact, sides);
    if (contact.type !== 'compliant' || contact.stiffness) return;
    const [left, right] = sides.map((side) => side.filter(({ index }) => !this.parties[index].compliance));
    for (const a of left) {
      const b = right.find((other) => (other === a ? !a.isRigid && a.moves : a.moves || other.moves));
      if (!b) continue;
      refuse(
        ['contacts', name, 'stiffness'],
        `is left out, and ${a === b ? `"${a.name}" has no` : `neither "${a.name}" nor "${b.name}" has a`} material to take it from. Give a stiffness, or a body a "material".`,
      );
    }
  }
}
