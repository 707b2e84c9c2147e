/** The sources that several families share. */
export const SZE =
  'Sze, Liu and Lo, _Popular benchmark problems for geometric nonlinear analysis of shells_, second hand from the ' +
  'demos of FEniCSx-Shells. The tables are results of Abaqus, with a mesh error of their own.';

export const LEYENDECKER =
  'Leyendecker, Betsch and Steinmann, _The discrete null space method for the energy-consistent integration of ' +
  'constrained mechanical systems, Part III_';
