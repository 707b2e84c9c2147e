import { Check, Copy } from 'lucide-react';
import { useEffect, useMemo, useRef, useState, type JSX } from 'react';
import { writeLink } from '../../formats/link.js';
import type { LinkView } from '../../formats/link-view.js';
import { isMatrixPath, meshFilesIn } from '../../formats/mesh-files.js';
import { LIMITS } from '../../model/limits.js';
import { listOf } from '../../model/problems.js';
import { useDocument } from '../document/store.js';
import { useDraft } from '../json/draft.js';
import { useLesson, writtenSteps } from '../lesson/store.js';
import { documentToRun } from '../run/stand-in.js';
import { messageOf } from '../shell/notices.js';
import { CommandButton } from '../widgets/CommandButton.js';
import { SAVE_FILE } from './download.js';
import { addressOf } from './place.js';
import { currentView } from './view.js';

/** In characters. Chat and mail programs may cut a link that is longer. */
const LONG = 4000;

/** Where the link to a lesson opens. */
type Landing = 'start' | 'here' | 'studio';

function viewFor(landing: Landing | undefined): LinkView {
  const { step, moved } = useLesson.getState();
  if (!landing) return currentView();
  if (landing === 'studio') return { ...currentView(), lesson: false };
  return { lesson: landing === 'here' ? { step, moved } : { step: 0 }, time: 0, isPlaying: true };
}

function makeLink(landing: Landing | undefined): { link?: string; failure?: string } {
  // Without a lesson to carry them, the presenter's sliders go into the model.
  const document = landing ? useDocument.getState().document : documentToRun();
  if (!document) return { failure: 'No model is open.' };
  const stored = meshFilesIn(document).filter(({ file }) => file.data);
  const meshes = stored.map(({ file }) => `"${file.path}"`);
  const tooLong = `${meshes.length ? `With the ${stored.some(({ path }) => isMatrixPath(path)) ? 'files' : 'mesh of'} ${listOf([...new Set(meshes)])}, the` : 'The'} link would be too long for a browser to open. Send the model as a file.`;
  if (stored.some(({ file }) => String(file.data).length > LIMITS.linkLength)) return { failure: tooLong };
  try {
    const fragment = writeLink({ document, view: viewFor(landing) });
    const link = new URL(addressOf({ kind: 'link', fragment }), location.href).href;
    return link.length <= LIMITS.linkLength ? { link } : { failure: tooLong };
  } catch (error) {
    return { failure: messageOf(error) };
  }
}

function LinkField({ link }: { link: string }): JSX.Element {
  const [tried, setTried] = useState<{ link: string; outcome: 'copied' | 'refused' }>();
  const outcome = tried?.link === link ? tried.outcome : undefined;
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => button.current?.focus(), []);
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(link);
      setTried({ link, outcome: 'copied' });
    } catch {
      setTried({ link, outcome: 'refused' });
    }
  }
  return (
    <>
      <div className="row">
        <input
          className="field"
          aria-label="Link"
          readOnly
          value={link}
          onFocus={({ target }) => target.select()}
        />
        <button ref={button} type="button" className="button primary" aria-live="polite" onClick={copy}>
          {outcome === 'copied' ? <Check aria-hidden /> : <Copy aria-hidden />}
          <span>{outcome === 'copied' ? 'Copied' : 'Copy link'}</span>
        </button>
      </div>
      {outcome === 'refused' && (
        <p role="alert">The browser does not let this page copy. Select the link, and copy it yourself.</p>
      )}
    </>
  );
}

export function Share(): JSX.Element {
  const hasLesson = useDocument(({ document }) => writtenSteps(document).length > 0);
  const { step, isShown } = useLesson();
  const [landing, setLanding] = useState<Landing | undefined>(hasLesson ? 'start' : undefined);
  const { link, failure } = useMemo(() => makeLink(landing), [landing]);
  const hasDraft = useDraft(({ draft }) => draft !== undefined);
  return (
    <div className="share">
      {link && (
        <p>
          The link holds the whole model, with {hasLesson ? 'its lesson' : 'your view and the time'}. Nothing
          is uploaded.
        </p>
      )}
      {hasLesson && (
        <label className="row">
          <span>The link opens</span>
          <select
            className="field"
            value={landing}
            onChange={({ target }) => setLanding(target.value as Landing)}
          >
            <option value="start">at the start of the lesson</option>
            {isShown && <option value="here">at step {step + 1}, with the sliders as they are</option>}
            <option value="studio">in the studio</option>
          </select>
        </label>
      )}
      {link ? <LinkField link={link} /> : <p role="alert">{failure}</p>}
      {hasDraft && <p>The text in the JSON view does not parse, so its last changes are left out.</p>}
      <div className="row">
        <p className="muted">
          {link &&
            `${link.length.toLocaleString('en')} characters. ${
              link.length > LONG
                ? 'Some apps cut off a link this long; a file is safer.'
                : 'Later changes need a new link.'
            }`}
        </p>
        <CommandButton command={SAVE_FILE} text={SAVE_FILE.label} className="outlined" />
      </div>
    </div>
  );
}
