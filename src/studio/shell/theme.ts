import { create } from 'zustand';
import { withStorage } from './web-storage.js';

export type Theme = 'light' | 'dark';

const STORAGE_KEY = 'lithe.theme';
const prefersDark = matchMedia('(prefers-color-scheme: dark)');
const systemTheme = (): Theme => (prefersDark.matches ? 'dark' : 'light');

function preferredTheme(): Theme {
  const stored = withStorage((storage) => storage.getItem(STORAGE_KEY));
  return stored === 'light' || stored === 'dark' ? stored : systemTheme();
}

export const useTheme = create<{ theme: Theme }>(() => ({ theme: preferredTheme() }));

function show(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useTheme.setState({ theme });
}

/** Switching back to the system's theme follows the system again. */
export function toggleTheme(): void {
  const theme = useTheme.getState().theme === 'dark' ? 'light' : 'dark';
  withStorage((storage) =>
    theme === systemTheme() ? storage.removeItem(STORAGE_KEY) : storage.setItem(STORAGE_KEY, theme),
  );
  show(theme);
}

export function followTheme(): void {
  prefersDark.addEventListener('change', () => show(preferredTheme()));
  show(preferredTheme());
}
