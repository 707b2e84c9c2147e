import './shell/theme.css';
import './widgets/widgets.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { followAddress } from './gallery/examples.js';
import { solveEveryEdit } from './run/actions.js';
import { listenForShortcuts } from './shell/command.js';
import { COMMAND_GROUPS } from './shell/commands.js';
import { Studio } from './shell/Studio.js';
import { followTheme } from './shell/theme.js';
import { followRuns } from './timeline/playback.js';

// The worker and the example load while React and WebGL get ready.
solveEveryEdit();
followAddress();
followRuns();
followTheme();
listenForShortcuts(Object.values(COMMAND_GROUPS).flatMap((group) => Object.values(group)));

createRoot(document.getElementById('studio')!).render(
  <StrictMode>
    <Studio />
  </StrictMode>,
);
