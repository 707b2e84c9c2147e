import type { JSX } from 'react';
import { fullType } from '../../document/body-types.js';
import { sectionsFor, setWithMaterial } from '../../document/library.js';
import { edit, useDocument } from '../../document/store.js';
import { valueAt } from '../../document/paths.js';
import { canHavePlay, playProblem } from '../../document/play.js';
import { editReadying } from '../../editing/readying.js';
import { chooseBasis, switchBody } from '../../reduction/switching.js';
import type { Variant } from '../forms.js';
import { choiceLabel } from '../labels.js';
import { switchPlay } from '../PlaySwitch.js';
import { converted } from '../seeds.js';
import { setsUnder } from '../sets.js';
import { DropDown, type Option } from './DropDown.js';
import type { FieldProps } from './Row.js';

interface Props extends FieldProps<'union'> {
  variant?: Variant;
}

const LEFT_OUT: Partial<Record<string, string>> = { frictionLaw: 'Coulomb', at: 'Where they meet' };

/** Chooses which of its forms a value takes, or a ready one from the library. */
export function VariantField({ value, variant, ...row }: Props): JSX.Element {
  const { form, path } = row;
  const type = useDocument(({ document }) => valueAt(document, [...path.slice(0, 2), 'type']));
  const library = form.key === 'section' ? sectionsFor(type) : new Map<string, object>();
  const isLeftOut = value === undefined && !form.isRequired;

  function choose(name: string): void {
    const { document } = useDocument.getState();
    const chosen = form.variants.find((each) => each.name === name);
    // A place that is given for the first time starts on its body.
    const body = path[0] === 'bodies' ? path[1] : valueAt(document, [...path.slice(0, 2), 'on']);
    if (path[0] === 'bodies' && form.key === 'type' && fullType(name) === fullType(type))
      return switchBody(String(body));
    const isJoint = path[0] === 'joints' && form.key === 'type';
    if (isJoint && name === 'clearance' && canHavePlay(value) && !playProblem(value))
      return switchPlay(String(path[1]));
    const before = value ?? (form.key === 'at' ? valueAt(document, ['bodies', String(body)]) : undefined);
    if (name === 'set')
      return edit(
        setWithMaterial(path, { set: setsUnder(document, valueAt(document, path.slice(0, 2)))[0] ?? '' }),
      );
    const set = setWithMaterial(
      path,
      chosen ? converted(chosen, variant, { document, before }) : library.get(name),
    );
    if (form.key === 'reduction') return edit(chooseBasis(String(body), set));
    (path[0] === 'contacts' ? editReadying : edit)(set);
  }

  const help = [form.help, variant?.form.kind === 'object' && variant.form.help].filter(Boolean).join(' ');
  const showsProblems = !variant || variant.form.kind === 'object';
  const options = form.variants.map(({ name }): Option => [name, choiceLabel(name)]);
  return (
    <DropDown
      {...row}
      form={{ ...form, help, info: {} }}
      path={showsProblems ? path : [...path, 'type']}
      depth={variant ? 0 : Infinity}
      isSound={variant !== undefined}
      chosen={variant?.name ?? (isLeftOut ? '' : '?')}
      options={
        form.isRequired
          ? options
          : [
              [
                '',
                form.key === 'at' && type !== 'seam' && type !== 'tie'
                  ? 'Whole body'
                  : (LEFT_OUT[form.key] ?? 'Not set'),
              ],
              ...options,
            ]
      }
      library={[...library.keys()]}
      onChoose={choose}
    />
  );
}
