"""Solves one workload of workloads.mjs in Exudyn: `exudyn_driver.py WORKLOAD SIZE RUNS`. The last line is JSON."""

import json
import sys
from time import perf_counter

sys.exudynFast = True  # the build without range checks, where there is one
import exudyn
from exudyn import utilities as items

GRAVITY = [0, -9.81, 0]
POSITION = exudyn.OutputVariableType.Position


def add_cable(system, elements):
    template = items.Cable2D(physicsMassPerLength=9.972, physicsAxialStiffness=36000, physicsBendingStiffness=0.243)
    nodes = items.GenerateStraightLineANCFCable2D(
        system, [0, 0, 0], [1.2, 0, 0], elements, template, massProportionalLoad=GRAVITY, fixedConstraintsNode0=[1, 1, 0, 0]
    )[0]
    return 1, lambda: system.GetNodeOutput(nodes[-1], POSITION)


def add_chain(system, links):
    box = items.InertiaCuboid(density=1000, sideLengths=[0.1, 0.02, 0.02])
    axes = ([0, 0, 1], [0, 0.6, 0.8])
    bodies = [system.CreateGround()]
    for i in range(links):
        bodies.append(system.CreateRigidBody(inertia=box, referencePosition=[(i + 0.5) / 10, 0, 0], gravity=GRAVITY))
        system.CreateRevoluteJoint(bodyNumbers=bodies[-2:], position=[i / 10, 0, 0], axis=axes[i % 2])
    return 0.5, lambda: system.GetObjectOutputBody(bodies[-1], POSITION, [0.05, 0, 0])


def fastest_settings(end):
    """Sparse, modified Newton, nothing written, and the loosest tolerance that keeps the answers."""
    settings = exudyn.SimulationSettings()
    settings.linearSolverType = exudyn.LinearSolverType.EigenSparse
    settings.linearSolverSettings.reuseAnalyzedPattern = True
    settings.solutionSettings.writeSolutionToFile = False
    settings.timeIntegration.endTime = end
    settings.timeIntegration.numberOfSteps = round(1000 * end)
    settings.timeIntegration.generalizedAlpha.spectralRadius = 0.8
    settings.timeIntegration.newton.useModifiedNewton = True
    settings.timeIntegration.newton.relativeTolerance = 1e-4
    return settings


def measure(workload, size):
    container = exudyn.SystemContainer()
    system = container.AddSystem()
    end, read_tip = {"cable": add_cable, "chain": add_chain}[workload](system, size)
    system.Assemble()
    settings = fastest_settings(end)
    began = perf_counter()
    system.SolveDynamic(settings)
    return {"seconds": perf_counter() - began, "tip": list(read_tip())}


print(json.dumps([measure(sys.argv[1], int(sys.argv[2])) for _ in range(int(sys.argv[3]))]))
