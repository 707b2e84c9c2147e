import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Path } from '../../../model/problems.js';
import { setValue } from '../../document/edits.js';
import { isRecord } from '../../document/items.js';
import { edit } from '../../document/store.js';
import { CommandButton } from '../../widgets/CommandButton.js';

interface Props {
  path: Path;
  value: unknown;
  known: readonly (string | undefined)[];
}

/** The keys that the schema does not know, each with a way to be rid of it. */
export function StrayKeys({ path, value, known }: Props): ReactNode {
  return Object.entries(isRecord(value) ? value : {})
    .filter(([key]) => !known.includes(key))
    .map(([key, part]) => (
      <div key={key} className="stray-key">
        <span className="ellipsis">
          {key}: {JSON.stringify(part)}
        </span>
        <CommandButton
          command={{
            label: `Remove the unknown key ${key}`,
            icon: Trash2,
            run: () => edit(setValue([...path, key], undefined)),
          }}
        />
      </div>
    ));
}
