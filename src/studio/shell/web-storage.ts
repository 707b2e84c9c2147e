/** Uses localStorage, which a browser may refuse or find full. The result is then undefined. */
export function withStorage<T>(action: (storage: Storage) => T): T | undefined {
  try {
    return action(localStorage);
  } catch {
    return undefined;
  }
}
