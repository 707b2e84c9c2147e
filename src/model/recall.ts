/** From a cache that keeps the `size` values that were last asked for. */
export function recall<T>(cache: Map<string, T>, size: number, key: string, make: () => T): T {
  const value = cache.get(key) ?? make();
  cache.delete(key);
  cache.set(key, value);
  if (cache.size > size) cache.delete(cache.keys().next().value!);
  return value;
}
