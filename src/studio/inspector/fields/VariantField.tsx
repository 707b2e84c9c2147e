import type { JSX } from 'react';
import { SECTIONS, setWithMaterial } from '../../document/library.js';
import { edit, useDocument } from '../../document/store.js';
import { valueAt } from '../../document/paths.js';
import { wordsOf } from '../../widgets/format.js';
import type { Variant } from '../forms.js';
import { converted } from '../seeds.js';
import { Row, type FieldProps } from './Row.js';

interface Props extends FieldProps<'union'> {
  variant?: Variant;
}

/** Chooses which of its forms a value takes, or a ready one from the library. */
export function VariantField({ value, variant, ...row }: Props): JSX.Element {
  const { form, path } = row;
  const library = form.key === 'section' ? SECTIONS : new Map<string, object>();
  const isLeftOut = value === undefined && !form.isRequired;

  function choose(name: string): void {
    const { document } = useDocument.getState();
    const chosen = form.variants.find((each) => each.name === name);
    // A place that is given for the first time starts on its body.
    const body = valueAt(document, [...path.slice(0, 2), 'on']);
    const before = value ?? (form.key === 'at' ? valueAt(document, ['bodies', String(body)]) : undefined);
    edit(
      setWithMaterial(path, chosen ? converted(chosen, variant, { document, before }) : library.get(name)),
    );
  }

  const help = [form.help, variant?.form.kind === 'object' && variant.form.help].filter(Boolean).join(' ');
  const showsProblems = !variant || variant.form.kind === 'object';
  return (
    <Row
      {...row}
      form={{ ...form, help, info: {} }}
      path={showsProblems ? path : [...path, 'type']}
      depth={variant ? 0 : Infinity}
    >
      {(control) => (
        <select
          {...control}
          aria-invalid={!variant && control['aria-invalid']}
          className="field"
          value={variant?.name ?? (isLeftOut ? '' : '?')}
          onChange={({ target }) => choose(target.value)}
        >
          {!variant && !isLeftOut && (
            <option value="?" disabled>
              Choose…
            </option>
          )}
          {!form.isRequired && <option value="">Not set</option>}
          {form.variants.map(({ name }) => (
            <option key={name} value={name}>
              {wordsOf(name)}
            </option>
          ))}
          {library.size > 0 && (
            <optgroup label="Library">
              {[...library.keys()].map((name) => (
                <option key={name}>{name}</option>
              ))}
            </optgroup>
          )}
        </select>
      )}
    </Row>
  );
}
