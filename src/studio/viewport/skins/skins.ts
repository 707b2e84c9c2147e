import { Color, Group, LineSegments, Mesh, type Object3D, type Raycaster } from 'three';
import { cellGaugeOf } from '../../../results/cells.js';
import { gaugeOf } from '../../../results/fields.js';
import { isPlaneStrain, type Blend } from '../../../results/points.js';
import type { SceneBeam, SceneItem, SceneShell, SceneSolid, SceneSymbol } from '../../../results/scene.js';
import type { Hit } from '../drawing/batch.js';
import type { Look } from '../drawing/look.js';
import type { Pen } from '../drawing/pen.js';
import { sourceOf } from '../readings.js';
import { BeamSkin } from './beam-skin.js';
import { knifeOf, type Knife } from './cutting.js';
import { flexed } from './flexing.js';
import { drawHeldRim, heldFaceOf, heldRimOf, type HeldRim } from './held-rims.js';
import { MATERIALS, OUTLINE_COPIES, pixel } from './materials.js';
import { ShellSkin } from './shell-skin.js';
import { SkinSet } from './skin-set.js';
import type { Leveller, Skin } from './skin.js';
import { SolidSkin } from './solid-skin.js';
import { drawSpreadForce, pointsOver } from './spread-forces.js';
import { strike } from './strike.js';

/** Subdivision stops at this many cells, of all shells together. */
const MOST_CELLS = 4096;
const WHITE = new Color('white');
const UNCOLORED: Leveller = () => -1;
/** Among those of `PASSES`. */
const ORDER = { ghost: -1, faces: 0, ghostLines: 0.3, lines: 0.5, outline: 0.7 };

interface Member {
  owner: number;
  item: SceneBeam | SceneShell | SceneSolid;
  skin: Skin;
  outline?: Mesh;
  /** What it was last laid with. */
  laid?: string;
}

/** Beams and shells keep the skins that they have among the `earlier` members. */
function membersOf({ scene, stride, perElement }: Look, earlier: Member[], knife?: Knife): Member[] {
  const { items, rest } = scene;
  const style = { perElement, knife };
  const corners = items.reduce((sum, item) => sum + (item.kind === 'shell' ? item.cells.length : 0), 0);
  return items.flatMap((item, owner): Member[] => {
    if (item.kind === 'solid') return [{ owner, item, skin: new SolidSkin(item, rest, style) }];
    const skin = earlier.find((member) => member.item === item)?.skin;
    if (skin) return [{ owner, item: item as Member['item'], skin }];
    if (item.kind === 'beam') return [{ owner, item, skin: new BeamSkin(item, rest, stride) }];
    if (item.kind !== 'shell') return [];
    return [{ owner, item, skin: new ShellSkin(item, rest, (MOST_CELLS * item.cells.length) / corners) }];
  });
}

/** By the name of the support. */
function heldRimsOf(
  members: Member[],
  look: Look,
  isKept: (offset: number) => boolean,
): Map<string, HeldRim> {
  const rims = new Map<string, HeldRim>();
  const supports = look.scene.items.filter((item): item is SceneSymbol => item.group === 'supports');
  for (const [name, { on }] of Object.entries(look.model.supports)) {
    const { item, skin } = members.find((member) => member.item.name === on) ?? {};
    const symbols = supports.filter((symbol) => symbol.name === name);
    if (symbols.length < 2) continue;
    const rim =
      item?.kind === 'solid'
        ? heldFaceOf(symbols[0], item, look, (offset) => isPlaneStrain(item) || isKept(offset))
        : skin instanceof ShellSkin && heldRimOf(symbols, skin, look);
    if (rim) rims.set(name, rim);
  }
  return rims;
}

