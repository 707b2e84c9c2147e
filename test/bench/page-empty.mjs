// The least that a three.js page does: the yardstick for the time to first motion.
/* global document */
import { PerspectiveCamera, Scene, WebGLRenderer } from 'three';

const renderer = new WebGLRenderer({ antialias: true });
renderer.setSize(760, 410);
document.body.append(renderer.domElement);
renderer.render(new Scene(), new PerspectiveCamera());
