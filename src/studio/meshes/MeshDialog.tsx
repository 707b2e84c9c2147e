import { useEffect, useState, type JSX } from 'react';
import type { MeshPreview } from '../../formats/mesh/offer.js';
import type { Path } from '../../model/problems.js';
import { chooseFiles } from '../keeping/opening.js';
import { messageOf } from '../shell/notices.js';
import { MeshForm } from './MeshForm.js';
import { MeshSummary } from './MeshSummary.js';
import { previewOf } from './reading.js';
import './meshes.css';

export function MeshDialog({ files: given, target }: { files: readonly File[]; target?: Path }): JSX.Element {
  const [files, setFiles] = useState(given);
  const [outcome, setOutcome] = useState<{
    files: readonly File[];
    preview?: MeshPreview;
    failure?: string;
  }>();
  useEffect(() => {
    const reading = new AbortController();
    previewOf(files, reading.signal).then(
      (preview) => setOutcome({ files, preview }),
      (error: unknown) => reading.signal.aborted || setOutcome({ files, failure: messageOf(error) }),
    );
    return () => reading.abort();
  }, [files]);
  const { preview, failure } = outcome?.files === files ? outcome : {};
  const lacksFile = /which is not there|Open them together/.test(failure ?? '');
  const addFiles = (): void =>
    chooseFiles((more) =>
      setFiles([...more, ...files.filter(({ name }) => !more.some((file) => file.name === name))]),
    );
  return (
    <div className="mesh-dialog">
      {preview ? (
        <>
          <MeshSummary preview={preview} />
          {preview.changes.map((change) => (
            <p key={change} className="mesh-change">
              {change}
            </p>
          ))}
          <MeshForm preview={preview} target={target} addFiles={addFiles} />
        </>
      ) : failure ? (
        <div className="mesh-failure">
          <p role="alert">{failure}</p>
          <button
            type="button"
            className="button outlined"
            autoFocus
            onClick={lacksFile ? addFiles : () => chooseFiles(setFiles)}
          >
            <span>{lacksFile ? 'Add the file' : 'Choose another file'}</span>
          </button>
        </div>
      ) : (
        <p className="empty" role="status">
          Reading {files.length === 1 ? files[0].name : `${files.length} files`}…
        </p>
      )}
    </div>
  );
}
