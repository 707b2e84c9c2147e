"""Writes the meshes in a folder again in every mode that meshio has."""

import sys
from pathlib import Path

import meshio
from meshio.vtk import _vtk_42, _vtk_51

folder = Path(sys.argv[1])
for name in sys.argv[2:]:
    source = meshio.read(folder / f"{name}.msh")
    tags = {key: source.cell_data[key] for key in ("gmsh:physical", "gmsh:geometrical")}
    plain = meshio.Mesh(source.points, source.cells, cell_data=tags, field_data=source.field_data)
    top = max(block.dim for block in source.cells)
    bare = meshio.Mesh(source.points, [block for block in source.cells if block.dim == top])

    def path(mode):
        return str(folder / f"{name}-meshio-{mode}")

    for binary, word in ((False, "text"), (True, "binary")):
        meshio.gmsh.write(path(f"2.2-{word}.msh"), plain, "2.2", binary)
        meshio.gmsh.write(path(f"4.0-{word}.msh"), bare, "4.0", binary)
        # meshio cannot write this version where one entity has cells of two kinds.
        if name != "linear":
            meshio.gmsh.write(path(f"4.1-{word}.msh"), source, "4.1", binary)
        _vtk_42.write(path(f"4.2-{word}.vtk"), plain, binary)
        _vtk_51.write(path(f"5.1-{word}.vtk"), plain, binary)
        if name == "skin":
            meshio.stl.write(path(f"{word}.stl"), bare, binary)
    meshio.vtu.write(path("text.vtu"), plain, binary=False)
    for compression in (None, "zlib", "lzma"):
        for header in ("UInt32", "UInt64"):
            meshio.vtu.write(path(f"{compression}-{header}.vtu"), plain, True, compression, header)
    # It has no name for a pyramid.
    if name != "linear":
        meshio.abaqus.write(path("deck.inp"), bare)
    if name == "skin":
        meshio.obj.write(path("text.obj"), bare)
