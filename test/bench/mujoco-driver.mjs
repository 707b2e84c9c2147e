// The pile of balls in MuJoCo: `mujoco-driver.mjs MODULE COUNT RUNS SOLVER`. Prints JSON.
import { pathToFileURL } from 'node:url';
import { pileLayout } from './workloads.mjs';

const [module, count, runs, solver] = process.argv.slice(2);
const mujoco = await (await import(pathToFileURL(module).href)).default();
const { places, planes } = pileLayout(Number(count));

const world = [
  ...planes.map(
    ({ position, normal }) =>
      `<geom type="plane" size="0 0 1" pos="${position.join(' ')}" zaxis="${normal.join(' ')}"/>`,
  ),
  ...places.map((place) => `<body pos="${place.join(' ')}"><freejoint/><geom size="0.05"/></body>`),
];
const model = mujoco.MjModel.from_xml_string(`
  <mujoco>
    <option timestep="0.002" solver="${solver}"/>
    <size memory="400M"/>
    <default><geom friction="0.3"/></default>
    <worldbody>${world.join('')}</worldbody>
  </mujoco>`);

const results = Array.from({ length: Number(runs) }, () => {
  const data = new mujoco.MjData(model);
  const start = performance.now();
  for (let step = 0; step < 1000; step++) mujoco.mj_step(model, data);
  const seconds = (performance.now() - start) / 1000;
  const ends = places.map((_, ball) => Array.from(data.qpos.slice(7 * ball, 7 * ball + 3)));
  data.delete();
  return { seconds, places: ends };
});
console.log(JSON.stringify(results));
