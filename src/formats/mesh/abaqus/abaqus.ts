import { LIMITS } from '../../../model/limits.js';
import type { Vec3 } from '../../../model/vector.js';
import { MeshBuilder, type MeshReading } from '../builder.js';
import { nameOf, type Includer, type Scanner } from '../source.js';
import { assemble } from './assembly.js';
import { Deck, failAt, integerIn, labelOf, pointIn, type Card, type DataLine } from './cards.js';
import { elementTypeOf } from './element-types.js';
import {
  fillNodes,
  generateElements,
  generateNodes,
  instancePlacement,
  rectangular,
  systemPlacement,
} from './generation.js';
import { Scope, type Members, type SetKind } from './scope.js';

/** These change the mesh, so they cannot be passed over. */
const UNREAD = ['NCOPY', 'NMAP', 'ELCOPY'];
const SILENT = /^(END.*|ASSEMBLY|HEADING|PREPRINT)$/;

const nameIn = ({ parameters }: Card, parameter: string): string | undefined =>
  parameters.has(parameter) ? labelOf(parameters.get(parameter)!) : undefined;

const requiredIn = (card: Card, parameter: string): string =>
  nameIn(card, parameter) || failAt(card, `${nameOf(card.title)} needs ${parameter}=.`);

class DeckReader {
  private readonly model = new Scope('');
  private readonly parts = new Map<string, Scope>();
  private readonly instances = new Map<string, Scope>();
  private scope = this.model;
  private system = (point: Vec3): Vec3 => point;
  private placed = 0;

  constructor(
    private readonly deck: Deck,
    private readonly builder: MeshBuilder,
  ) {}

  read(): void {
    const { deck, builder } = this;
    for (let card; (card = deck.nextCard());) this.readCard(card);
    for (const name of deck.missing) builder.skip(`the missing file ${name}`);
    assemble(builder, [this.model, ...(this.instances.size ? this.instances : this.parts).values()]);
  }

  private readCard(card: Card): void {
    const { deck, scope } = this;
    const { keyword } = card;
    if (/^(NODE|ELEMENT|NSET|ELSET)$/.test(keyword) && card.parameters.has('INPUT')) deck.include(card);
    const generate = (kind: SetKind, parameter: string, make: (line: DataLine) => number[]): void => {
      const list = scope.listFor(kind, nameIn(card, parameter));
      for (const line of deck.data()) {
        const labels = make(line);
        this.builder.spend(labels.length);
        for (const label of labels) list.push(label);
      }
    };
    switch (keyword) {
      case 'PART':
        this.enter(new Scope(requiredIn(card, 'NAME')), this.parts);
        return;
      case 'INSTANCE':
        return this.readInstance(card);
      case 'ENDPART':
      case 'ENDINSTANCE':
        return this.enter(this.model);
      case 'SYSTEM':
        this.system = systemPlacement([...deck.data()]);
        return;
      case 'NODE':
        return generate('node', 'NSET', (line) => [this.readNode(card, line)]);
      case 'NGEN':
        return generate('node', 'NSET', (line) => generateNodes(scope, card, line));
      case 'NFILL':
        return generate('node', 'NSET', (line) => fillNodes(scope, card, line));
      case 'ELEMENT':
        return this.readElements(card);
      case 'ELGEN':
        return generate('element', 'ELSET', (line) => generateElements(scope, line));
      case 'NSET':
        return this.readSet(card, 'node');
      case 'ELSET':
        return this.readSet(card, 'element');
      case 'SURFACE':
        return this.readSurface(card);
    }
    if (UNREAD.includes(keyword))
      failAt(card, `Lithe does not read *${keyword}. Have the mesh written out in full.`);
    if (/^[^A-Z]|^(NODE|ELEMENT)[\d;]/.test(keyword))
      card.file.fail(`"${nameOf(card.title.slice(0, 40))}" is not a keyword.`, card.at);
    if (!SILENT.test(keyword)) this.builder.skip(labelOf(card.title.slice(0, 40)));
  }

  private enter(scope: Scope, among?: Map<string, Scope>): void {
    among?.set(scope.name, scope);
    [this.scope, this.system] = [scope, (point) => point];
  }

  private readInstance(card: Card): void {
    const [name, partName] = [requiredIn(card, 'NAME'), requiredIn(card, 'PART')];
    const part =
      this.parts.get(partName) ?? failAt(card, `the part "${partName}" is not given before this line.`);
    if (this.instances.has(name)) failAt(card, `there is already an instance "${name}".`);
    if ((this.placed += Math.max(part.nodes.size, part.elements.size)) > LIMITS.meshItems)
      failAt(card, `the instances have more than ${LIMITS.meshItems} nodes or elements.`);
    this.enter(part.instance(name), this.instances);
    this.scope.place = instancePlacement([...this.deck.data()]);
  }

  private readNode(card: Card, line: DataLine): number {
    const label = integerIn(line, 0, 'the number of a node');
    const system = card.parameters.get('SYSTEM')?.toUpperCase();
    this.scope.nodes.set(label, this.system(rectangular(system, pointIn(line, 1))));
    return label;
  }

