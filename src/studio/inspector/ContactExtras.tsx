import { useMemo, type JSX } from 'react';
import { CONTACT_SENSORS, addContactSensor, gaugesOf, readied } from '../document/contacts.js';
import { deleteItems } from '../document/item-edits.js';
import { entriesOf } from '../document/items.js';
import { freeName, valueAt } from '../document/paths.js';
import { touches } from '../document/play.js';
import { dependentsOf } from '../document/references.js';
import { presses } from '../document/sides.js';
import { edit, useDocument } from '../document/store.js';
import { listed } from '../editing/readying.js';
import { showPlot } from '../plots/store.js';
import { wordsOf } from '../widgets/format.js';

/** Under a contact's form: its sensors, each a switch, and what the model still lacks to run it. */
export function ContactExtras({ name }: { name: string }): JSX.Element {
  const document = useDocument((state) => state.document!);
  const { document: mended, changes } = useMemo(() => readied(document), [document]);
  const sensorsOf = (type: string): { group: 'sensors'; name: string }[] =>
    entriesOf(document, 'sensors')
      .filter(([, sensor]) => valueAt(sensor, ['type']) === type && valueAt(sensor, ['of']) === name)
      .map(([key]) => ({ group: 'sensors', name: key }));
  const joint = valueAt(document, ['joints', name]);
  const types = [
    ...gaugesOf(joint),
    ...(!joint || touches(joint) ? CONTACT_SENSORS : []),
    ...(presses(valueAt(document, ['contacts', name])) ? ['contactPressure'] : []),
    'reaction',
  ];
  function measure(type: string): void {
    edit(addContactSensor(type, name));
    showPlot(`sensors.${freeName(document, 'sensors', type)}`, true);
  }
  return (
    <div className="contact-extras">
      {changes.length > 0 && (
        <p className="contact-needs">
          It runs once {listed(changes)}.{' '}
          <button
            type="button"
            className="link"
            onClick={() => edit({ name: `Make ${name} run`, apply: () => mended })}
          >
            Make it so
          </button>
        </p>
      )}
      <span className="muted">Sensors</span>
      <div className="flags" role="group" aria-label="Sensors of the contact">
        {types.map((type) => {
          const sensors = sensorsOf(type);
          const isRead = sensors.length > 0 && dependentsOf(document, sensors).length > 0;
          return (
            <button
              key={type}
              type="button"
              className="button"
              aria-pressed={sensors.length > 0}
              disabled={isRead}
              title={isRead ? 'A state reads this sensor' : undefined}
              onClick={() => (sensors.length ? edit(deleteItems(sensors)) : measure(type))}
            >
              {wordsOf(type)}
            </button>
          );
        })}
      </div>
    </div>
  );
}
