import { GraduationCap, Presentation } from 'lucide-react';
import { useDocument } from '../document/store.js';
import type { Command } from '../shell/command.js';
import { announce, messageOf } from '../shell/notices.js';
import { showPanel } from '../shell/panels.js';
import { useLesson, writtenSteps } from './store.js';

const hasDocument = (): boolean => useDocument.getState().document !== undefined;

function presentFrom(step: number): void {
  import('../presenter/presenting.js').then(
    ({ presentFullScreen }) => presentFullScreen(step),
    (error: unknown) => announce({ message: `The presenter view did not load: ${messageOf(error)}` }),
  );
}

export const LESSON_COMMANDS = {
  present: {
    label: 'Present',
    icon: Presentation,
    key: 'F5',
    whileTyping: true,
    when: hasDocument,
    run: () => presentFrom(0),
  },
  resume: {
    label: 'Present from the chosen step',
    key: 'Shift+F5',
    whileTyping: true,
    when: hasDocument,
    run: () => presentFrom(writtenSteps(useDocument.getState().document).length && useLesson.getState().step),
  },
  write: { label: 'Write a lesson', icon: GraduationCap, when: hasDocument, run: () => showPanel('Lesson') },
} satisfies Record<string, Command>;
