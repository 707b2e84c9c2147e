// What the viewport loads with the first scene that has a plane or a contact.
export { drawPlane } from './planes.js';
export { drawContact } from './touches.js';
