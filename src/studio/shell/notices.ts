import { create } from 'zustand';
import type { Command } from './command.js';

/** Something about the user's work that they must not miss. It stays until it is dismissed or no longer holds. */
export interface Notice {
  message: string;
  /** It tells of something that went well. */
  isGood?: boolean;
  remedies?: readonly Command[];
}

export const useNotice = create<{ notice?: Notice }>(() => ({}));

export function announce(notice: Notice | undefined): void {
  useNotice.setState({ notice });
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
