import { releaseProxy, type Remote } from 'comlink';
import { listOf } from '../../model/problems.js';
import type { ModelDocument } from '../../model/schema/model.js';
import type { ReductionFiles } from '../../results/stream.js';
import { isWrittenReduced } from '../document/body-types.js';
import { namesOf } from '../document/items.js';
import { valueAt } from '../document/paths.js';
import { download } from '../keeping/download.js';
import { restartRun } from '../run/actions.js';
import { giveBack, lease } from '../run/pool.js';
import type { SolverLink } from '../run/solver-link.js';
import { documentToRun } from '../run/stand-in.js';
import { useRun } from '../run/store.js';
import { announce, messageOf, type Notice } from '../shell/notices.js';

/** Asks a worker of the pool that has no run, so that none is held up. */
function ask<T>(question: (files: ReductionFiles) => Promise<T>): Promise<T> {
  let link: SolverLink;
  return new Promise<T>((resolve, reject) => {
    link = lease({ event() {}, lost: () => reject(new Error('The solver did not answer. Try again.')) });
    link
      .warmUp()
      .reductionFiles()
      .then((files) => question(files).finally(() => (files as Remote<ReductionFiles>)[releaseProxy]()))
      .then(resolve, reject);
  }).finally(() => giveBack(link));
}

export async function saveFilesOf(body: string, what: 'save' | 'matrices'): Promise<void> {
  for (const file of await ask((files) => files[what](documentToRun(), body))) download(file);
}

async function shelveOne(file: File, document: ModelDocument | undefined): Promise<Notice> {
  const reduced = (document ? namesOf(document, 'bodies') : []).filter((name) =>
    isWrittenReduced(valueAt(document, ['bodies', name])),
  );
  const refusal = (cause: string): Notice => ({ message: `${file.name} is not used. ${cause}` });
  if (!reduced.length)
    return refusal('This model has no reduced body. Open the model that it was saved from.');
  try {
    const bodies = await ask((files) => files.load(document, file));
    return bodies.length
      ? { message: `${file.name} is loaded as the reduction of ${listOf(bodies)}.`, isGood: true }
      : refusal(`It is of another mesh, material or basis than that of ${listOf(reduced)}.`);
  } catch (error) {
    return refusal(messageOf(error));
  }
}

/** Keeps the saved reductions that are of a document's bodies, and tells what became of each. */
export async function shelve(files: readonly File[], document: ModelDocument | undefined): Promise<Notice> {
  const outcomes: Notice[] = [];
  for (const file of files) outcomes.push(await shelveOne(file, document));
  return {
    message: outcomes.map(({ message }) => message).join(' '),
    isGood: outcomes.every(({ isGood }) => isGood),
  };
}

/** For the model on screen, which then waits no longer for those reductions. */
export async function loadReductions(files: readonly File[]): Promise<void> {
  const notice = await shelve(files, documentToRun());
  announce(notice);
  if (useRun.getState().reducing && (notice.isGood || files.length > 1)) restartRun();
}
