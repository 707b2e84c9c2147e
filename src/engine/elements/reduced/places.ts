import { isPoint } from '../../../model/geometry/regions.js';
import { ModelError, type Path } from '../../../model/problems.js';
import type { Place } from '../../../model/schema/place.js';
import { distance, type Vec3 } from '../../../model/vector.js';
import { blocksAt, type Boundary } from '../../reduction/interfaces.js';
import { SLACK, type Body, type Spot, type Spread } from '../../system/body.js';
import { only } from '../../system/kinematics.js';
import { FloatingSpot, type Floating } from './spot.js';

/** Finds the spots of a reduced body. Any place acts as one spot, which follows the mean motion there. */
export class ReducedPlaces implements Pick<Body, 'spread' | 'holds' | 'grip'> {
  private readonly known = new Map<string, FloatingSpot>();

  constructor(
    private readonly body: Floating,
    private readonly boundaries: readonly Boundary[],
  ) {}

  /** The middle of a bore is no point of the material, but it stands for its interface. */
  spread = (place: Place | undefined, path: Path): Spread => {
    try {
      return only(this.spotAt(place, path));
    } catch (error) {
      const around = this.around(place);
      if (!(error instanceof ModelError && around)) throw error;
      return only(this.spotAt(around, path));
    }
  };

  /** A support holds the region's mean motion as far as it would hold a rigid region by its nodes. */
  holds = (place: Place | undefined, path: Path): Spot[] => {
    if (place && isPoint(place)) return [this.grip(place, path)];
    const { body } = this.body.component;
    const spotAt = this.spotAt(place, path).part();
    const held = body.holds(place, path);
    this.checkInterface(place, path);
    return held.map((own) => {
      const spot = spotAt(own.start);
      return {
        ...spot,
        orientation: body.sheet || held.length === 1 ? spot.orientation : undefined,
        get inward() {
          return own.inward;
        },
      };
    });
  };

  grip = (place: Place, path: Path, centre?: Vec3): Spot => {
    const region = this.around(place) ?? place;
    const spot = this.spotAt(region, path);
    if (path[0] !== 'loads') this.checkInterface(region, path);
    return { ...spot.part()(centre ?? (isPoint(place) ? place : spot.start)), inward: spot.inward };
  };

  private spotAt(place: Place | undefined, path: Path): FloatingSpot {
    const key = JSON.stringify(place) ?? '';
    if (!this.known.has(key))
      this.known.set(key, new FloatingSpot(this.body, this.body.component.body.spread(place, path)));
    return this.known.get(key)!;
  }

  /** The interface that a point is the centre of. */
  private around(place: Place | undefined): Place | undefined {
    const slack = SLACK * this.body.component.size;
    return place && isPoint(place)
      ? this.boundaries.find(({ mean }) => distance(mean.centre, place) <= slack)?.at
      : undefined;
  }

  private checkInterface(place: Place | undefined, path: Path): void {
    const { component, blueprint } = this.body;
    const held = blocksAt(component, place, path);
    const isCovered = ({ blocks, isRigid }: Boundary): boolean =>
      (isRigid || blocks.size === held.size) && [...held].every((block) => blocks.has(block));
    if (!place || this.boundaries.some(isCovered)) return;
    blueprint.notice(
      path,
      `is no interface of "${component.name}", whose shapes then miss what happens there: it comes out too stiff, with too little stress. ` +
        'Make a region there an interface of a "craig-bampton" reduction.',
    );
  }
}
