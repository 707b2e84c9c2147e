import { Upload } from 'lucide-react';
import type { JSX } from 'react';
import { cellCountOf } from '../../../model/geometry/mesh.js';
import { valueAt } from '../../document/paths.js';
import { useDocument } from '../../document/store.js';
import { chooseFiles } from '../../keeping/opening.js';
import { bytesText, cellsText } from '../../meshes/words.js';
import { announce, messageOf } from '../../shell/notices.js';
import { shownText } from '../quantities.js';
import { meshIn } from '../sets.js';
import { Messages, Row, useProblems, type FieldProps } from './Row.js';

/** The file of a mesh or a shape. */
export function MeshFileField({ value, ...row }: FieldProps<'text'>): JSX.Element {
  const owner = row.path.slice(0, -1);
  const data = useDocument(({ document }) => valueAt(document, [...owner, 'data']));
  const problems = useProblems([...owner, 'data']);
  const cells = meshIn(data)?.blocks.map((block) => cellsText(block.kind, cellCountOf(block)));
  const name = shownText(value, '');
  function replace(files: File[]): void {
    import('../../meshes/importing.js')
      .then(({ showMesh }) => showMesh(files, owner))
      .catch((error: unknown) => announce({ message: messageOf(error) }));
  }
  return (
    <>
      <Row
        {...row}
        form={{ ...row.form, help: 'The mesh is stored with the model. Click to take it from another file.' }}
      >
        {(control) => (
          <button
            {...control}
            type="button"
            className="field file-field"
            title={name}
            onClick={() => chooseFiles(replace)}
          >
            <span className="ellipsis">{name || 'Choose…'}</span>
            <Upload aria-hidden />
          </button>
        )}
      </Row>
      {cells && <p className="row-result">{[...cells, bytesText(String(data).length)].join(' · ')}</p>}
      <Messages messages={problems} />
    </>
  );
}
