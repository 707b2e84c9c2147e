import { valueAt } from '../document/paths.js';

export function titleOf(document: unknown): string {
  const title = valueAt(document, ['title']);
  return typeof title === 'string' && title.trim() ? title : 'Untitled model';
}
