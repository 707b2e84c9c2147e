import type { JSX } from 'react';
import { cellCountOf } from '../../../model/geometry/mesh.js';
import { valueAt } from '../../document/paths.js';
import { useDocument } from '../../document/store.js';
import { bytesText, cellsText } from '../../meshes/words.js';
import { shownText } from '../quantities.js';
import { meshIn } from '../sets.js';
import { FileButton } from './FileButton.js';
import { Messages, Row, useProblems, type FieldProps } from './Row.js';

/** The file of a mesh or a shape. */
export function MeshFileField({ value, ...row }: FieldProps<'text'>): JSX.Element {
  const owner = row.path.slice(0, -1);
  const data = useDocument(({ document }) => valueAt(document, [...owner, 'data']));
  const problems = useProblems([...owner, 'data']);
  const cells = meshIn(data)?.blocks.map((block) => cellsText(block.kind, cellCountOf(block)));
  const name = shownText(value, '');
  const replace = async (files: File[]): Promise<void> =>
    (await import('../../meshes/importing.js')).showMesh(files, owner);
  return (
    <>
      <Row
        {...row}
        form={{ ...row.form, help: 'The mesh is stored with the model. Click to take it from another file.' }}
      >
        {(control) => <FileButton {...control} name={name} take={replace} />}
      </Row>
      {cells && <p className="row-result">{[...cells, bytesText(String(data).length)].join(' · ')}</p>}
      <Messages messages={problems} />
    </>
  );
}
