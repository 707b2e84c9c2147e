import { G, dynamic, randomNumbers } from '../../helpers.js';
import {
  brick,
  capsule,
  compliant,
  cylinder,
  fixed,
  floor,
  impulsive,
  meshedBrick,
  octahedron,
  rigid,
  sphere,
} from './models.js';

/** Shapes of about a random `size` from 1 mm to 100 m, thrown down on each other over a floor that may be thin. */
export function randomDrop(seed, integrator) {
  const random = randomNumbers(7919 * seed + 104729);
  const between = (low, high) => low + ((high - low) * (random() + 1)) / 2;
  const pick = (list) => list[Math.floor(between(0, list.length))];
  const vector = (length) => [random(), random(), random()].map((part) => length * part);
  random();
  const size = 10 ** between(-3, 2);
  const time = Math.sqrt(size / G);
  const half = () => size * between(0.25, 0.5);
  const shapes = [
    () => sphere(half()),
    () => brick(2 * half(), 2 * half(), 2 * half()),
    () => cylinder(half(), 2 * half()),
    () => capsule(half() / 2, 2 * half()),
    () => octahedron(1.5 * half(), 1.5 * half(), 1.5 * half()),
  ];
  const slab = [400 * size, size / 10, 400 * size];
  const under = [0, -size / 20, 0];
  const bodies = { floor: pick([floor(), fixed(brick(...slab), under), fixed(meshedBrick(...slab), under)]) };
  const sensors = { gap: { type: 'gap', of: 'all' } };
  for (let i = 0; i < 4; i++) {
    const [x, , z] = vector(0.2 * size);
    bodies[`b${i}`] = rigid(pick(shapes)(), [x, (1 + 1.8 * i) * size, z], {
      rotation: vector(2),
      velocity: [0, (-between(0, 4) * size) / time, 0],
      angularVelocity: vector(1 / time),
    });
    sensors[`b${i}`] = { type: 'position', on: `b${i}` };
  }
  const [restitution, friction] = [pick([0, between(0, 0.9)]), pick([0, between(0, 1)])];
  const all = ['dvi', 'nonsmooth-alpha'].includes(integrator)
    ? impulsive('all', restitution, friction)
    : compliant('all', {
        stiffness: 1e4 * 1000 * G * size ** 2,
        restitution: Math.max(restitution, 0.1),
        friction,
      });
  const analysis = dynamic(integrator, time / 50, 8 * time);
  return { size, model: { gravity: [0, -G, 0], bodies, contacts: { all }, sensors, analysis } };
}
