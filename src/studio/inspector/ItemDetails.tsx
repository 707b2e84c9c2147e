import { Fragment, useState, type JSX } from 'react';
import type { Model } from '../../model/schema/model.js';
import type { ItemName } from '../document/selection.js';
import { useDocument } from '../document/store.js';
import { describeItem } from './item-lines.js';

/** A value of more characters than this gets a line of its own. */
const LONG = 30;

export function ItemDetails({ item, model }: { item: ItemName; model: Model }): JSX.Element {
  const document = useDocument((state) => state.document);
  const [showsDefaults, setShowsDefaults] = useState(false);
  const lines = describeItem(item, model, document);
  const defaults = lines.filter(({ isDefault }) => isDefault).length;
  return (
    <>
      <dl className="facts">
        {lines
          .filter(({ isDefault }) => showsDefaults || !isDefault)
          .map(({ label, depth, help, value, source }, index) => (
            <Fragment key={index}>
              <dt title={help} style={{ paddingLeft: 12 * depth }}>
                {label}
              </dt>
              <dd className={value.length > LONG ? 'long' : undefined}>
                {value}
                {source && <small>{source}</small>}
              </dd>
            </Fragment>
          ))}
      </dl>
      {defaults > 0 && (
        <button type="button" className="link defaults" onClick={() => setShowsDefaults(!showsDefaults)}>
          {showsDefaults ? 'Hide' : 'Show'} the defaults
        </button>
      )}
    </>
  );
}
