import { X } from 'lucide-react';
import { useState, type JSX } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { sidesOfAll } from '../../document/contacts.js';
import { setValue } from '../../document/edits.js';
import { namesOf } from '../../document/items.js';
import { sidesIn, writtenSide } from '../../document/sides.js';
import { useDocument } from '../../document/store.js';
import { editReadying } from '../../editing/readying.js';
import { DropDown } from './DropDown.js';
import { Row, type FieldProps } from './Row.js';

/** More bodies than this wait behind a link. */
const SHOWN = 12;

interface SideProps extends Omit<FieldProps<'sides'>, 'value'> {
  names: string[];
  bodies: string[];
  /** The bodies on neither side. */
  rest: string[];
}

/** One body is chosen from a list. Several stand side by side, each with a button that takes it out. */
function Side({ names, bodies, rest, ...row }: SideProps): JSX.Element {
  const [showsAll, setShowsAll] = useState(false);
  const set = (to: string[]): void => editReadying(setValue(row.path, writtenSide(to)));
  const side = row.label.toLowerCase();
  const additions = [
    ...(rest.length > 1 ? [rest] : []),
    ...bodies.flatMap((name) => (names.includes(name) ? [] : [[name]])),
  ];
  return (
    <Row {...row} depth={1} isWide={names.length > 1}>
      {(control) => (
        <div className="side">
          {names.length === 1 ? (
            <select
              {...control}
              className="field"
              value={names[0]}
              onChange={({ target }) => set([target.value])}
            >
              {[...new Set([...bodies, ...names])].map((name) => (
                <option key={name} value={name}>
                  {name}
                </option>
              ))}
            </select>
          ) : (
            names.slice(0, showsAll ? undefined : SHOWN).map((name, index) => (
              <button
                key={index}
                type="button"
                className="button member"
                title={`Take ${name} out of ${side}`}
                aria-label={`Take ${name} out of ${side}`}
                onClick={() => set(names.toSpliced(index, 1))}
              >
                <span className="ellipsis">{name}</span>
                <X aria-hidden />
              </button>
            ))
          )}
          {names.length > SHOWN && !showsAll && (
            <button type="button" className="link" onClick={() => setShowsAll(true)}>
              {names.length - SHOWN} more
            </button>
          )}
          <select
            {...(names.length !== 1 && control)}
            className="field add-member"
            title={`Add a body to ${side}`}
            aria-label={`Add a body to ${side}`}
            disabled={!additions.length}
            value=""
            onChange={({ target }) => set([...names, ...additions[Number(target.value)]])}
          >
            <option value="" hidden>
              +
            </option>
            {additions.map((added, index) => (
              <option key={index} value={index}>
                {added.length > 1 ? `The ${added.length} on neither side` : added[0]}
              </option>
            ))}
          </select>
        </div>
      )}
    </Row>
  );
}

/** What a contact is between: all bodies, or two sides. */
export function SidesField({ value, ...row }: FieldProps<'sides'>): JSX.Element {
  const bodies = useDocument(useShallow(({ document }) => namesOf(document, 'bodies')));
  const sides = sidesIn({ between: value });
  const named = new Set(sides.flat());
  const rest = bodies.filter((name) => !named.has(name));
  return (
    <>
      <DropDown
        {...row}
        chosen={value === 'all' ? 'all' : sides.length === 2 ? 'sides' : '?'}
        options={[
          ['sides', 'Two sides'],
          ['all', 'All bodies'],
        ]}
        onChoose={(choice) =>
          editReadying(
            setValue(row.path, choice === 'all' ? 'all' : sidesOfAll(useDocument.getState().document)),
          )
        }
      />
      {sides.length === 2 && (
        <div className="form nested" role="group" aria-label="Sides">
          {sides.map((names, index) => (
            <Side
              key={index}
              form={row.form}
              path={[...row.path, index]}
              label={`Side ${'ab'[index]}`}
              names={names}
              bodies={bodies}
              rest={rest}
            />
          ))}
        </div>
      )}
    </>
  );
}
