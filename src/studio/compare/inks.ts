import type { Theme } from '../shell/theme.js';

/** One for each run of a comparison, and then one for each pinned run. */
export const RUN_INKS: Record<Theme, string[]> = {
  light: ['#3474d9', '#e2801f', '#2a9d68', '#cf4797', '#1fa9c4', '#a89b12', '#7d8696', '#9c6a4c', '#8a63c9'],
  dark: ['#6fa3f5', '#f5a04a', '#55c48f', '#ec7fbf', '#55d0e6', '#d6cb4f', '#9aa3b2', '#c4916f', '#b191ea'],
};
