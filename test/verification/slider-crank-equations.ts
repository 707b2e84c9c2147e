// Khude's slider-crank by other means than Lithe's: the crank's angle, and sine waves on the rod's chord.
import { G } from '../helpers.js';
import { rungeKutta } from './runge-kutta.js';

const [CRANK, ROD, CRANK_MASS, ROD_MASS, SIDE] = [0.3, 0.6, 3, 0.9, 0.024];
const [BENDING_STIFFNESS, DAMPING_TIME] = [200e9 * 2.765e-8, 1e-4];
/** The even ones have a node in the middle. */
const WAVES = [1, 3];
const STEP = 5e-5;

/** The state is θ and each wave's amplitude, and then their rates. A sag of micrometres does not act back on θ. */
function ratesOf([θ, ...rest]: number[]): number[] {
  const [amplitudes, [ω, ...rates]] = [rest.slice(0, WAVES.length), rest.slice(WAVES.length)];
  // The rod's angle φ, and its first two derivatives by θ.
  const φ = -Math.asin((CRANK / ROD) * Math.sin(θ));
  const p = (-(CRANK / ROD) * Math.cos(θ)) / Math.cos(φ);
  const dp = ((CRANK / ROD) * Math.sin(θ) + p * p * Math.sin(φ)) / Math.cos(φ);
  const [cos, sin] = [Math.cos(θ - φ), Math.sin(θ - φ)];

  // Lagrange's equation for the kinetic energy J(θ)·ω²/2.
  const aboutPin = ROD ** 2 / 3 + SIDE ** 2 / 12;
  const J =
    (CRANK_MASS * CRANK ** 2) / 3 + ROD_MASS * (CRANK ** 2 + aboutPin * p * p + CRANK * ROD * p * cos);
  const dJ = ROD_MASS * (2 * aboutPin * p * dp + CRANK * ROD * (dp * cos - p * (1 - p) * sin));
  const α = -((dJ * ω * ω) / 2 + ((CRANK_MASS + ROD_MASS) * G * CRANK * Math.cos(θ)) / 2) / J;

  const acrossMiddle = CRANK * (α * cos - ω * ω * sin) + (ROD / 2) * (p * α + dp * ω * ω) + G * Math.cos(φ);
  const accelerations = WAVES.map((k, i) => {
    const square = (((k * Math.PI) / ROD) ** 4 * BENDING_STIFFNESS * ROD) / ROD_MASS;
    const elastic = square * (amplitudes[i] + DAMPING_TIME * rates[i]);
    return (p * ω) ** 2 * amplitudes[i] - elastic - (4 / (k * Math.PI)) * acrossMiddle;
  });
  return [ω, ...rates, α, ...accelerations];
}

/** The crank's angle and the bend of the rod's middle, every `interval` from 0. */
export function sliderCrankHistory(interval: number, count: number): { angle: number; bend: number }[] {
  let state = [0, 0, 0, 1, 0, 0];
  return Array.from({ length: count }, (_, row) => {
    if (row) state = rungeKutta(ratesOf, state, interval, Math.round(interval / STEP));
    return { angle: state[0], bend: state[1] - state[2] };
  });
}
