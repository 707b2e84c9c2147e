import type { Formula } from '../../../model/formula.js';
import type { Cable } from '../../../model/schema/cable.js';
import { moduliOf, type Material } from '../../../model/schema/materials.js';
import { ZERO, addScaled, norm, scale, type Vec3 } from '../../../model/vector.js';

import type { Blueprint } from '../../system/blueprint.js';
import type { Motion, SectionState } from '../../system/body.js';
import { LEAST_RATE } from './element.js';
import { elasticPart, viscousPart } from './law.js';
import { QUADRATURES, curvatureOf, curvatureRateOf, curvatureVector } from './measures.js';
import { strainGradientOf, strainOf, strainRateOf } from './measures.js';
import type { Station } from '../hermite.js';
import type { CableMesh } from './mesh.js';

export interface SectionProperties {
  massPerLength: number;
  axialStiffness: number;
  bendingStiffness: number;
  /** Missing where the section has no shape. */
  halfHeight?: number;
}

export function propertiesOf(
  section: Cable['section'],
  materials: Record<string, Material>,
): SectionProperties {
  if (!('shape' in section)) return section;
  const {
    density,
    youngsModulus: [youngsModulus],
  } = moduliOf(materials[section.material]);
  const isRound = section.shape === 'circle';
  const halfHeight = isRound ? section.radius : section.height / 2;
  const area = isRound ? Math.PI * section.radius ** 2 : section.width * section.height;
  const secondMoment = (area * halfHeight ** 2) / (isRound ? 4 : 3);
  return {
    massPerLength: density * area,
    axialStiffness: youngsModulus * area,
    bendingStiffness: youngsModulus * secondMoment,
    halfHeight,
  };
}

/** The strains at which a cable is free of stress, and the state of its sections. */
export class CableSections {
  /** In space, curvatures below this are rounded off. */
  readonly leastCurvature: number;
  readonly constants: Record<string, number>;

  constructor(
    private readonly blueprint: Blueprint,
    private readonly cable: Cable,
    private readonly mesh: CableMesh,
    { axialStiffness, bendingStiffness }: SectionProperties,
  ) {
    const { axialDamping, bendingDamping } = cable;
    this.leastCurvature = 1e-9 / mesh.curve.length;
    this.constants = { axialStiffness, bendingStiffness, axialDamping, bendingDamping };
  }

  /** The elements of a line or an arc are all alike, so this depends on x alone. */
  referenceAt(x: number): Record<'Strain' | 'Curvature' | 'Gradient', number> {
    const { blueprint, cable, mesh } = this;
    const share = mesh.curve.turn ? cable.relaxedAsDrawn : 0;
    if (!share) return { Strain: cable.referenceStrain, Curvature: cable.referenceCurvature, Gradient: 0 };
    const { positions, velocities, planar } = blueprint;
    const { a, b } = mesh.derivatives({ element: 0, x })(positions, velocities);
    const curvature = curvatureOf(cable.strain, a, b, planar, this.leastCurvature) as number;
    return {
      Strain:
        cable.referenceStrain + share * this.axialReader({ element: 0, x })(positions, velocities).strain,
      Curvature: cable.referenceCurvature + share * curvature,
      Gradient: share * (strainGradientOf(a, b) as number),
    };
  }

  reader(
    station: Station,
  ): (
    motion: Motion,
  ) => Required<Pick<SectionState, 'slope' | 'strain' | 'axialForce' | 'curvature' | 'bendingMoment'>> {
    const { cable, mesh, leastCurvature } = this;
    const { planar } = this.blueprint;
    const derivatives = mesh.derivatives(station);
    const axial = this.axialReader(station);
    const { Strain: referenceStrain, Curvature: referenceCurvature } = this.referenceAt(station.x);
    const s = (station.element + station.x) * mesh.elementLength;
    const { axialStiffness, bendingStiffness, axialDamping, bendingDamping } = this.constants;

    return ({ q, v, time }) => {
      const local = derivatives(q, v);
      const { strain, strainRate } = axial(q, v);
      const bent = curvatureVector(cable.strain, local.a, local.b) as Vec3;
      const bending =
        bendingDamping || cable.bendingMoment || cable.axialForce
          ? (curvatureRateOf(cable.strain, local) as Vec3)
          : ZERO;
      const curvature = planar ? bent[2] : Math.hypot(norm(bent), leastCurvature);
      const curvatureRate = planar ? bending[2] : Math.hypot(norm(bending), LEAST_RATE);
      const parts = (law: Formula | undefined, elastic: number, viscous: number): number[] => {
        if (law === undefined) return [elastic, viscous];
        const state = {
          strain,
          strainRate,
          curvature,
          curvatureRate,
          referenceStrain,
          referenceCurvature,
          s,
          t: time,
        };
        const values: Record<string, number> = { ...this.constants, ...state };
        return [elasticPart, viscousPart].map((part) => part(law, (name) => values[name]) as number);
      };
      const force = parts(
        cable.axialForce,
        axialStiffness * (strain - referenceStrain),
        axialDamping * strainRate,
      );
      const [elastic, viscous] = parts(
        cable.bendingMoment,
        bendingStiffness * (curvature - referenceCurvature),
        bendingDamping * curvatureRate,
      );
      return {
        slope: local.a,
        strain,
        axialForce: force[0] + force[1],
        curvature: bent,
        bendingMoment: planar
          ? [0, 0, elastic + viscous]
          : addScaled(scale(bent, elastic / curvature), bending, viscous / curvatureRate),
      };
    };
  }

  private axialReader(
    station: Station,
  ): (q: ArrayLike<number>, v: ArrayLike<number>) => { strain: number; strainRate: number } {
    const { strain: measure, quadrature } = this.cable;
    const points = measure === 'average' ? QUADRATURES[quadrature].axial : [{ place: station.x, weight: 1 }];
    const readers = points.map(({ place }) => this.mesh.derivatives({ element: station.element, x: place }));
    return (q, v) => {
      let [strain, strainRate] = [0, 0];
      points.forEach(({ weight }, i) => {
        const local = readers[i](q, v);
        strain += weight * (strainOf(measure, local.a) as number);
        strainRate += weight * (strainRateOf(measure, local) as number);
      });
      return { strain, strainRate };
    };
  }
}
