// The pile of balls in a process of its own: `pile-driver.mjs COUNT RUNS INTEGRATOR`. Prints JSON.
import { simulate } from '../../dist/node/index.js';
import { contact } from './workloads.mjs';

const [count, runs, integrator] = process.argv.slice(2);
const model = contact(Number(count), integrator);
const results = Array.from({ length: Number(runs) }, () => {
  const { stats, sensors } = simulate(model);
  return {
    seconds: stats.solveSeconds,
    places: Object.values(sensors).map((history) => history.at(-1)),
    megabytes: process.resourceUsage().maxRSS / 1024,
  };
});
console.log(JSON.stringify(results));
