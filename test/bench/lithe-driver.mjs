// Solves one workload in a process of its own: `lithe-driver.mjs WORKLOAD SIZE RUNS INTEGRATOR`. Prints JSON.
import { simulate } from '../../dist/node/index.js';
import { cable, chain } from './workloads.mjs';

const [workload, size, runs, integrator] = process.argv.slice(2);
const model = { cable, chain }[workload](Number(size), integrator);
const results = Array.from({ length: Number(runs) }, () => {
  const { stats, sensors } = simulate(model);
  return {
    seconds: stats.solveSeconds,
    tip: sensors.tip.at(-1),
    megabytes: process.resourceUsage().maxRSS / 1024,
  };
});
console.log(JSON.stringify(results));
