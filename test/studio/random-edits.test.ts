import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Run } from '../../src/engine/run.js';
import { ModelError, type Path } from '../../src/model/problems.js';
import { resolveModel } from '../../src/model/resolve.js';
import type { ModelDocument } from '../../src/model/schema/model.js';
import { clippingOf, pasteClipping } from '../../src/studio/document/clipping.js';
import { duplicateItems } from '../../src/studio/document/copies.js';
import { setParameter, setValue } from '../../src/studio/document/edits.js';
import { deleteItems, renameItem } from '../../src/studio/document/item-edits.js';
import { ITEM_GROUPS, itemsOf, namesOf, pathOf } from '../../src/studio/document/items.js';
import { SECTIONS, setWithMaterial } from '../../src/studio/document/library.js';
import {
  addParameter,
  deleteParameter,
  renameParameter,
  setParameterKey,
} from '../../src/studio/document/parameters.js';
import { valueAt } from '../../src/studio/document/paths.js';
import { repeatItems } from '../../src/studio/document/repeat.js';
import { edit, openDocument, redo, undo, useDocument, type Edit } from '../../src/studio/document/store.js';
import { MODEL_FORM, itemForm, variantOf, type Form } from '../../src/studio/inspector/forms.js';
import { addItem, converted, variantsIn } from '../../src/studio/inspector/seeds.js';

const read = (name: string) => JSON.parse(readFileSync(`public/examples/${name}.json`, 'utf8'));
// The pile has nothing that the other examples lack, and takes long to start.
const EXAMPLES: ModelDocument[] = Object.values<string[]>(read('index'))
  .flat()
  .filter((name) => name !== 'ball-pile')
  .map(read);
const NAMES = [
  'a',
  'm',
  's',
  'N',
  'L',
  'sin',
  'strain',
  'ground',
  'constructor',
  '__proto__',
  '<b>',
  '',
  '7',
];
const VALUES = [undefined, 0, -1, 0.5, 3, '2 kg', '30 deg', 'L/2', 't', '(', true, null, [], [1, 2, 3], {}];

/** Chooses by the random numbers of one step. */
type Pick = <T>(options: readonly T[]) => T;
type Maker = (document: ModelDocument, pick: Pick) => Edit;

/** Every field that the inspector shows for a value. */
function fieldsOf(form: Form, path: Path, document: unknown): { form: Form; path: Path }[] {
  const own = form.kind === 'union' ? variantOf(form.variants, valueAt(document, path))?.form : form;
  const parts = own && 'parts' in own ? own.parts : [];
  const inner = parts.flatMap((part, i) =>
    fieldsOf(part, [...path, own?.kind === 'list' ? i : part.key], document),
  );
  return [{ form, path }, ...inner];
}

const allFields = (document: ModelDocument) => [
  ...MODEL_FORM.parts
    .filter(({ key }) => ['title', 'gravity', 'planar', 'analysis'].includes(key))
    .flatMap((part) => fieldsOf(part, [part.key], document)),
  ...itemsOf(document).flatMap((item) => fieldsOf(itemForm(item.group), pathOf(item), document)),
];
const anItem = (document: ModelDocument, pick: Pick) =>
  pick(itemsOf(document)) ?? { group: 'bodies', name: 'gone' };
const aParameter = (document: ModelDocument, pick: Pick) => pick(namesOf(document, 'parameters')) ?? 'gone';

