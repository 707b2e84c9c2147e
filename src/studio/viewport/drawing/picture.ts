import { Group, Vector3, type Color, type Raycaster } from 'three';
import { SYMBOL, isOff, type SceneItem, type SceneSymbol, type SymbolKind } from '../../../results/scene.js';
import type * as Contacts from '../contacts/drawing.js';
import type { Skins } from '../skins/skins.js';
import type { Hit } from './batch.js';
import { drawCable, drawMass, drawRigid } from './bodies.js';
import { JOINT_SYMBOLS, drawPedestal, type DrawSymbol } from './joints.js';
import { LOAD_SYMBOLS } from './loads.js';
import { isPlane, type Look } from './look.js';
import { PASSES, paintWith } from './materials.js';
import { Pen } from './pen.js';

const SYMBOLS: Record<SymbolKind, DrawSymbol> = {
  ...JOINT_SYMBOLS,
  ...LOAD_SYMBOLS,
  sensor: (pen, { at }, { unit, palette }) => pen.knob('diamond', at, 1.8 * unit, palette.sensor),
};

/** Joints that hold a point still when they join the ground. */
const ON_A_PEDESTAL = new Set<SymbolKind>(['spherical', 'fixed', 'revolute', 'universal', 'clearance']);
/** The size of the symbols of an item that has many. */
const CROWDED = 0.65;
const OUTLINE_PIXELS = 2.5;
const [at, vector] = [new Vector3(), new Vector3()];

function drawSymbol(pen: Pen, item: SceneSymbol, usual: Look): void {
  const isCrowded = usual.crowds[pen.owner] > 2;
  const look = isCrowded ? { ...usual, unit: CROWDED * usual.unit } : usual;
  at.fromArray(look.frame, item.offset + SYMBOL.position);
  vector.fromArray(look.frame, item.offset + SYMBOL.vector);
  if (item.grounded && ON_A_PEDESTAL.has(item.symbol)) drawPedestal(pen, at, look);
  const groundedEnd = look.groundedEnds[pen.owner];
  // A pedestal faces away from the other end, or the coil would run through it.
  const [foot, other] = groundedEnd ? [vector, at] : [at, vector];
  if (groundedEnd >= 0) drawPedestal(pen, foot, { ...look, ceiling: other.dot(look.up) + look.unit });
  SYMBOLS[item.symbol](pen, { item, at, vector }, look);
}

const nearestOf = (hits: Hit[]): Hit | undefined => hits.sort((a, b) => a.distance - b.distance)[0];

/** The items of a scene at one instant. Its buffers outlive runs, so a restart allocates nothing here. */
export class Picture extends Group {
  private readonly bodies = new Pen(PASSES.bodies);
  private readonly symbols = new Pen(PASSES.symbols);
  /** Supports that stand out of their bodies, and so need not show through them. */
  private readonly walls = new Pen(PASSES.bodies);
  private readonly outlines = new Pen(PASSES.outlines);
  private readonly ghosts = new Pen(PASSES.ghosts);
  /** Contact points are never picked, since in a pile they would cover the bodies. */
  private readonly touches = [new Pen(PASSES.touches), new Pen(PASSES.bodies)] as const;
  private readonly planes = new Pen(PASSES.planes);
  private readonly pens = [
    this.bodies,
    this.symbols,
    ...this.touches,
    this.planes,
    this.walls,
    this.outlines,
    this.ghosts,
  ];
  /** The beams, shells and solids. */
  skins?: Skins;
  /** Draws planes and contacts. */
  contacts?: typeof Contacts;

  constructor() {
    super();
    this.add(...this.pens);
  }

  adopt(skins: Skins): void {
    this.skins = skins;
    this.add(skins);
  }

  /** `outlineOf` gives the colour of an item that stands out. Such a symbol is drawn even if the others are not. */
  draw(look: Look, outlineOf: (item: SceneItem) => Color | undefined): void {
    const { bodies, symbols, walls, outlines } = this;
    const { items } = look.scene;
    paintWith(look.scale?.ramp ?? 'rising');
    this.skins?.draw(look, outlineOf);
    for (const pen of this.pens) pen.begin();
    outlines.margin = OUTLINE_PIXELS * look.pixel;
    items.forEach((item, index) => {
      if (item.kind === 'contact') return this.contacts!.drawContact(...this.touches, item, look);
      outlines.ink = outlineOf(item);
      // Bodies of one thickness would flicker where they overlap.
      bodies.margin = 0.02 * look.pixel * (index % 8);
      if (item.kind !== 'symbol') this.drawItem(isPlane(item) ? this.planes : bodies, item, index, look);
      else if (isOff(item, look.trueFrame)) {
        // What is off shows, faintly, in the model as drawn and when it is pointed out.
        this.ghosts.ink = outlines.ink ?? look.palette.ground;
        if (outlines.ink || (look.showsSymbols && !look.time)) this.drawItem(this.ghosts, item, index, look);
        return;
      } else if (look.showsSymbols || outlines.ink) {
        const isWall = (item.symbol === 'clamp' && look.girths[index]) || this.skins?.holdsRim(item);
        this.drawItem(isWall ? walls : symbols, item, index, look);
      }
      if (outlines.ink) this.drawItem(outlines, item, index, look);
    });
    if (look.showsGhost) this.drawGhosts(look);
    for (const pen of this.pens) pen.end();
  }

  /** The index of the item on a ray. Symbols come first, since they show through bodies. */
  pick(raycaster: Raycaster): number | undefined {
    const symbol = nearestOf(this.symbols.pick(raycaster));
    return (symbol ?? nearestOf([...this.walls.pick(raycaster), ...this.bodiesOn(raycaster)]))?.owner;
  }

  pickBody(raycaster: Raycaster): Hit | undefined {
    return nearestOf(this.bodiesOn(raycaster));
  }

  release(): void {
    for (const pen of this.pens) pen.release();
    this.skins?.release();
  }

  private bodiesOn(raycaster: Raycaster): Hit[] {
    return [this.bodies, this.planes, this.skins].flatMap((part) => part?.pick(raycaster) ?? []);
  }

  private drawItem(pen: Pen, item: SceneItem, index: number, look: Look): void {
    pen.owner = index;
    pen.motion[3] = 0;
    if (item.kind === 'cable') drawCable(pen, item, look);
    else if (item.kind === 'rigid') (isPlane(item) ? this.contacts!.drawPlane : drawRigid)(pen, item, look);
    else if (item.kind === 'mass') drawMass(pen, item, look);
    else if (item.kind === 'symbol' && !this.skins?.drawSymbol(pen, item, look)) drawSymbol(pen, item, look);
  }

  private drawGhosts(look: Look): void {
    const { items, rest } = look.scene;
    const atRest = { ...look, frame: rest, scale: undefined };
    this.ghosts.ink = look.palette.ground;
    items.forEach(
      (item, index) =>
        item.kind !== 'symbol' && !isPlane(item) && this.drawItem(this.ghosts, item, index, atRest),
    );
  }
}
