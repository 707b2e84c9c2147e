import type { JSX } from 'react';
import { setNumber, setValue } from '../../document/edits.js';
import { numberOf } from '../../document/scope.js';
import { edit } from '../../document/store.js';
import { formatNumber, withUnit } from '../../widgets/format.js';
import { TextField } from '../../widgets/TextField.js';
import { VectorInput } from '../../widgets/VectorInput.js';
import { marksOf } from '../labels.js';
import { entered, isExpression, shownText } from '../quantities.js';
import { Row, useProblems, useScope, type FieldProps } from './Row.js';

const resultOf = (number: number, unit: string): string =>
  unit === 'rad' ? `${formatNumber((180 * number) / Math.PI, 6)}°` : withUnit(formatNumber(number, 6), unit);

export function NumberField({ value, ...row }: FieldProps<'number'>): JSX.Element {
  const { form, path } = row;
  const unit = form.info.unit ?? '';
  // Nobody types the angle of a ply or a panel in radians.
  const shown =
    value === undefined && unit === 'rad' && !form.info.variables && !form.fallback ? 'deg' : unit;
  const scope = useScope();
  const number = isExpression(value) ? numberOf(value, scope) : undefined;
  return (
    <Row
      {...row}
      result={number === undefined ? undefined : resultOf(number, unit)}
      isWide={form.key === 'rate' || form.key === 'when'}
    >
      {(control) => (
        <TextField
          {...control}
          value={shownText(value, unit)}
          placeholder={
            shownText(form.fallback, shown) ||
            (path[0] === 'contacts' && path.at(2) === 'stiffness' && 'Hertz’s') ||
            (form.isRequired ? shown : withUnit('not set', shown && `(${shown})`))
          }
          onCommit={(text) =>
            edit(setNumber(path, entered(text, shown === unit ? value : `0 ${shown}`, unit)))
          }
        />
      )}
    </Row>
  );
}

/** Three values or two. Where there may be fewer, the last is left empty for that. */
export function VectorField({ value, ...row }: FieldProps<'vector' | 'row'>): JSX.Element {
  const { form, path, label } = row;
  const scope = useScope();
  const marks = marksOf(form);
  const mayBeShort = form.kind === 'row' && form.mayBeShort;
  const mayBeOne = mayBeShort && form.size === 2;
  const parts: unknown[] = Array.isArray(value) ? value : mayBeOne && value !== undefined ? [value] : [];
  const fallback = (form.fallback ?? []) as unknown[];
  const unset = form.isRequired ? '' : 'not set';
  // The fields are too narrow to show a long value with its unit.
  const isHidden = (part: unknown): boolean =>
    isExpression(part) || (typeof part === 'string' && part.length > 24 / marks.length);
  const numbers = parts.some(isHidden) ? parts.map((part) => numberOf(part, scope)) : [undefined];
  const result = numbers.every((part) => part !== undefined)
    ? withUnit(`(${numbers.map((part) => formatNumber(part)).join(', ')})`, form.info.unit)
    : undefined;
  const hasProblem = [useProblems([...path, 0]), useProblems([...path, 1]), useProblems([...path, 2])].map(
    (messages) => messages.length > 0,
  );

  function changed(index: number, text: string): unknown {
    const typed = entered(text, parts[index] ?? (mayBeOne ? parts[0] : undefined), form.info.unit);
    const given = marks.map((_, i) => (i === index ? typed : parts[i]));
    if (mayBeOne) return given.includes(undefined) ? (given[0] ?? given[1]) : given;
    const whole = given.map((part, i) => part ?? fallback[i] ?? 0);
    if (mayBeShort && given[2] === undefined) return whole.slice(0, 2);
    const isCleared = !text && !form.isRequired && whole.every((part, i) => part === (fallback[i] ?? 0));
    return isCleared ? undefined : whole;
  }

  return (
    <Row {...row} result={result} depth={1} isWide>
      {(control) => (
        <VectorInput
          {...control}
          label={label}
          marks={marks}
          isStacked={form.key === 'position' && form.info.variables !== undefined}
          texts={parts.map((part) => shownText(part, ''))}
          placeholders={
            mayBeOne
              ? [unset, 'the same']
              : mayBeShort
                ? [unset, unset, 'plane']
                : marks.map((_, i) => String(fallback[i] ?? unset))
          }
          faulty={hasProblem.includes(true) ? hasProblem : undefined}
          onCommit={(index, text) => edit(setValue(path, changed(index, text)))}
        />
      )}
    </Row>
  );
}
