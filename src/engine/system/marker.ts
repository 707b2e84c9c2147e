import { distance, type Vec3 } from '../../model/vector.js';
import type { SceneSymbol } from '../../results/scene.js';
import type { Motion, Spot, Spread } from './body.js';

/** The symbol of a support, joint, load or sensor. */
export interface Marker extends Pick<SceneSymbol, 'group' | 'name' | 'symbol'> {
  driven?: boolean;
  sprung?: boolean;
  grounded?: boolean;
  /** It is drawn at their mean. */
  at: Spread;
  /** Its second vector: see `SymbolKind`. */
  vector?(motion: Motion): Vec3;
  /** In place of `vector`, the other end of a link. */
  to?: Spread;
}

/** At most `count` of some spots, each as far as can be from those before it. */
export function scattered(spots: readonly Spot[], count: number): readonly Spot[] {
  if (spots.length <= count) return spots;
  const gaps = spots.map(() => Infinity);
  const chosen = [spots[0]];
  while (chosen.length < count) {
    let farthest = 0;
    spots.forEach(({ start }, i) => {
      gaps[i] = Math.min(gaps[i], distance(start, chosen.at(-1)!.start));
      if (gaps[i] > gaps[farthest]) farthest = i;
    });
    chosen.push(spots[farthest]);
  }
  return chosen;
}
