import type { JSX } from 'react';
import { MATRIX_KEYS } from '../../formats/mesh-files.js';
import type { MeshPreview } from '../../formats/mesh/offer.js';
import type { CellKind } from '../../model/geometry/cells.js';
import { LIMITS } from '../../model/limits.js';
import { wordsOf } from '../widgets/format.js';
import { bytesText, cellsText } from './words.js';

function Names({ term, names }: { term: string; names: readonly string[] }): JSX.Element {
  const shown = names.slice(0, 12);
  return (
    <>
      <dt>{term}</dt>
      <dd title={names.slice(0, 200).join('\n')}>
        {shown.join(', ') || <span className="muted">None</span>}
        {names.length > shown.length && (
          <span className="muted"> and {names.length - shown.length} more</span>
        )}
      </dd>
    </>
  );
}

/** What was read of a file, and what was not. */
export function MeshSummary({ preview }: { preview: MeshPreview }): JSX.Element {
  const { name, format, picture, facts, skipped, data, nodes, matrices } = preview;
  const size = Object.values(matrices?.files ?? {}).reduce(
    (sum, file) => sum + file.data!.length,
    data.length,
  );
  // Abaqus begins the names of its own sets with "_".
  const sets = Object.keys(facts.sets).toSorted(
    (a, b) => Number(/(^|\.)_/.test(a)) - Number(/(^|\.)_/.test(b)),
  );
  return (
    <div className="mesh-summary">
      <canvas
        ref={(canvas) => canvas?.getContext('2d')?.drawImage(picture, 0, 0)}
        width={picture.width}
        height={picture.height}
        role="img"
        aria-label="The mesh"
      />
      <div>
        <h3>{name}</h3>
        <dl>
          <dt>Format</dt>
          <dd>{format}</dd>
          <dt>Nodes</dt>
          <dd>
            {facts.nodes.toLocaleString('en')}
            {nodes && <span className="muted"> from {nodes}</span>}
          </dd>
          <Names
            term="Cells"
            names={Object.entries(facts.cells).map(([kind, count]) => cellsText(kind as CellKind, count))}
          />
          <Names term="Sets" names={sets} />
          {MATRIX_KEYS.map(
            (key) =>
              matrices &&
              (key !== 'mapping' || matrices.files.mapping) && (
                <Names
                  key={key}
                  term={wordsOf(key)}
                  names={matrices.files[key] ? [matrices.files[key].path] : []}
                />
              ),
          )}
          {skipped.length > 0 && <Names term="Skipped" names={skipped} />}
          <dt>Stored</dt>
          <dd>
            {bytesText(size)} with the model
            {size > LIMITS.linkLength && '. That is too much for a link, so share it as a file.'}
          </dd>
        </dl>
      </div>
    </div>
  );
}
