import { useState, type JSX } from 'react';
import { setValue } from '../../document/edits.js';
import { valueAt } from '../../document/paths.js';
import { edit } from '../../document/store.js';
import { bytesText } from '../../meshes/words.js';
import { shownText } from '../quantities.js';
import { FileButton } from './FileButton.js';
import { Row, type FieldProps } from './Row.js';

/** The file of a matrix, or of its mapping. */
export function MatrixFileField({ value, ...row }: FieldProps<'object'>): JSX.Element {
  const { form, path } = row;
  const [isReading, setReading] = useState(false);
  const data = valueAt(value, ['data']);
  async function take(files: File[]): Promise<void> {
    setReading(true);
    await import('../../meshes/importing.js')
      .then(({ importMatrices }) => importMatrices(files, path))
      .finally(() => setReading(false));
  }
  return (
    <>
      <Row {...row} depth={1}>
        {(control) => (
          <FileButton
            {...control}
            name={isReading ? 'Reading…' : shownText(valueAt(value, ['path']), '')}
            take={take}
          />
        )}
      </Row>
      {value !== undefined && (typeof data === 'string' || !form.isRequired) && (
        <p className="row-result">
          {typeof data === 'string' && `${bytesText(data.length)}${form.isRequired ? '' : ' · '}`}
          {!form.isRequired && (
            <button type="button" className="link" onClick={() => edit(setValue(path, undefined))}>
              Remove
            </button>
          )}
        </p>
      )}
    </>
  );
}
