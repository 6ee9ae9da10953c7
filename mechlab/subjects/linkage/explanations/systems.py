"""The analytic route: equations in x and y, each with the solution's numbers put in."""

from collections.abc import Iterator, Sequence

from mechlab.core.quantities.units import parse_unit
from mechlab.core.text.language import gettext as _
from mechlab.core.text.symbols import Rich, Run, plain, symbol
from mechlab.documents.blocks import Block, Heading, Line, Product, say, worked
from mechlab.subjects.linkage.free_bodies import in_working_units, loads_on
from mechlab.subjects.linkage.keys import symbol_of
from mechlab.subjects.linkage.record import LinkageSolution
from mechlab.subjects.structure.record import PairRecord


def _along(name: Rich, axis: str) -> Rich:
    return (*name, Run(axis, "sub"))


def motion_system(solution: LinkageSolution, links: Sequence[str], letter: str) -> Iterator[Block]:
    """For a group that no two lines solve."""
    factor, rotation = parse_unit(solution.length_unit).factor, "omega" if letter == "v" else "epsilon"
    yield say(_("No two lines give a point here, so these equations are solved together. The solution is put in."))
    pairs = [pair for pair in solution.pairs if pair.target in links]
    for link in links:
        hinges = [pair.point for pair in pairs if link in (pair.source, pair.target) and pair.block in (None, link)]
        base, *others = [*dict.fromkeys(hinges)] or [""]
        omega, rate = (solution.scalars.get(f"{family}.{link}", 0) for family in ("omega", rotation))
        for point in others:
            arm, keys = (
                (solution.points[point] - solution.points[base]) / factor,
                [f"{letter}.{p}" for p in (point, base)],
            )
            here, there = (solution.vector(key) / factor for key in keys)
            runs = {"x": (symbol("x", point + base), arm.real), "y": (symbol("y", point + base), arm.imag)}
            for axis, across, sign, part in (("x", "y", -1, "real"), ("y", "x", 1, "imag")):
                terms: list[Product] = [(1, [(_along(symbol_of(keys[1]), axis), getattr(there, part))])] * solution.has(
                    keys[1]
                )
                terms.append((sign, [(symbol_of(f"{rotation}.{link}"), rate), runs[across]]))
                if letter == "a":
                    terms.append((-1, [*[(symbol_of(f"omega.{link}"), omega)] * 2, runs[axis]]))
                yield worked(_along(symbol_of(keys[0]), axis), terms, getattr(here, part), solution.unit_of(keys[0]))
    for pair in (pair for pair in pairs if pair.block):
        guide = pair.source if pair.block == pair.target else pair.target
        note = _(
            "Link %(block)s turns as link %(guide)s does, and relative to it, point %(point)s moves only "
            "along the guide."
        )
        yield say(note % {"block": pair.block, "guide": guide, "point": pair.point})


def equilibrium(solution: LinkageSolution, link: str) -> Iterator[Block]:
    """Components have their signs, and x and y are counted from the point that moments are taken about."""
    loads = [in_working_units(load, solution) for load in loads_on(solution, [link])]
    about = next(pair for pair in solution.pairs if link in (pair.source, pair.target))
    forces = [load for load in loads if load.position is not None]
    yield Heading(_("Link %(link)s") % {"link": link}, 3)
    for axis, part in (("x", "real"), ("y", "imag")):
        terms = [
            (1, [(_along(load.name, axis), getattr(load.value, part))]) for load in forces if getattr(load.value, part)
        ]
        yield worked((*plain("Σ"), *symbol("F", axis)), terms, 0, "")
    yield moments_about(solution, link, about)


def moments_about(solution: LinkageSolution, link: str, about: PairRecord) -> Line:
    moments: list[Product] = []
    for load in (in_working_units(load, solution) for load in loads_on(solution, [link])):
        if load.position is None:
            moments.append((1, [(load.name, load.value.real)]))
            continue
        arm, at = (
            solution.working(load.position - about.position, "m"),
            next((n for n, z in solution.points.items() if abs(z - load.position) < 1e-12), ""),
        )
        for sign, axis, run, across, force in (
            (1, "x", arm.real, "y", load.value.imag),
            (-1, "y", arm.imag, "x", load.value.real),
        ):
            if abs(run) > 1e-11 and force:
                moments.append((sign, [(symbol(axis, at + about.point), run), (_along(load.name, across), force)]))
    return worked((*plain("Σ"), *symbol("M", about.point)), moments, 0, "")
