import { X } from 'lucide-react';
import type { JSX } from 'react';
import { SWITCHED_GROUPS } from '../../../model/switches.js';
import { setValue } from '../../document/edits.js';
import { namesOf } from '../../document/items.js';
import { valueAt } from '../../document/paths.js';
import { GROUP_LABELS } from '../../document/selection.js';
import { edit, useDocument } from '../../document/store.js';
import { Row, type FieldProps } from './Row.js';

/** The items that an event switches one way. It is offered those that it does not switch yet. */
export function SwitchedField({ value, ...row }: FieldProps<'switched'>): JSX.Element {
  const document = useDocument((store) => store.document);
  const names = Array.isArray(value) ? value.map(String) : [];
  const taken = ['switchOn', 'switchOff'].flatMap((key) => valueAt(document, row.path.with(-1, key)));
  const offers = SWITCHED_GROUPS.map((group) => ({
    group,
    free: namesOf(document, group).filter((name) => !taken.includes(name)),
  })).filter(({ free }) => free.length);
  const set = (to: string[]): void => edit(setValue(row.path, to.length ? to : undefined));
  return (
    <Row {...row} depth={1}>
      {(control) => (
        <div className="side">
          {names.map((name, index) => (
            <button
              key={index}
              type="button"
              className="button member"
              title={`Take ${name} out`}
              aria-label={`Take ${name} out`}
              onClick={() => set(names.toSpliced(index, 1))}
            >
              <span className="ellipsis">{name}</span>
              <X aria-hidden />
            </button>
          ))}
          <select
            {...control}
            className={names.length ? 'field add-member' : 'field'}
            title="Add a support, a joint, a load or a contact"
            disabled={!offers.length}
            value=""
            onChange={({ target }) => set([...names, target.value])}
          >
            <option value="" hidden>
              {names.length ? '+' : 'Nothing'}
            </option>
            {offers.map(({ group, free }) => (
              <optgroup key={group} label={GROUP_LABELS[group]}>
                {free.map((name) => (
                  <option key={name} value={name}>
                    {name}
                  </option>
                ))}
              </optgroup>
            ))}
          </select>
        </div>
      )}
    </Row>
  );
}