/** These leave a sound document sound, as long as it keeps a body. */
const SAFE: Maker[] = [
  (document, pick) => renameItem(anItem(document, pick), pick(NAMES)),
  (document, pick) => deleteItems([anItem(document, pick)]),
  (document, pick) => duplicateItems([anItem(document, pick)]),
  (document, pick) => pasteClipping(clippingOf(document, [anItem(document, pick)])),
  (_, pick) => {
    const source = pick(EXAMPLES);
    return pasteClipping(clippingOf(source, [{ group: 'bodies', name: pick(namesOf(source, 'bodies')) }]));
  },
  (document, pick) =>
    repeatItems([anItem(document, pick)], {
      along: 'line',
      count: 3,
      step: [1, '5 cm', 0],
      isChain: pick([true, false]),
    }),
  (document, pick) =>
    repeatItems([anItem(document, pick)], {
      along: 'circle',
      count: 3,
      center: [0, 1, 0],
      axis: [pick([0, 1]), 0, 1],
      angle: pick([1, 2 * Math.PI]),
      isChain: pick([true, false]),
    }),
  (document, pick) => renameParameter(aParameter(document, pick), pick(NAMES)),
  (document, pick) => deleteParameter(aParameter(document, pick)),
];

const ANY: Maker[] = [
  ...SAFE,
  (_, pick) => addParameter(pick(NAMES)),
  (document, pick) => setParameter(aParameter(document, pick), pick([0, 2, '1 m', 'a', ')'])),
  (document, pick) =>
    setParameterKey(aParameter(document, pick), pick(['min', 'max', 'step', 'label']), pick(VALUES)),
  (document, pick) => setValue(pick(allFields(document)).path, pick(VALUES)),
  (document, pick) =>
    setWithMaterial(
      ['bodies', pick(namesOf(document, 'bodies')) ?? 'gone', 'section'],
      pick([...SECTIONS.values()]),
    ),
  (_, pick) => {
    const group = pick(ITEM_GROUPS);
    return addItem(group, pick(variantsIn(group)));
  },
  (document, pick) => {
    const { form, path } = pick(allFields(document).filter((field) => field.form.kind === 'union'));
    const variants = form.kind === 'union' ? form.variants : [];
    const before = valueAt(document, path);
    return setWithMaterial(
      path,
      converted(pick(variants), variantOf(variants, before), { document, before }),
    );
  },
];

const current = (): ModelDocument => useDocument.getState().document!;

/** Makes random edits to the examples, checks the document after each, and then undoes and redoes them all. */
function afterRandomEdits(makers: Maker[], check: (document: ModelDocument) => void): void {
  const steps = fc.array(fc.array(fc.noBias(fc.nat()), { minLength: 5, maxLength: 5 }), {
    maxLength: 8,
    size: 'max',
  });
  const property = fc.property(fc.constantFrom(...EXAMPLES), steps, (example, draws) => {
    openDocument(example);
    const texts = [JSON.stringify(example)];
    for (const numbers of draws) {
      let used = 0;
      const pick: Pick = (options) => options[numbers[used++] % options.length];
      const before = current();
      edit(pick(makers)(before, pick));
      if (current() !== before) texts.push(JSON.stringify(current()));
      check(current());
    }
    for (const text of texts.toReversed().slice(1)) {
      undo();
      expect(JSON.stringify(current())).toBe(text);
    }
    expect(current()).toBe(example);
    for (const text of texts.slice(1)) {
      redo();
      expect(JSON.stringify(current())).toBe(text);
    }
  });
  fc.assert(property, { seed: 1987, numRuns: 200 });
}

it('random edits of every kind give a model that starts or is refused, and undo restores it exactly', () => {
  const outcomes = { started: 0, refused: 0 };
  afterRandomEdits(ANY, (document) => {
    try {
      new Run(resolveModel(document));
      outcomes.started++;
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      outcomes.refused++;
    }
  });
  expect(Math.min(outcomes.started, outcomes.refused)).toBeGreaterThan(100);
});

it('random edits on whole items break no reference and no expression', () => {
  afterRandomEdits(SAFE, (document) => {
    try {
      if (namesOf(document, 'bodies').length) resolveModel(document);
    } catch (error) {
      // A body in plane strain can neither leave its plane nor be pasted beside one that needs space.
      // Nor can one that is driven by a state be pasted into a model without motion in time.
      expect(String(error)).toMatch(
        /is in plane strain, which|no solid in plane strain|states: change only in a dynamic/,
      );
    }
  });
});
