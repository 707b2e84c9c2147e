import type { ComponentType } from 'react';
import { create } from 'zustand';

export interface DialogRequest {
  title: string;
  /** It may be lazy. */
  Content: ComponentType;
}

export const useDialog = create<{ open?: DialogRequest }>(() => ({}));

export function showDialog(open: DialogRequest | undefined): void {
  useDialog.setState({ open });
}
