import { useState, type JSX, type ReactNode } from 'react';
import { isMatrixPath } from '../../../formats/mesh-files.js';
import { dimensionOf } from '../../../model/geometry/mesh.js';
import { fullTypeOf } from '../../document/body-types.js';
import { setValue } from '../../document/edits.js';
import { PLY_KEYS } from '../../document/lists.js';
import { valueAt } from '../../document/paths.js';
import { edit, useDocument } from '../../document/store.js';
import { wordsOf } from '../../widgets/format.js';
import { variantOf, type Form } from '../forms.js';
import { labelOf } from '../labels.js';
import { partSeed } from '../seeds.js';
import { meshIn } from '../sets.js';
import { BooleanField, ChoiceField, FlagsField, ReferenceField } from './choices.js';
import { InterfacesField } from './InterfacesField.js';
import { MatrixFileField } from './MatrixFileField.js';
import { MeshFileField } from './MeshFileField.js';
import { NumberField, VectorField } from './numbers.js';
import { PlacePickers } from './PlacePickers.js';
import { Messages, Row, useProblems, type FieldProps } from './Row.js';
import { SequenceField } from './SequenceField.js';
import { SetField } from './SetField.js';
import { SidesField } from './SidesField.js';
import { StrayKeys } from './StrayKeys.js';
import { SwitchedField } from './SwitchedField.js';
import { ColorField, LineField, NotesField } from './texts.js';
import { VariantField } from './VariantField.js';

/** These wait behind a link until they are set. */
const RARE = new Set(
  `velocity angularVelocity notes strain quadrature referenceStrain referenceCurvature relaxedAsDrawn
   axialForce bendingMoment entropic softening expansionExponent contactRadius contactSpheres law
   minimumImpactVelocity plasticity adhesion staticFriction stribeckVelocity stribeckExponent slipVelocity
   stepControl preload`.split(/\s+/),
);

const ENTRY_LABELS: Partial<Record<string, string[]>> = {
  between: ['Body a', 'Body b'],
  axes: ['Axis on a', 'Axis on b'],
  line: ['Start', 'End'],
  box: ['Corner', 'Opposite corner'],
};

/** Only a joint with an axis has a kind, and only a journal bearing a length. */
const isNotOfItsKind = ({ key }: Form, item: unknown): boolean =>
  valueAt(item, ['type']) === 'clearance' &&
  valueAt(item, [key]) === undefined &&
  ((key === 'kind' && !valueAt(item, ['axis'])) ||
    (key === 'length' && valueAt(item, ['kind']) !== 'journal'));

/** Matrices belong to a mesh from a file. */
const lacksFile = ({ key }: Form, item: unknown): boolean =>
  key === 'matrices' && valueAt(item, [key]) === undefined && valueAt(item, ['mesh', 'type']) !== 'file';

/** A solid's thickness means nothing unless it may be in plane strain. */
function isIdle({ key }: Form, item: unknown): boolean {
  if (key !== 'thickness' || fullTypeOf(item) !== 'solid' || valueAt(item, [key]) !== undefined) return false;
  const type = valueAt(item, ['mesh', 'type']);
  return type === 'box' || type === 'mapped'
    ? valueAt(item, ['mesh', 'divisions', 2]) !== undefined
    : type !== 'file' || dimensionOf(meshIn(valueAt(item, ['mesh', 'data'])) ?? { blocks: [] }) !== 2;
}

/** The keys of an object. `tag` is the one that is chosen elsewhere. */
export function Keys({
  form,
  path,
  value,
  tag,
}: Omit<FieldProps<'object'>, 'label'> & { tag?: string }): JSX.Element {
  const [showsAll, setShowsAll] = useState(false);
  const isTucked = ({ key }: Form): boolean => RARE.has(key) && valueAt(value, [key]) === undefined;
  const tucked = form.parts.filter(isTucked).length;
  const isReplaced = ({ key }: Form): boolean =>
    PLY_KEYS.includes(key) && valueAt(value, ['layers']) !== undefined && valueAt(value, [key]) === undefined;
  const parts = form.parts
    .filter(
      (part) =>
        !isReplaced(part) && !isIdle(part, value) && !lacksFile(part, value) && !isNotOfItsKind(part, value),
    )
    .toSorted((a, b) => Number(RARE.has(a.key)) - Number(RARE.has(b.key)));
  return (
    <>
      <StrayKeys path={path} value={value} known={[tag, ...parts.map(({ key }) => key)]} />
      {parts
        .filter(({ key }) => key !== 'data' && key !== 'nodes')
        .filter((part) => showsAll || tucked < 2 || !isTucked(part))
        .map((part) => (
          <Field
            key={part.key}
            form={part}
            path={[...path, part.key]}
            label={labelOf(part)}
            value={valueAt(value, [part.key])}
          />
        ))}
      {tucked > 1 && (
        <button
          type="button"
          className="link more"
          aria-expanded={showsAll}
          onClick={() => setShowsAll(!showsAll)}
        >
          {showsAll ? 'Fewer settings' : `${tucked} more settings`}
        </button>
      )}
    </>
  );
}

