import { Vector3, type Camera } from 'three';
import { cellGaugeOf } from '../../results/cells.js';
import { gaugeOf, isMotion, type Measure } from '../../results/fields.js';
import { isFlexible, pointOffset } from '../../results/points.js';
import { isModes, useRun } from '../run/store.js';
import { useTools } from '../tools/store.js';
import { formatNumber, withUnit } from '../widgets/format.js';
import { FIELDS, digitsOf, percentOf, unitFor } from './color-scale.js';
import type { Look } from './drawing/look.js';
import { Sight } from './picking.js';
import { PoseField } from './pose-field.js';
import { sourceOf } from './readings.js';
import type { Stage } from './stage.js';
import { touchAt, type Touch } from './touch.js';

/** From the pointer to the card, in pixels. */
const GAP = 14;
const DISPLACEMENT: Measure = { field: 'displacement' };

/** The true value at a place, if its body has one. */
export function readingAt(
  { item, place, blend, cell }: Touch,
  measure: Measure,
  look: Look,
): number | undefined {
  const { frame } = sourceOf(measure, look);
  if (item.kind === 'solid' && measure.perElement && cell !== undefined)
    return cellGaugeOf(item, measure, look.scene.rest)?.(frame, cell);
  if (isFlexible(item)) {
    const gauge = gaugeOf(item, measure, look.scene.rest);
    return (
      gauge &&
      blend.reduce((sum, [point, weight]) => sum + weight * gauge(frame, pointOffset(item, point)), 0)
    );
  }
  if (!isMotion(measure.field)) return undefined;
  const arm = new Vector3();
  if (item.kind === 'rigid') arm.fromArray(look.frame, item.offset).subVectors(place, arm);
  return new PoseField().read(measure.field, item.offset, look).at(arm).length();
}

function linesFor(touch: Touch, look: Look): string[] {
  const { scale } = look;
  const measures: Measure[] = scale ? [scale] : [];
  // A length would mean nothing in a mode.
  if (scale?.field !== 'displacement' && !isModes(useRun.getState())) measures.push(DISPLACEMENT);
  return measures.flatMap((measure) => {
    const value = readingAt(touch, measure, look);
    if (value === undefined) return [];
    const { field, layer, face, overRun } = measure;
    const { unit, size } = scale?.isRelative ? percentOf(scale.max) : unitFor(field, Math.abs(value));
    const label =
      FIELDS[overRun ? 'peakStress' : field].label +
      (layer === undefined ? '' : `, layer ${layer + 1}`) +
      (face ? `, ${face}` : '');
    return [
      label,
      withUnit(formatNumber(value / size, measure === scale ? digitsOf(scale) : undefined), unit),
    ];
  });
}

/** A card beside the pointer, with the name of the body under it and the values there. */
export class Probe {
  private readonly card = document.createElement('div');
  private readonly sight: Sight;
  private readonly listening = new AbortController();
  private pointer?: { x: number; y: number };
  private text?: string;

  constructor(
    private readonly canvas: HTMLElement,
    camera: Camera,
    private readonly stage: Stage,
  ) {
    this.sight = new Sight(canvas, camera, stage);
    Object.assign(this.card, { className: 'overlay probe', role: 'tooltip', hidden: true });
    // The viewport may be gone by the time that this module has loaded.
    canvas.closest('.viewport')?.append(this.card);
    const follow = ({ x, y, buttons, type, pointerType }: PointerEvent): void => {
      // A finger leaves as it lifts, and its reading stays until the next touch.
      if (type === 'pointerleave' && pointerType === 'touch') return;
      this.pointer = buttons || type === 'pointerleave' ? undefined : { x, y };
      this.update();
    };
    for (const type of ['pointermove', 'pointerdown', 'pointerup', 'pointerleave'] as const)
      canvas.addEventListener(type, follow, this.listening);
  }

  /** Call it after each picture too, since bodies move under a pointer that rests. */
  update(): void {
    const { card, pointer, stage } = this;
    const isWanted = pointer && stage.visible && !useTools.getState().tool;
    const touch = isWanted ? touchAt(this.sight, pointer.x, pointer.y) : undefined;
    card.hidden = !touch;
    if (!touch) return;
    const { label, look } = touch.figure;
    this.write([touch.item.name, ...(label ? ['Run', label] : []), ...linesFor(touch, look!)]);
    const { left, top, width, height } = this.canvas.getBoundingClientRect();
    const beside = (at: number, size: number, room: number): number =>
      Math.max(0, at + GAP + size < room ? at + GAP : at - GAP - size);
    const x = beside(pointer!.x - left, card.offsetWidth, width);
    const y = beside(pointer!.y - top, card.offsetHeight, height);
    card.style.translate = `${Math.round(x)}px ${Math.round(y)}px`;
  }

  dispose(): void {
    this.listening.abort();
    this.card.remove();
  }

  private write(cells: string[]): void {
    if (cells.join() === this.text) return;
    this.text = cells.join();
    this.card.replaceChildren(
      ...cells.map((textContent, i) =>
        Object.assign(document.createElement(i ? 'span' : 'strong'), { textContent }),
      ),
    );
  }
}
