import { followAddress } from './gallery/examples.js';
import { solveEveryEdit } from './run/actions.js';
import './shell/theme.css';

solveEveryEdit();
followAddress();

// The worker and the example load while the browser is still reading React and three.js.
void import('./shell/mount.js');
