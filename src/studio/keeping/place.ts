import { create } from 'zustand';
import { withStorage } from '../shell/web-storage.js';

/** Where a model comes from. Each place has an address, so reload, back and forward find it again. */
export type Place =
  | { kind: 'example'; name: string }
  | { kind: 'own'; id: string }
  | { kind: 'link'; fragment: string }
  | { kind: 'new' };

const LAST_KEY = 'lithe.last';

/** The place of the model on screen. */
export const usePlace = create<{ place?: Place }>(() => ({}));

/** The user's own work is named in the fragment, so a link pasted over it does not unload the page. */
export function addressOf(place: Place): string {
  switch (place.kind) {
    case 'example':
      return `?example=${encodeURIComponent(place.name)}`;
    case 'own':
      return `${location.pathname}#model=${encodeURIComponent(place.id)}`;
    case 'link':
      return `${location.pathname}#${place.fragment}`;
    case 'new':
      return `${location.pathname}#new`;
  }
}

export function placeInAddress(): Place | undefined {
  if (location.hash.startsWith('#lithe')) return { kind: 'link', fragment: location.hash.slice(1) };
  if (location.hash === '#new') return { kind: 'new' };
  const id = new URLSearchParams(location.hash.slice(1)).get('model');
  if (id) return { kind: 'own', id };
  const name = new URLSearchParams(location.search).get('example');
  return name ? { kind: 'example', name } : undefined;
}

export const isSamePlace = (a: Place, b: Place | undefined): boolean =>
  b !== undefined && addressOf(a) === addressOf(b);

/** The user's own model that was open last, unless something else has been opened since. */
export function lastOwnPlace(): Place | undefined {
  const id = withStorage((storage) => storage.getItem(LAST_KEY));
  return id ? { kind: 'own', id } : undefined;
}

export function setPlace(place: Place, how: 'pushState' | 'replaceState'): void {
  if (!isSamePlace(place, placeInAddress())) history[how](null, '', addressOf(place));
  withStorage((storage) =>
    place.kind === 'own' ? storage.setItem(LAST_KEY, place.id) : storage.removeItem(LAST_KEY),
  );
  usePlace.setState({ place });
}
