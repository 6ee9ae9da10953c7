"""The six-bar in two other programs. Each is set up once, and only `run` is timed."""

import math

import exudyn
import numpy as np
from exudyn import itemInterface as items
from pylinkage.actuators import Crank
from pylinkage.components import Ground
from pylinkage.dyads import RRPDyad, RRRDyad
from pylinkage.simulation import Linkage

from benchmarks.machines import SPEED
from mechlab.mechanics import Mechanism, solve_motion


class Pylinkage:
    def __init__(self, mechanism: Mechanism, count: int) -> None:
        o, c, far = Ground(0, 0), Ground(0.3, 0), Ground(1, 0)
        crank = Crank(o, 0.1, math.tau / count, mechanism.drivers[0].start)
        b = RRRDyad(crank.output, c, 0.35, 0.25, x=0.36, y=0.24)
        self.linkage, self.count = Linkage([o, c, far, crank, b, RRPDyad(b, o, far, 0.4, x=0.7, y=0)]), count
        self.linkage.set_input_velocity(crank, SPEED)

    def run(self) -> tuple[np.ndarray, ...]:
        return self.linkage.step_fast_with_kinematics(self.count)

    def results(self) -> tuple[np.ndarray, dict[str, list[np.ndarray]]]:
        """The crank's angles, and each point's positions, velocities and accelerations."""
        arrays = [xy @ [1, 1j] for xy in self.run()]
        points = {name: [array[:, index] for array in arrays] for index, name in enumerate("ABD", 3)}
        return np.angle(points["A"][0]), points


class Exudyn:
    def __init__(self, mechanism: Mechanism, count: int) -> None:
        self.container = exudyn.SystemContainer()
        self.system = system = self.container.AddSystem()
        start = solve_motion(mechanism, at=[mechanism.drivers[0].start]).rates
        bodies, nodes = {"0": system.AddObject(items.ObjectGround())}, {}

        def marker(link: str, place: complex) -> int:
            arm = place - mechanism.links[link].centre
            return system.AddMarker(
                items.MarkerBodyPosition(bodyNumber=bodies[link], localPosition=[arm.real, arm.imag, 0])
            )

        def hold(link: str, coordinate: int, **options: object) -> int:
            ends = (
                items.MarkerNodeCoordinate(nodeNumber=n, coordinate=c)
                for n, c in ((ground, 0), (nodes[link], coordinate))
            )
            return system.AddObject(
                items.CoordinateConstraint(markerNumbers=list(map(system.AddMarker, ends)), **options)
            )

        for number, link in list(mechanism.links.items())[1:]:
            centre = start.bodies[number].at(start.pose.world(number, link.centre))
            at, velocity, turn, omega = (
                np.ravel(z)[0] for z in (*centre[:2], start.pose.turn[number], start.bodies[number].omega)
            )
            node = items.NodeRigidBody2D(
                referenceCoordinates=[at.real, at.imag, np.angle(turn)],
                initialVelocities=[velocity.real, velocity.imag, omega],
            )
            nodes[number] = system.AddNode(node)
            body = items.RigidBody2D(nodeNumber=nodes[number], mass=link.mass, inertia=link.inertia or 1)
            bodies[number] = system.AddObject(body)
            force = -1j * link.mass * mechanism.gravity + sum(f.force for f in mechanism.loads if f.link == number)
            system.AddLoad(
                items.Force(markerNumber=marker(number, link.centre), loadVector=[force.real, force.imag, 0])
            )
        ground = system.AddNode(items.NodePointGround())
        self.joints = {
            name: system.AddObject(
                items.RevoluteJoint2D(
                    markerNumbers=[marker(n, mechanism.links[n].points[name]) for n in (holder, link)]
                )
            )
            for name, (holder, link) in [
                *((n, ends) for n, ends in mechanism.hinges.items() if n != "B"),
                ("B", ("3", "2")),
            ]
        }
        system.AddObject(items.RevoluteJoint2D(markerNumbers=[marker(n, mechanism.links[n].points["B"]) for n in "34"]))
        hold("5", 1)
        hold("5", 2)
        self.joints["drive"] = hold("1", 2, velocityLevel=True, offset=SPEED)
        system.Assemble()
        self.settings = settings = exudyn.SimulationSettings()
        settings.timeIntegration.numberOfSteps, settings.timeIntegration.endTime = count, math.tau / SPEED
        settings.timeIntegration.verboseMode = 0
        settings.solution.file.write = False

    def run(self) -> None:
        exudyn.SolveDynamic(self.system, self.settings)

    def results(self) -> tuple[np.ndarray, dict[str, np.ndarray]]:
        """The times, and the size of each hinge's force and of the driving moment, once its start has died away."""
        rows = []

        def note(system: exudyn.MainSystem, time: float) -> bool:
            unknowns = system.systemData.GetAECoordinates()
            rows.append(
                [time, *(np.linalg.norm(unknowns[system.systemData.GetObjectLTGAE(j)]) for j in self.joints.values())]
            )
            return True

        self.system.SetPostStepUserFunction(note)
        self.run()
        self.system.SetPostStepUserFunction(0)
        times, *columns = np.array(rows[30:]).T
        return times, {name: column for name, column in zip(self.joints, columns, strict=True) if name != "B"}
