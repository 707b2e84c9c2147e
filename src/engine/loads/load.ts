import type { Load } from '../../model/schema/loads.js';
import type { Blueprint } from '../system/blueprint.js';
import type { Body } from '../system/body.js';
import type { Marker } from '../system/marker.js';
import { addAppliedLoad } from './applied.js';
import { addPressure } from './pressure.js';
import { addSpring } from './spring.js';
import { addThermalLoad } from './thermal.js';

export function addLoad(
  blueprint: Blueprint,
  name: string,
  load: Load,
  bodies: ReadonlyMap<string, Body>,
): Marker[] {
  const named = (body: string): Body => bodies.get(body)!;
  switch (load.type) {
    case 'force':
    case 'torque':
      return [addAppliedLoad(blueprint, name, load, named(load.on))];
    case 'pressure':
      return addPressure(blueprint, name, load, named(load.on));
    case 'temperature':
    case 'heat-flux':
      return addThermalLoad(blueprint, name, load, named(load.on));
    case 'spring':
      return [addSpring(blueprint, name, load, load.between.map(named))];
  }
}
