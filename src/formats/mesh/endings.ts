export const MESH_ENDINGS = ['.inp', '.msh', '.vtk', '.vtu', '.vtp', '.cdb', '.stl', '.obj'];

export const endingOf = (name: string): string => /\.[^./\\]*$/.exec(name)?.[0].toLowerCase() ?? '';
