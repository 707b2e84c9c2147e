import { useId, useMemo, type JSX, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { Scope } from '../../../model/expression.js';
import type { Path } from '../../../model/problems.js';
import { describeRange } from '../../../model/schema/fields.js';
import { valueAt } from '../../document/paths.js';
import { scopeOf } from '../../document/scope.js';
import { useDocument } from '../../document/store.js';
import { useRun } from '../../run/store.js';
import type { Form, FormOf } from '../forms.js';

export interface FieldProps<Kind extends Form['kind'] = Form['kind']> {
  form: FormOf<Kind>;
  path: Path;
  label: string;
  /** As it is written, and so of any form. */
  value: unknown;
}

/** What ties a control to its row's label, help and problems. */
export interface Control {
  id: string;
  'aria-describedby': string;
  'aria-invalid': boolean;
}

export function useScope(): Scope {
  const parameters = useDocument(({ document }) => valueAt(document, ['parameters']));
  return useMemo(() => scopeOf(parameters), [parameters]);
}

/** The messages of the problems at a path, or at most `depth` keys below it. */
export function useProblems(path: Path, depth = 0): string[] {
  return useRun(
    useShallow(({ problems }) =>
      problems
        .filter((problem) => problem.path.length <= path.length + depth)
        .filter((problem) => path.every((key, i) => key === problem.path[i]))
        .map(({ message }) => message),
    ),
  );
}

export function Messages({ messages }: { messages: readonly string[] }): ReactNode {
  return [...new Set(messages)].map((message) => (
    <p key={message} className="row-problem">
      {message.charAt(0).toUpperCase() + message.slice(1)}
    </p>
  ));
}

function helpOf({ help, info }: Form): string {
  const limits = [info.unit && `In ${info.unit}`, describeRange(info)].filter(Boolean).join(', ');
  const variables = [
    ...Object.keys(info.variables ?? {}),
    ...(info.signals ?? []),
    ...(info.signals ? ['events'] : []),
  ].join(', ');
  const range = limits && `${limits.charAt(0).toUpperCase()}${limits.slice(1)}.`;
  return [help, range, variables && `May use ${variables}.`].filter(Boolean).join(' ');
}

interface Props extends Omit<FieldProps, 'value'> {
  /** What an expression comes to. */
  result?: string;
  /** How many keys below its path the row's problems may lie. */
  depth?: number;
  /** Whether the control has a line of its own under the label. */
  isWide?: boolean;
  children(control: Control): ReactNode;
}

export function Row({ form, path, label, result, depth, isWide, children }: Props): JSX.Element {
  const id = useId();
  const problems = useProblems(path, depth);
  const help = helpOf(form);
  return (
    <div className={isWide ? 'form-row wide' : 'form-row'}>
      <label htmlFor={id} title={help}>
        {label}
      </label>
      {isWide && form.info.unit && <span className="row-unit">{form.info.unit}</span>}
      {children({ id, 'aria-describedby': `${id}-notes ${id}-help`, 'aria-invalid': problems.length > 0 })}
      <div id={`${id}-notes`} className="row-notes">
        {result && !problems.length && <p className="row-result">= {result}</p>}
        <Messages messages={problems} />
      </div>
      {help && (
        <p id={`${id}-help`} className="row-help">
          <strong>{label}.</strong> {help}
        </p>
      )}
    </div>
  );
}
