import type { JSX } from 'react';
import type { MeshPreview } from '../../formats/mesh/offer.js';
import type { CellKind } from '../../model/geometry/cells.js';
import { LIMITS } from '../../model/limits.js';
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
  const { name, format, picture, facts, skipped, data } = preview;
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
          <dd>{facts.nodes.toLocaleString('en')}</dd>
          <Names
            term="Cells"
            names={Object.entries(facts.cells).map(([kind, count]) => cellsText(kind as CellKind, count))}
          />
          <Names term="Sets" names={sets} />
          {skipped.length > 0 && <Names term="Skipped" names={skipped} />}
          <dt>Stored</dt>
          <dd>
            {bytesText(data.length)} with the model
            {data.length > LIMITS.linkLength && '. That is too much for a link, so share it as a file.'}
          </dd>
        </dl>
      </div>
    </div>
  );
}
