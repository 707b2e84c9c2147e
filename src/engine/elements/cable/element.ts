import { dependsOn, type Formula } from '../../../model/formula.js';
import type { Cable } from '../../../model/schema/cable.js';
import type { Element, ElementKind } from '../../kernel/element.js';
import { minus, over, plus, product, sqrt, sum, times, type Scalar } from '../../kernel/scalar.js';
import { storeSquares } from '../../kernel/squares.js';
import { combination, dot, mapVector, scale, subtract, type Vector } from '../../kernel/vector.js';
import { RATES, addElasticLaw, isViscous, viscousPart, type LawInputs } from './law.js';
import { bendWeights, slopeWeights } from '../hermite.js';
import { QUADRATURES, curvatureOf, curvatureRateOf } from './measures.js';
import {
  curvatureVector,
  squaredCurvature,
  strainGradientOf,
  strainOf,
  strainRateOf,
  type Derivatives,
} from './measures.js';

/** What shapes a cable's kernels. Everything else about it is a parameter. */
export interface CableForm extends Pick<Cable, 'strain' | 'quadrature' | 'axialForce' | 'bendingMoment'> {
  /** In statics nothing has a rate. */
  moves: boolean;
  /** The parameters that the element is given. Those that are zero throughout are left out. */
  parameters: string[];
}

/** Keeps the size of a rate differentiable at rest. */
export const LEAST_RATE = 1e-9;

/** The name of the parameter that holds a reference value at x. */
export const referenceName = (of: 'Strain' | 'Curvature' | 'Gradient', x: number): string =>
  `reference${of} ${x}`;

/**
 * The ANCF cable of Gerstmayr and Irschik, with the nodes r₀, r₀′, r₁ and r₁′:
 * W = ∫ ½ EA (ε − ε₀)² + ½ EI (K − K₀)² ds, and viscous stresses on the rates of ε and K.
 */
class CableElement {
  private readonly span: Vector[];
  private readonly planar: boolean;

  constructor(
    private readonly element: Element,
    private readonly form: CableForm,
  ) {
    const [start, startSlope, end, endSlope] = element.nodes;
    this.span = [scale(subtract(end, start), this.element.parameter('perLength')), startSlope, endSlope];
    this.planar = element.dimension === 2;
  }

  stretch(x: number, weight: Scalar): void {
    const { element } = this;
    const { axialForce: law, moves } = this.form;
    const inputs = this.inputsAt(x);
    if (law === undefined) {
      const strain = minus(inputs('strain'), inputs('referenceStrain'));
      storeSquares(element, times(weight, element.parameter('axialStiffness')), [strain], !moves);
    } else addElasticLaw(element, law, 'strain', inputs, weight, !moves);
    if (!moves) return;
    const rate = inputs('strainRate');
    const stress =
      law === undefined ? times(this.element.parameter('axialDamping'), rate) : this.viscous(law, inputs);
    element.dissipate(rate, times(weight, stress));
  }

  bend(x: number, weight: Scalar): void {
    const { element } = this;
    const { bendingMoment: law, strain: measure, moves } = this.form;
    const inputs = this.inputsAt(x);
    const { a, b } = this.derivativesAt(x);
    const stiffness = times(weight, element.parameter('bendingStiffness'));
    if (law === undefined) {
      const rest = inputs('referenceCurvature');
      const isPlain = rest === 0 && !this.planar;
      if (!isPlain) storeSquares(element, stiffness, [minus(inputs('curvature'), rest)], !moves);
      else if (moves) element.store(product(0.5, stiffness, squaredCurvature(measure, a, b)));
      else storeSquares(element, stiffness, curvatureVector(measure, a, b), true);
    } else addElasticLaw(element, law, 'curvature', inputs, weight, !moves);
    if (measure === 'average') {
      const gradient = minus(strainGradientOf(a, b), this.element.parameter(referenceName('Gradient', x)));
      storeSquares(element, stiffness, [gradient], !moves);
    }
    if (!moves) return;
    const rates = this.curvatureRateAt(x);
    if (law !== undefined && this.planar)
      return element.dissipate(rates[2], times(weight, this.viscous(law, inputs)));
    const viscosity =
      law === undefined
        ? this.element.parameter('bendingDamping')
        : over(this.viscous(law, inputs), inputs('curvatureRate'));
    for (const rate of rates) element.dissipate(rate, product(weight, viscosity, rate));
  }

  private viscous(law: Formula, inputs: LawInputs): Scalar {
    return viscousPart(law, (name) =>
      RATES.includes(name) ? inputs(name) : this.element.mean(inputs(name)),
    );
  }

  private derivativesAt(x: number): Derivatives {
    const a = this.element.local(combination(this.span, slopeWeights(x)));
    const b = this.element.local(
      scale(combination(this.span, bendWeights(x)), this.element.parameter('perLength')),
    );
    return { a: a.value, aRate: a.rate, b: b.value, bRate: b.rate };
  }

  private curvatureRateAt(x: number): Vector {
    return mapVector(curvatureRateOf(this.form.strain, this.derivativesAt(x)), this.element.midway);
  }

  /** A value at x, or for the `average` measure its mean over the element. */
  private axial(x: number, of: (derivatives: Derivatives) => Scalar): Scalar {
    const { strain, quadrature } = this.form;
    const points = strain === 'average' ? QUADRATURES[quadrature].axial : [{ place: x, weight: 1 }];
    return sum(points.map(({ place, weight }) => times(weight, of(this.derivativesAt(place)))));
  }

  private inputsAt(x: number): LawInputs {
    const { element, planar } = this;
    const measure = this.form.strain;
    return (name) => {
      switch (name) {
        case 'strain':
          return this.axial(x, ({ a }) => strainOf(measure, a));
        case 'strainRate':
          return element.midway(this.axial(x, (derivatives) => strainRateOf(measure, derivatives)));
        case 'curvature': {
          const { a, b } = this.derivativesAt(x);
          return curvatureOf(measure, a, b, planar, this.element.parameter('leastCurvature'));
        }
        case 'curvatureRate': {
          const rate = this.curvatureRateAt(x);
          return planar ? rate[2] : sqrt(plus(dot(rate, rate), LEAST_RATE ** 2));
        }
        case 'referenceStrain':
          return this.element.parameter(referenceName('Strain', x));
        case 'referenceCurvature':
          return this.element.parameter(referenceName('Curvature', x));
        case 's':
          return plus(this.element.parameter('start'), times(x, this.element.parameter('length')));
        case 't':
          return element.time;
        default:
          return this.element.parameter(name);
      }
    };
  }
}

export function cableKind(form: CableForm): ElementKind {
  const { axialForce, bendingMoment, moves, parameters } = form;
  const isDamped = (law: Formula | undefined, damping: string): boolean =>
    law === undefined ? parameters.includes(damping) : isViscous(law);
  return {
    key: `cable ${JSON.stringify(form)}`,
    nodeCount: 4,
    parameters,
    symmetric: !dependsOn(axialForce ?? 0, 'curvature') && !dependsOn(bendingMoment ?? 0, 'strain'),
    viscous: moves && (isDamped(axialForce, 'axialDamping') || isDamped(bendingMoment, 'bendingDamping')),
    describe(element) {
      const cable = new CableElement(element, form);
      const { axial, bending } = QUADRATURES[form.quadrature];
      for (const { place, weight } of axial) cable.stretch(place, times(weight, element.parameter('length')));
      for (const { place, weight } of bending) cable.bend(place, times(weight, element.parameter('length')));
    },
  };
}