function Nested({ label, children }: { label: string; children: ReactNode }): JSX.Element {
  return (
    <div className="form nested" role="group" aria-label={`${label} settings`}>
      {children}
    </div>
  );
}

function UnionField(props: FieldProps<'union'>): JSX.Element {
  const { form, path, label, value } = props;
  const variant = variantOf(form.variants, value);
  const inner =
    variant?.form.kind === 'object' ? (
      <Keys form={variant.form} path={path} value={value} tag={variant.tag} />
    ) : (
      variant && <Field form={variant.form} path={path} label={wordsOf(variant.name)} value={value} />
    );
  return (
    <>
      <VariantField {...props} variant={variant} />
      {form.info.kind === 'place' && <PlacePickers path={path} />}
      {inner && (form.key === 'type' ? inner : <Nested label={label}>{inner}</Nested>)}
    </>
  );
}

/** Parts that have the same keys as one beside them. */
const TITLED = ['fromEnd', 'toEnd'];

function ObjectField({ value, ...row }: FieldProps<'object'>): JSX.Element {
  const { form, path, label } = row;
  const problems = useProblems(path);
  // A key with only one choice needs no editor.
  const tag = form.parts.find(
    (part) =>
      part.kind === 'choice' &&
      part.isRequired &&
      part.choices.length === 1 &&
      valueAt(value, [part.key]) === part.choices[0],
  )?.key;
  const keys = (
    <Keys
      form={{ ...form, parts: form.parts.filter(({ key }) => key !== tag) }}
      path={path}
      value={value}
      tag={tag}
    />
  );
  if (form.isRequired) {
    return (
      <>
        <Messages messages={problems} />
        {TITLED.includes(form.key) ? (
          <>
            <p title={form.help}>{label}</p>
            <Nested label={label}>{keys}</Nested>
          </>
        ) : (
          keys
        )}
      </>
    );
  }
  return (
    <>
      <Row {...row}>
        {(control) => (
          <input
            {...control}
            type="checkbox"
            checked={value !== undefined}
            onChange={({ target }) =>
              edit(
                setValue(
                  path,
                  target.checked ? partSeed(form, path, useDocument.getState().document) : undefined,
                ),
              )
            }
          />
        )}
      </Row>
      {value !== undefined && <Nested label={label}>{keys}</Nested>}
    </>
  );
}

function ListField({ form, path, value }: FieldProps<'list'>): JSX.Element {
  const problems = useProblems(path);
  return (
    <>
      {form.parts.map((part, i) => (
        <Field
          key={i}
          form={{ ...part, help: part.help || form.help }}
          path={[...path, i]}
          label={ENTRY_LABELS[form.key]?.[i] ?? `Row ${i + 1}`}
          value={valueAt(value, [i])}
        />
      ))}
      <Messages messages={problems} />
    </>
  );
}

const TEXT_EDITORS: Partial<Record<string, (props: FieldProps<'text'>) => JSX.Element>> = {
  notes: NotesField,
  path: MeshFileField,
};

const EDITORS: { [Kind in Form['kind']]: (props: FieldProps<Kind>) => JSX.Element } = {
  number: NumberField,
  vector: VectorField,
  row: VectorField,
  record: (props) => <InterfacesField {...props} Entry={Field} />,
  sequence: (props) => <SequenceField {...props} Entry={Field} />,
  text(props) {
    const Editor = TEXT_EDITORS[props.form.key] ?? LineField;
    return <Editor {...props} />;
  },
  set: SetField,
  sides: SidesField,
  switched: SwitchedField,
  color: ColorField,
  boolean: BooleanField,
  choice: ChoiceField,
  flags: FlagsField,
  reference: ReferenceField,
  list: ListField,
  object: (props) =>
    isMatrixPath(props.path.slice(0, -1)) ? <MatrixFileField {...props} /> : <ObjectField {...props} />,
  union: UnionField,
};

/** The editor of whatever the schema allows at a path. */
export function Field(props: FieldProps): JSX.Element {
  const Editor = EDITORS[props.form.kind] as (props: FieldProps) => JSX.Element;
  return <Editor {...props} />;
}
