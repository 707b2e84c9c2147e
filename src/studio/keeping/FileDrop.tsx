import { useEffect, useState, type JSX } from 'react';
import { showDialog } from '../shell/dialogs.js';
import { openFiles } from './opening.js';

/** Opens a file that is dropped anywhere on the page. */
export function FileDrop(): JSX.Element | false {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    // A drag enters the next element before it leaves the last.
    let depth = 0;
    function follow(event: DragEvent): void {
      const { type, dataTransfer } = event;
      if (!dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      event.stopPropagation();
      if (type === 'dragenter') depth++;
      if (type === 'dragleave') depth = Math.max(0, depth - 1);
      if (type === 'drop') {
        depth = 0;
        showDialog(undefined);
        openFiles([...dataTransfer.files]);
      }
      setOver(depth > 0);
    }
    for (const type of ['dragenter', 'dragover', 'dragleave', 'drop'] as const)
      addEventListener(type, follow, { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, []);
  return (
    isOver && (
      <div className="file-drop">
        <p>Drop a model or a mesh to open it</p>
      </div>
    )
  );
}
