/** A model needs a part of the engine that is not loaded yet. */
export class NotLoaded extends Error {}

let parts: object | undefined;

export async function loadLaterParts(): Promise<void> {
  parts = await import('./later-parts.js');
}

/** Takes the place of a function or a class in `later-parts.ts`. */
export const standIn = (name: string): unknown =>
  function (...values: unknown[]): unknown {
    if (!parts) throw new NotLoaded(name);
    const part = Reflect.get(parts, name);
    return new.target ? new part(...values) : part(...values);
  };
