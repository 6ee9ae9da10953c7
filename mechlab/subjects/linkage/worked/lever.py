"""Zhukovsky's lever, worked out."""

from collections.abc import Iterator

from mechlab.core.quantities.syntax import Number
from mechlab.core.quantities.units import format_quantity
from mechlab.core.text.language import gettext as _
from mechlab.core.text.symbols import Run, plain, symbol
from mechlab.documents.blocks import Block, Figures, Line, Product, bars, say, worked
from mechlab.documents.maths import Operand, operation
from mechlab.subjects.linkage.explanations.equilibrium import moments
from mechlab.subjects.linkage.figures.cut_free import lever
from mechlab.subjects.linkage.figures.plans import plan_factor
from mechlab.subjects.linkage.free_bodies import (
    in_working_units,
    lever_applies,
    lever_loads,
)  # fmt: skip
from mechlab.subjects.linkage.keys import symbol_of
from mechlab.subjects.linkage.record import LinkageSolution
from mechlab.subjects.wording import sense_text


def lever_blocks(solution: LinkageSolution) -> Iterator[Block]:
    if not lever_applies(solution):
        yield say(
            _("The lever needs the velocity plan of one moving driver, and loads that do work, so it is left out.")
        )
        return
    key = "Mb" if solution.has("Mb") else "Fb"
    mu, unit = solution.working(plan_factor(solution, "v"), "m/s"), solution.unit_of(key)
    found = solution.working(solution.balancing_by_lever, solution.vocabulary[key].unit)
    speed, on_the_plan = (
        solution.working(solution.input_speed, "rad/s" if key == "Mb" else "m/s"),
        solution.working_unit("N*mm"),
    )
    yield say(
        _(
            "The velocity plan is turned by 90°. Each force acts at its point's image, and arms are in "
            "millimetres of the plan. A couple M becomes M′, which is M times its link's ω over the plan's scale. "
            "On the lever it turns the other way if the link's image points against the link."
        )
    )
    yield Figures([(_("Zhukovsky's lever"), lever(solution))], beside=True)
    sign, terms = -1 if found * speed > 0 else 1, list[Product]()
    for load in lever_loads(solution):
        if load.position is not None:
            # Its image is in millimetres of the plan, once `moments` has put it into the unit of length.
            terms += moments(solution, [load._replace(position=-1j * load.velocity / mu)], 0j, sign, "p")
            continue
        load = in_working_units(load, solution)
        name, scaled = (*load.name[:1], Run("′"), *load.name[1:]), (load.value * load.velocity).real / mu
        factors = [(bars(load.name), abs(load.value)), (bars(symbol_of(f"omega.{load.link}")), abs(load.velocity))]
        yield worked(name, [(1, factors)], abs(scaled), on_the_plan, (symbol("μ", "v"), mu))
        terms.append((sign * scaled, [(name, abs(scaled))]))
    total, by_lever = (*plain("Σ"), *symbol("M", "p")), (*symbol_of(key)[:1], Run("*", "sup"), *symbol_of(key)[1:])
    yield worked(total, terms, abs(found * speed) / mu, on_the_plan)
    sense = sense_text(found) if key == "Mb" and found else ""
    rate = bars(symbol("ω" if key == "Mb" else "v", _("driver"))), abs(speed)
    yield worked(
        bars(by_lever),
        [(1, [(total, abs(found * speed) / mu), (symbol("μ", "v"), mu)])],
        abs(found),
        unit,
        rate,
        sense,
        key,
    )
    if by_groups := abs(solution.shown(key)):
        both = Operand(bars(symbol_of(key)), by_groups), Operand(bars(by_lever), abs(found))
        formula = operation("*", Number(100), operation("/", operation("abs", operation("-", *both)), both[0]))
        difference = format_quantity(round(100 * abs(by_groups - abs(found)) / by_groups, 4), "") + "%"
        yield Line(symbol("δ"), formula, difference, _("by hand, up to 5% is usual"))