/** By the name of the load, where its arrows stand. */
function spreadForcesOf(members: Member[], { model, scene }: Look): Map<string, number[]> {
  const forces = new Map<string, number[]>();
  for (const [name, load] of Object.entries(model.loads)) {
    if (load.type !== 'force') continue;
    const body = members.find(({ item }) => item.name === load.on)?.item;
    const offsets = body && pointsOver(body, load.at, scene);
    if (offsets?.length) forces.set(name, offsets);
  }
  return forces;
}

function levellerOf({ item, skin }: Member, { scale, scene }: Look, frame: Float32Array): Leveller {
  const gauge =
    scale &&
    (item.kind === 'solid' && skin.cells
      ? cellGaugeOf(item, scale, scene.rest)
      : gaugeOf(item, scale, scene.rest));
  if (!gauge) return UNCOLORED;
  const { min, max } = scale;
  return (at) => Math.max(0, (gauge(frame, at) - min) / (max - min));
}

const inOrder = <Drawn extends Object3D>(renderOrder: number, drawn: Drawn): Drawn =>
  Object.assign(drawn, { renderOrder, frustumCulled: false });

/** The beams, shells and solids of a scene at one instant, with their outlines and their ghosts. */
export class Skins extends Group {
  private built?: Pick<Look, 'scene' | 'perElement' | 'cut'>;
  private knife?: Knife;
  private members: Member[] = [];
  private heldRims = new Map<string, HeldRim>();
  private spreadForces = new Map<string, number[]>();
  private set = new SkinSet([]);
  private meshLines?: LineSegments;
  private ghost?: { set: SkinSet; group: Group; pixel?: number };

  draw(look: Look, outlineOf: (item: SceneItem) => Color | undefined): void {
    const { scene, perElement, cut } = this.built ?? {};
    if (look.scene !== scene || look.perElement !== perElement || look.cut !== cut) this.build(look);
    const { set, members } = this;
    this.visible = members.length > 0;
    if (!this.visible) return;
    pixel.value = look.pixel;
    const source = sourceOf(look.scale, look);
    const instant = JSON.stringify([look.stamp, look.scale, look.flexing, source.seen]);
    let drawn = look.flexing === 1 ? look.frame : undefined;
    members.forEach((member, index) => {
      const { owner, item, skin } = member;
      const levelAt = levellerOf(member, look, source.frame);
      // A solid is the same at any zoom, so no move of the camera lays it again.
      const wanted = item.kind === 'solid' ? instant : instant + look.pixel;
      if (member.laid !== wanted) {
        drawn ??= flexed(look, look.frame);
        skin.lay(drawn, look.pixel, levelAt, set.vertices[index]);
        member.laid = wanted;
        set.upload();
      }
      set.tint(index, !look.scale ? look.colors[owner] : levelAt === UNCOLORED ? look.palette.ground : WHITE);
      this.drawOutline(index, outlineOf(item));
    });
    this.meshLines!.visible = look.showsMesh;
    if (look.showsGhost) this.drawGhost(look);
    if (this.ghost) this.ghost.group.visible = look.showsGhost;
  }

  holdsRim({ group, name }: SceneSymbol): boolean {
    return group === 'supports' && this.heldRims.has(name);
  }

  /** After `draw`, takes over the symbols of a held rim, of a spread force and of what is cut away. Returns whether the item is one of those. */
  drawSymbol(pen: Pen, item: SceneSymbol, look: Look): boolean {
    const rim = item.group === 'supports' && this.heldRims.get(item.name);
    const offsets = item.group === 'loads' && this.spreadForces.get(item.name);
    if (rim && rim.symbol === item) drawHeldRim(pen, rim, look);
    const isCut = this.knife !== undefined && this.isOnCutSolid(item, look);
    if (offsets) drawSpreadForce(pen, item, isCut ? offsets.filter(this.isKept) : offsets, look);
    return Boolean(rim || offsets) || (isCut && !this.isKept(item.offset));
  }

