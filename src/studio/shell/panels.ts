import { create } from 'zustand';

export type PanelName = 'Plots' | 'Inspector' | 'Model' | 'JSON' | 'Lesson';

/** The chosen tab. A wide window shows the plots and the tree all the time, and then the inspector in their place. */
export const usePanel = create<{ shown: PanelName }>(() => ({ shown: 'Plots' }));

export function showPanel(shown: PanelName): void {
  usePanel.setState({ shown });
}

export function toggleJson(): void {
  showPanel(usePanel.getState().shown === 'JSON' ? 'Inspector' : 'JSON');
}
