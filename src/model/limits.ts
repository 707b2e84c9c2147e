/** Sizes past which a model is refused at once. Each is far above real use. */
export const LIMITS = {
  fileBytes: 50e6,
  /** Of what a link holds, once it is decompressed. */
  linkBytes: 10e6,
  /** In characters. Chromium opens no longer one. */
  linkLength: 2 ** 21,
  /** Of brackets, in the file and in an expression. */
  nesting: 64,
  expressionLength: 2000,
  /** Of any value in SI; its inverse is the least that counts as more than 0. Products of such values stay finite. */
  magnitude: 1e30,
  /** Of all cables and beams together. */
  elements: 200_000,
  /** Of all shells together. */
  cells: 100_000,
  /** Of one solid. */
  solidCells: 1_000_000,
  /** Of a mesh file with all that it includes, and of what it holds once that is decompressed. */
  meshBytes: 400e6,
  /** Of a mesh file: its nodes, and its cells. */
  meshItems: 5_000_000,
  meshSets: 10_000,
  /** Of all the sets of a mesh file together. */
  meshSetEntries: 50e6,
  /** Of a matrix file, whose bytes are limited as a mesh file's are. */
  matrixRows: 15_000_000,
  /** Of one reduced body: its modes and its static shapes together. */
  reducedModes: 200,
  layers: 64,
  shaftSections: 64,
  pathPoints: 2000,
  states: 100,
  events: 100,
  /** Of one group. */
  items: 100_000,
  /** Of the bodies that joints tie together, where the null space method removes those joints too. */
  clusterCoordinates: 1500,
  steps: 1e9,
  /** In the whole history of a run. */
  outputNumbers: 50e6,
  memoryBytes: 2e9,
} as const;

/** Of a comparison: as many as colours can tell apart. */
export const MOST_RUNS = 6;

/** Of a lesson. */
export const MOST_STEPS = 100;
