import type { JSX } from 'react';
import type { ShownRun } from '../run/store.js';
import { useTheme } from '../shell/theme.js';
import { RUN_INKS } from './inks.js';
import './compare.css';

export function Swatch({ run }: { run: Pick<ShownRun, 'ink'> }): JSX.Element {
  const theme = useTheme((state) => state.theme);
  return <i className="swatch" style={{ background: RUN_INKS[theme][run.ink] }} />;
}
