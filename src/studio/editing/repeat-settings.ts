import { LIMITS } from '../../model/limits.js';
import type { Written } from '../../model/schema/fields.js';
import type { ModelDocument } from '../../model/schema/model.js';
import { PURE, dimensionOf, sameDimension } from '../../model/units.js';
import { AXES, ZERO, norm } from '../../model/vector.js';
import { entriesFor } from '../document/copies.js';
import { valueAt } from '../document/paths.js';
import { withAttachments } from '../document/references.js';
import { outerEnd, type Pattern } from '../document/repeat.js';
import { numberOf, quantityOf, scopeOf, vectorOf } from '../document/scope.js';
import type { ItemName } from '../document/selection.js';
import { writeVectorSum } from '../document/sums.js';
import { writtenFrom } from '../inspector/quantities.js';

/** The repeat dialog's fields, as typed. */
export interface RepeatSettings {
  along: Pattern['along'];
  count: string;
  step: string[];
  center: string[];
  axis: string[];
  angle: string;
  /** Absent where nothing joins the bodies to another, so that there is nothing to make a chain with. */
  isChain?: boolean;
}

const MOST_COPIES = 1000;

/** Settings that lay the copies end to end: by the span of a path or a mesh, or by twice the way from a body's joint to its centre. */
export function suggestedSettings(document: ModelDocument, items: readonly ItemName[]): RepeatSettings {
  const scope = scopeOf(document.parameters);
  const entries = entriesFor(document, withAttachments(document, items));
  const bodies = entries.filter(({ group }) => group === 'bodies');
  const names = bodies.map(({ name }) => name);
  const link = entries.find(({ value }) => outerEnd(value, names) !== undefined)?.value;
  const body = bodies.at(-1)?.value;
  const position = valueAt(body, ['position']) ?? ZERO;
  const points = valueAt(body, ['path', 'points']);
  const width =
    numberOf(valueAt(body, ['mesh', 'size', 0]), scope) ??
    2 * (numberOf(valueAt(body, ['mesh', 'radius']), scope) ?? 0);
  const spans: [number, unknown, unknown][] = [
    [1, valueAt(points, [0]), Array.isArray(points) && points.at(-1)],
    [1, valueAt(body, ['mesh', 'from']), valueAt(body, ['mesh', 'to'])],
    [width, ZERO, valueAt(body, ['mesh', 'along']) ?? AXES[0]],
    [1, valueAt(body, ['path', 'from']), valueAt(body, ['path', 'to'])],
    [2, valueAt(link, ['at']), position],
    [1, valueAt(link, [outerEnd(link, names) ? 'to' : 'from']), position],
  ];
  const steps = spans
    .filter(([, from, to]) => vectorOf(from, scope) && vectorOf(to, scope))
    .map(([factor, from, to]) => writeVectorSum([factor, to as Written[]], [-factor, from as Written[]]));
  const step = steps.find((each) => norm(vectorOf(each, scope) ?? ZERO) > 0) ?? [0.5, 0, 0];
  return {
    along: 'line',
    count: '5',
    step: step.map(String),
    center: ['0', '0', '0'],
    axis: ['0', '0', '1'],
    angle: '360 deg',
    isChain: link === undefined ? undefined : true,
  };
}

/** The pattern that the settings give, or else what is wrong with them. */
export function patternOf(
  settings: RepeatSettings,
  document: ModelDocument,
  itemCount: number,
): Pattern | string {
  const scope = scopeOf(document.parameters);
  const written = (texts: string[]): Written[] => texts.map((text) => writtenFrom(text.trim() || '0', ''));
  const isLength = (part: Written): boolean => {
    const quantity = quantityOf(part, scope);
    return (
      Number.isFinite(quantity?.formula) &&
      sameDimension(quantity?.dimension ?? dimensionOf('m'), dimensionOf('m'))
    );
  };
  const most = Math.min(MOST_COPIES, Math.floor(LIMITS.items / itemCount));
  const count = numberOf(settings.count, scope) ?? NaN;
  if (!Number.isInteger(count) || count < 2 || count > most)
    return `The count must be a whole number from 2 to ${most}.`;
  const common = { count, isChain: settings.isChain ?? false };
  if (settings.along === 'line') {
    const step = written(settings.step);
    return step.every(isLength) ? { ...common, along: 'line', step } : 'The step must be three lengths.';
  }
  const center = written(settings.center);
  const axis = vectorOf(written(settings.axis), scope);
  const angle = quantityOf(writtenFrom(settings.angle.trim(), 'deg'), scope);
  if (!center.every(isLength)) return 'The centre must be three lengths.';
  if (!axis || !(norm(axis) > 0 && norm(axis) < Infinity))
    return 'The axis must be a direction, such as 0, 0, 1.';
  if (!angle || !sameDimension(angle.dimension ?? PURE, PURE))
    return 'The angle must be one such as 360 deg.';
  return { ...common, along: 'circle', center, axis, angle: angle.formula };
}