  pick({ ray }: Raycaster): Hit[] {
    const local = ray.clone();
    local.origin.sub(this.parent!.position);
    return this.members.flatMap(({ owner, skin }, index) => {
      const struck = strike(local, this.set.vertices[index].positions, skin.triangles);
      if (!struck) return [];
      const weights = new Map<number, number>();
      for (const [vertex, share] of struck.corners)
        for (const [point, weight] of skin.blendAt(vertex))
          weights.set(point, (weights.get(point) ?? 0) + share * weight);
      const cell = skin.cells?.[struck.corners[0][0]];
      return [{ owner, distance: struck.distance, blend: [...weights] satisfies Blend, cell }];
    });
  }

  release(): void {
    this.set.release();
    this.ghost?.set.release();
    this.ghost = undefined;
    this.clear();
  }

  /** Whether the cut leaves the position at an offset in a frame. */
  private readonly isKept = (offset: number): boolean => {
    const { knife, built } = this;
    return (
      !knife || knife.sign * (built!.scene.rest[offset + knife.axis] - knife.place) < 1e-4 * built!.scene.size
    );
  };

  private isOnCutSolid({ group, name }: SceneSymbol, { model }: Look): boolean {
    const entry = model[group][name];
    return (
      'on' in entry &&
      this.members.some(({ item }) => item.name === entry.on && item.kind === 'solid' && !isPlaneStrain(item))
    );
  }

  private build(look: Look): void {
    this.release();
    const { scene, perElement, cut } = look;
    const isNew = scene !== this.built?.scene;
    this.knife = cut && knifeOf(scene, cut);
    this.built = { scene, perElement, cut };
    this.members = membersOf(look, isNew ? [] : this.members, this.knife);
    if (isNew) {
      this.heldRims = heldRimsOf(this.members, look, this.isKept);
      this.spreadForces = spreadForcesOf(this.members, look);
    }
    const set = (this.set = new SkinSet(this.members.map(({ skin }) => skin)));
    this.meshLines = inOrder(ORDER.lines, new LineSegments(set.geometryOf('meshLines'), MATERIALS.meshLines));
    this.add(
      inOrder(ORDER.faces, new Mesh(set.geometryOf('triangles'), MATERIALS.faces)),
      inOrder(ORDER.lines, new LineSegments(set.geometryOf('edges'), MATERIALS.edges)),
      this.meshLines,
    );
  }

  private drawOutline(index: number, color: Color | undefined): void {
    const member = this.members[index];
    if (member.outline) member.outline.visible = color !== undefined;
    if (!color) return;
    const material = MATERIALS.outline;
    if (!member.outline) {
      member.outline = inOrder(ORDER.outline, new Mesh(this.set.copiesOf(index, OUTLINE_COPIES), material));
      this.add(member.outline);
    }
    // The selected body and the one at fault share the material.
    member.outline.onBeforeRender = (): void => {
      material.uniforms.ink.value = color;
      material.uniformsNeedUpdate = true;
    };
  }

  private drawGhost({ scene, pixel, palette }: Look): void {
    if (!this.ghost) {
      const set = new SkinSet(this.members.map(({ skin }) => skin));
      const group = new Group().add(
        inOrder(ORDER.ghost, new Mesh(set.geometryOf('triangles'), MATERIALS.ghostFaces)),
        inOrder(ORDER.ghostLines, new LineSegments(set.geometryOf('edges'), MATERIALS.ghostEdges)),
      );
      this.ghost = { set, group };
      this.add(group);
    }
    MATERIALS.ghostFaces.uniforms.ink.value = MATERIALS.ghostEdges.uniforms.ink.value = palette.ground;
    const isLaid = this.ghost.pixel !== undefined && this.members.every(({ item }) => item.kind === 'solid');
    if (isLaid || this.ghost.pixel === pixel) return;
    const { set } = this.ghost;
    this.ghost.pixel = pixel;
    this.members.forEach(({ skin }, index) => skin.lay(scene.rest, pixel, UNCOLORED, set.vertices[index]));
    set.upload();
  }
}