  private readElements(card: Card): void {
    const { deck, scope } = this;
    const name = requiredIn(card, 'TYPE');
    const type = elementTypeOf(name);
    const size = type?.order.length ?? 0;
    const list = scope.listFor('element', nameIn(card, 'ELSET'));
    const labelsIn = (line: DataLine, first: number): number[] =>
      line.fields.slice(first).map((_, i) => integerIn(line, first + i, 'the number of a node'));
    for (const line of deck.data()) {
      if (!type) {
        if (line.endsInComma && line.fields.length > 7) deck.nextData();
        scope.elements.set(Number(line.fields[0]), {
          file: line.file,
          at: line.at,
          nodes: line.fields.slice(1).map(Number),
        });
        list.push(Number(line.fields[0]));
        this.builder.skip(`element of type ${name}`, 1);
        continue;
      }
      const id = integerIn(line, 0, 'the number of an element');
      const nodes = labelsIn(line, 1);
      const fail = (count: number): never =>
        failAt(line, `element ${id} has ${count} nodes, but a ${name} has ${size}.`);
      // CalculiX needs no comma where a long element goes on.
      for (let last = line; nodes.length < size;) {
        const given = nodes.length;
        last = ((last.endsInComma || size > 8) && deck.nextData()) || fail(given);
        if (given + last.fields.length > size) fail(given);
        nodes.push(...labelsIn(last, 0));
      }
      if (scope.elements.has(id) && scope.elements.get(id)!.nodes.join() !== nodes.join())
        failAt(line, `element ${id} is given again, with other nodes.`);
      scope.elements.set(id, { file: line.file, at: line.at, type, nodes });
      list.push(id);
    }
  }

  /** What a field names: a label or a set, of `scope` or of the instance before a dot. */
  private membersIn(line: DataLine, field: string, kind: SetKind, scope: Scope): Members[] {
    const name = labelOf(field);
    const within = (owner: Scope | undefined, own: string): Iterable<Members> | undefined =>
      owner && (/^\d+$/.test(own) ? [{ scope: owner, labels: [Number(own)] }] : owner.sets[kind].get(own));
    const dot = name.lastIndexOf('.');
    const found = within(scope, name) ?? within(this.instances.get(name.slice(0, dot)), name.slice(dot + 1));
    if (found) this.builder.spend([...found].length);
    else if (/^[-+\d]/.test(name)) failAt(line, `"${name}" is neither a number nor the name of a set.`);
    else this.builder.skip(`the unknown ${kind} set ${name}`);
    return [...(found ?? [])];
  }

  private readSet(card: Card, kind: SetKind): void {
    const set = this.scope.setOf(kind, requiredIn(card, card.keyword));
    // A deck that was flattened for CalculiX may still name its instance.
    const instance = this.instances.size ? nameIn(card, 'INSTANCE') : undefined;
    const scope = instance
      ? (this.instances.get(instance) ?? failAt(card, `there is no instance "${instance}".`))
      : this.scope;
    const labels: number[] = [];
    set.add({ scope, labels });
    if (kind === 'node' && card.parameters.has('ELSET'))
      for (const members of scope.sets.element.get(requiredIn(card, 'ELSET')) ?? [])
        set.add({ ...members, face: 'ALL' });
    for (const line of this.deck.data()) {
      if (card.parameters.has('GENERATE')) {
        const [first, last] = [0, 1].map((i) =>
          integerIn(line, i, i ? 'the last number of a range' : 'the first number of a range'),
        );
        const step = integerIn(line, 2, 'a step', 1) || 1;
        if (last < first || step < 0)
          failAt(line, `no range leads from ${first} to ${last} by steps of ${step}.`);
        set.add({ scope, labels: { first, last, step } });
        continue;
      }
      for (const field of line.fields.filter(Boolean)) {
        if (/^\d+$/.test(field)) labels.push(Number(field));
        else for (const members of this.membersIn(line, field, kind, scope)) set.add(members);
      }
    }
  }

  private readSurface(card: Card): void {
    const [name, type] = [requiredIn(card, 'NAME'), nameIn(card, 'TYPE') ?? 'ELEMENT'];
    if ((type !== 'ELEMENT' && type !== 'NODE') || card.parameters.has('COMBINE'))
      return this.builder.skip(`the surface ${name}`);
    const set = this.scope.setOf('surface', name);
    for (const line of this.deck.data()) {
      const face = labelOf(line.fields[1] ?? '');
      for (const members of this.membersIn(
        line,
        line.fields[0],
        type === 'NODE' ? 'node' : 'element',
        this.scope,
      ))
        set.add(type === 'NODE' ? members : { ...members, face });
    }
  }
}

/** Reads the input decks of Abaqus and CalculiX. */
export function readAbaqus(file: Scanner, includer: Includer): MeshReading {
  const builder = new MeshBuilder(file);
  new DeckReader(new Deck(file, includer), builder).read();
  return builder.finish('Abaqus');
}
