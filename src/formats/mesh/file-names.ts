export const MESH_ENDINGS = ['.inp', '.msh', '.vtk', '.vtu', '.vtp', '.cdb', '.stl', '.obj'];

export const endingOf = (name: string): string => /\.[^./\\]*$/.exec(name)?.[0].toLowerCase() ?? '';

export const baseNameOf = (name: string): string => name.split(/[\\/]/).at(-1)!;
