import './shell/theme.css';
import './widgets/widgets.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { saveEveryEdit } from './keeping/autosave.js';
import { followAddress } from './keeping/opening.js';
import { solveEveryEdit } from './run/actions.js';
import { useRun } from './run/store.js';
import { listenForShortcuts } from './shell/command.js';
import { COMMAND_GROUPS } from './shell/commands.js';
import { giveUpOnPicture } from './shell/first-picture.js';
import { Studio } from './shell/Studio.js';
import { followTheme } from './shell/theme.js';
import { followRuns } from './timeline/playback.js';
import { followModes } from './modes/choice.js';

// The worker and the example load while React and WebGL get ready.
solveEveryEdit();
saveEveryEdit();
followAddress();
followRuns();
followModes();
followTheme();
// A model that cannot run gives no picture, and needs the panels all the more.
useRun.subscribe(({ problems }) => problems.length > 0 && giveUpOnPicture());
listenForShortcuts(COMMAND_GROUPS);

createRoot(document.getElementById('studio')!).render(
  <StrictMode>
    <Studio />
  </StrictMode>,
);
