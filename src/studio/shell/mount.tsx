import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import '../widgets/widgets.css';
import { followRuns } from '../timeline/playback.js';
import { listenForShortcuts } from './command.js';
import { COMMANDS } from './commands.js';
import { Studio } from './Studio.js';
import { followTheme } from './theme.js';

followTheme();
followRuns();
listenForShortcuts(Object.values(COMMANDS));

createRoot(document.getElementById('studio')!).render(
  <StrictMode>
    <Studio />
  </StrictMode>,
);
