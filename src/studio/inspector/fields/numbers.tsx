import type { JSX } from 'react';
import { setNumber, setValue } from '../../document/edits.js';
import { numberOf, vectorOf } from '../../document/scope.js';
import { edit } from '../../document/store.js';
import { formatNumber, withUnit } from '../../widgets/format.js';
import { TextField } from '../../widgets/TextField.js';
import { VectorInput } from '../../widgets/VectorInput.js';
import { entered, isExpression, shownText } from '../quantities.js';
import { Row, useProblems, useScope, type FieldProps } from './Row.js';

export function NumberField({ value, ...row }: FieldProps<'number'>): JSX.Element {
  const { form, path } = row;
  const unit = form.info.unit ?? '';
  const scope = useScope();
  const number = isExpression(value) ? numberOf(value, scope) : undefined;
  return (
    <Row {...row} result={number === undefined ? undefined : withUnit(formatNumber(number, 6), unit)}>
      {(control) => (
        <TextField
          {...control}
          value={shownText(value, unit)}
          placeholder={
            shownText(form.fallback, unit) ||
            (form.isRequired ? unit : withUnit('not set', unit && `(${unit})`))
          }
          onCommit={(text) => edit(setNumber(path, entered(text, value, unit)))}
        />
      )}
    </Row>
  );
}

export function VectorField({ value, ...row }: FieldProps<'vector'>): JSX.Element {
  const { form, path, label } = row;
  const scope = useScope();
  const parts: unknown[] = Array.isArray(value) ? value : [];
  const fallback = (form.fallback ?? []) as unknown[];
  // The fields are too narrow to show a long value with its unit.
  const numbers = parts.some((part) => isExpression(part) || (typeof part === 'string' && part.length > 8))
    ? vectorOf(parts, scope)
    : undefined;
  const result =
    numbers && withUnit(`(${numbers.map((part) => formatNumber(part)).join(', ')})`, form.info.unit);
  const hasProblem = [useProblems([...path, 0]), useProblems([...path, 1]), useProblems([...path, 2])].map(
    (messages) => messages.length > 0,
  );
  function write(index: number, text: string): void {
    const changed = [0, 1, 2].map(
      (i) => (i === index ? entered(text, parts[i], form.info.unit) : parts[i]) ?? fallback[i] ?? 0,
    );
    edit(setValue(path, changed));
  }
  return (
    <Row {...row} result={result} depth={1} isWide>
      {(control) => (
        <VectorInput
          {...control}
          label={label}
          texts={parts.map((part) => shownText(part, ''))}
          placeholders={fallback.map(String)}
          faulty={hasProblem.includes(true) ? hasProblem : undefined}
          onCommit={write}
        />
      )}
    </Row>
  );
}
