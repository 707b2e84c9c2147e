import type { Vec3 } from '../../model/vector.js';
import type { SceneSymbol } from '../../results/scene.js';
import type { Motion, Spread } from './body.js';

/** The symbol of a support, joint, load or sensor. */
export interface Marker extends Pick<SceneSymbol, 'group' | 'name' | 'symbol'> {
  driven?: boolean;
  grounded?: boolean;
  /** It is drawn at their mean. */
  at: Spread;
  /** Its second vector: see `SymbolKind`. */
  vector?(motion: Motion): Vec3;
  /** In place of `vector`, the other end of a link. */
  to?: Spread;
}
