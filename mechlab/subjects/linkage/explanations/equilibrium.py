"""A group's equilibrium, in the order that its kind asks for."""

from collections.abc import Iterator, Sequence
from typing import Any

from mechlab.core.plane import cross, dot
from mechlab.core.text.language import gettext as _
from mechlab.core.text.notation import slope_angle
from mechlab.core.text.symbols import Rich, plain, symbol
from mechlab.documents.blocks import (
    Block,
    Figures,
    Line,
    Product,
    Term,
    Text,
    VectorEquation,
    bars,
    root_of_squares,
    say,
    with_signs,
    worked,
)
from mechlab.documents.maths import Operand
from mechlab.subjects.linkage.explanations.systems import equilibrium
from mechlab.subjects.linkage.figures.cut_free import free_body, link_body
from mechlab.subjects.linkage.figures.plans import force_factor, force_plan, found_last, loaded_polygons
from mechlab.subjects.linkage.free_bodies import (
    Load,
    component_name,
    components,
    in_working_units,
    known_loads,
    loads_on,
    moment_points,
    outer_and_inner,
)  # fmt: skip
from mechlab.subjects.linkage.keys import symbol_of
from mechlab.subjects.linkage.record import LinkageSolution, Polygon
from mechlab.subjects.structure.findings import GroupRecord
from mechlab.subjects.structure.record import PairRecord
from mechlab.subjects.wording import sense_text

_NO_ARM = 1e-10


def moments(
    solution: LinkageSolution, loads: Sequence[Load], about: complex, sign: float, point: str = ""
) -> list[Product]:
    """Sizes and arms. With `sign` positive, counter-clockwise counts as plus."""
    terms: list[Product] = []
    for load in (in_working_units(load, solution) for load in loads):
        moment, size = load.moment(about), abs(load.value)
        if load.position is None:
            terms.append((sign * moment, [(bars(load.name), size)]))
        elif abs(moment) > _NO_ARM * size:
            terms.append(
                (sign * moment, [(load.name, size), (load.arm_name(point), solution.working(abs(moment) / size, "m"))])
            )
    return terms


def polygon_equation(solution: LinkageSolution, polygon: Polygon, links: Sequence[str] = ()) -> VectorEquation:
    """Of the whole polygon, or of one link with the inner reaction."""
    group = next((group for group in solution.groups if group.name == polygon.group), None)
    pairs, terms = {pair.key("R"): pair for pair in solution.pairs}, []
    for side in polygon.sides:
        name, pair = plain("−") * (side.sign < 0) + symbol_of(side.key), pairs.get(side.key)
        if links and side.link not in links:
            continue
        if not found_last(solution, polygon, side):
            terms += [Term(name, 2)] * bool(solution.vector(side.key))
        elif pair and group and not links and components(solution, group, pair):
            parts = [Term(component_name(pair, "n"), 1), Term(component_name(pair, "τ"), 2)]
            terms += parts if side is polygon.sides[0] else parts[::-1]
        elif links and group and group.kind in (1, 2, 4):
            terms.append(Term(name, 2))
        else:
            terms.append(Term(name, int(bool(pair and pair.block)) if pair else 1 + solution.has("Mb")))
    if links and group:
        inner = outer_and_inner(solution, group)[1][0]
        inner_key = inner.key("R") if inner.target in links else f"R.{inner.target}-{inner.source}"
        terms.append(
            Term(
                symbol_of(inner_key),
                0
                if not inner.block
                else 1
                if group.kind == 5 and terms and _slides_only(solution, group, links[0])
                else 2,
            )
        )
    return VectorEquation([*with_signs(terms), Term(plain("= 0"))])


def _way(vector: complex) -> str:
    if abs(vector.real) > abs(vector.imag):
        return _("to the right") if vector.real > 0 else _("to the left")
    return _("upwards") if vector.imag > 0 else _("downwards")


def _slides_only(solution: LinkageSolution, group: GroupRecord, link: str) -> bool:
    return any(pair.block for pair in outer_and_inner(solution, group)[0] if pair.target == link)


def plan_title(solution: LinkageSolution, polygon: Polygon) -> str:
    group = next((group for group in solution.groups if group.name == polygon.group), None)
    if group and group.assur_class == 1:
        return _("Force plan of the input link")
    return _("Force plan of group %(links)s") % {"links": "–".join(group.links if group else [polygon.sides[0].link])}


def explain_equilibrium(name: str, solution: LinkageSolution) -> Iterator[Block]:
    for group in solution.groups:
        if group.name == name:
            yield from _Equilibrium(solution, group).blocks()


class _Equilibrium:
    def __init__(self, solution: LinkageSolution, group: GroupRecord) -> None:
        self.solution, self.group = solution, group
        self.outer, self.inner = outer_and_inner(solution, group)
        self.polygon = next((polygon for polygon in loaded_polygons(solution) if polygon.group == group.name), None)

    def blocks(self) -> Iterator[Block]:
        solution, group = self.solution, self.group
        body = _("Forces on the input link") if group.assur_class == 1 else _("Forces on group %(links)s")
        figures = [(body % {"links": "–".join(group.links)}, free_body(solution, group))]
        if self.polygon:
            figures.append((plan_title(solution, self.polygon), force_plan(solution, self.polygon)))
        yield Figures(figures, beside=True)
        yield say(self._approach())
        if group.assur_class == 1:
            yield from self._input_link()
        elif group.kind:
            yield from {3: self._slotted, 5: self._yoke}.get(group.kind, self._inner_hinge)()
        else:
            yield say(_("The equations of all its links are solved together. The solution is put in."))
            for link in group.links:
                yield from equilibrium(solution, link)

    def _approach(self) -> str:
        if self.group.assur_class == 1:
            return _(
                "The groups act on the input link with the reactions that were found, reversed. The balancing load "
                "and the frame's reaction hold it in equilibrium."
            )
        cut = _("Cut the group free, and put reactions in place of the links that it was joined to.")
        if any(components(self.solution, self.group, pair) for pair in self.outer):
            split = _(
                "Split the reaction of an outer hinge into a normal part along its link and a tangential part across "
                "it. Moments about the inner pair give the tangential part, and the force plan gives the rest."
            )
            return f"{cut} {split}"
        return f"{cut} {_('With no friction, the reaction of a sliding pair is square to its guide.')}"

    def _size(self, name: Rich, value: complex, unit: str) -> tuple[Rich, float]:
        return name, self.solution.working(abs(value), unit)

    def _line(self, name: Rich, terms: Sequence[Product], value: complex, unit: str, *more: Any, **named: Any) -> Line:
        """`value` is in the SI unit `unit`."""
        size, unit = self.solution.working(abs(value), unit), self.solution.working_unit(unit)
        return worked(name, terms, size, unit, *more, **named)

    def _from_plan(self, name: Rich, value: complex, key: str = "") -> Line:
        mu = force_factor(self.solution, self.polygon) if self.polygon else 1
        side = (*plain("⟨"), *name, *plain("⟩")), abs(value) / mu
        return self._line(name, [(1, [self._size(symbol("μ", "F"), mu, "N"), side])], value, "N", key=key)

    def _reaction(self, pair: PairRecord) -> Line:
        return self._from_plan(symbol_of(key := pair.key("R")), self.solution.vector(key), key)

    def _closing(self, link: str | None = None) -> Iterator[Block]:
        if self.polygon:
            yield say(
                _("The forces on link %(link)s add up to zero:") % {"link": link}
                if link
                else _("The forces on the whole group add up to zero. Lay off the known ones, and close the plan:")
            )
            yield polygon_equation(self.solution, self.polygon, [link] if link else [])

    def _about(self, link: str, point: str) -> Text:
        return say(
            _("The moments about %(point)s on link %(link)s add up to zero, so:") % {"point": point, "link": link}
        )

    def _inner_hinge(self) -> Iterator[Block]:
        """Kinds 1, 2 and 4."""
        solution, (inner,) = self.solution, self.inner
        parts = {pair: found for pair in self.outer if (found := components(solution, self.group, pair))}
        for pair, (_normal, tangential) in parts.items():
            turning = cross(pair.position - inner.position, tangential)
            known = known_loads(solution, self.group, pair.target)
            terms = moments(solution, known, inner.position, -1 if turning > 0 else 1)
            length = self._size(symbol("l", pair.point + inner.point), pair.position - inner.position, "m")
            yield self._about(pair.target, inner.point)
            yield self._line(component_name(pair, "τ"), terms, tangential, "N", length)
        yield from self._closing()
        for pair in self.outer:
            if pair in parts:
                sizes = [(component_name(pair, name), abs(part)) for name, part in zip("nτ", parts[pair], strict=True)]
                yield self._from_plan(*sizes[0])
                key, whole = pair.key("R"), root_of_squares(*(Operand(*self._size(*size, "N")) for size in sizes))
                yield Line(symbol_of(key), whole, solution.text(key), key=key)
            else:
                yield self._reaction(pair)
        yield from self._closing(inner.source)
        yield self._reaction(inner)
        for pair in self.outer:
            yield from self._arm(pair, pair.target)

    def _slotted(self) -> Iterator[Block]:
        """Kind 3. In the sum of both links' moments about their outer hinges, the slot's couple drops out."""
        solution, (inner,), abouts = self.solution, self.inner, moment_points(self.solution, self.group)
        force, apart = solution.vector(inner.key("R")), abouts[inner.source].position - abouts[inner.target].position
        sign, points = -1 if cross(apart, force) > 0 else 1, [abouts[link].point for link in self.group.links]
        terms = [
            t
            for link, about in abouts.items()
            for t in moments(solution, known_loads(solution, self.group, link), about.position, sign)
        ]
        yield say(
            _(
                "Add the moments about %(a)s on the first link to those about %(b)s on the second, so that the slot's "
                "couple drops out. With d the distance between these hinges along the slot:"
            )
            % {"a": points[0], "b": points[1]}
        )
        along = solution.placements[inner.block or ""].turn
        distance = self._size(symbol("d"), dot(along, apart), "m")
        yield self._line(symbol_of(inner.key("R")), terms, force, "N", distance, key=inner.key("R"))
        yield from self._arm(inner, inner.block or "", abouts[inner.block or ""])
        for pair in self.outer:
            yield from self._closing(pair.target)
            yield self._reaction(pair)

    def _yoke(self) -> Iterator[Block]:
        """Kind 5."""
        (inner,), (hinge, guide) = self.inner, sorted(self.outer, key=lambda pair: bool(pair.block))
        yield from self._closing(guide.target)
        yield from (self._reaction(guide), self._reaction(inner))
        yield from self._closing(hinge.target)
        yield self._reaction(hinge)
        yield from self._arm(inner, hinge.target)
        yield from self._arm(guide, guide.target)

    def _arm(self, pair: PairRecord, link: str, about: PairRecord | None = None) -> Iterator[Block]:
        """The couple in a sliding pair, from one link's moments, and the arm that it gives the reaction."""
        solution, key, about = self.solution, pair.key("MR"), about or pair
        if not pair.block:
            return
        couple, others = solution.number(key), [load for load in loads_on(solution, [link]) if load.key != key]
        on_the_link = couple if link == pair.target else -couple
        terms = moments(solution, others, about.position, -1 if on_the_link > 0 else 1, about.point)
        words = _("A sliding pair may also carry a couple M, which shifts its reaction along the guide by the arm h.")
        yield say(words)
        if not terms:
            note = _("All forces on link %(link)s pass through %(point)s.") % {"link": link, "point": about.point}
            yield from (say(note), Line(bars(symbol_of(key)), None, "0", key=key))
            return
        if self.group.kind != 3 and self.group.assur_class > 1:
            title = _("Forces on link %(link)s") % {"link": link}
            yield Figures([(title, link_body(solution, self.group, link, about))])
        yield self._about(link, about.point)
        yield self._line(bars(symbol_of(key)), terms, couple, "N*m", key=key)
        if solution.has(pair.key("h")):
            force = self._size(symbol_of(pair.key("R")), solution.number(pair.key("R")), "N")
            way = _way(solution.number(pair.key("h")) * solution.placements[pair.block].turn)
            note = _("from %(point)s along the guide, %(way)s") % {"point": pair.point, "way": way}
            yield self._line(
                bars(symbol_of(pair.key("h"))),
                [(1, [self._size(bars(symbol_of(key)), couple, "N*m")])],
                abs(solution.number(pair.key("h"))),
                "m",
                force,
                note,
                pair.key("h"),
            )
        else:
            yield say(_("The pair bears a pure couple, so its reaction has no arm."))

    def _input_link(self) -> Iterator[Block]:
        solution, (pair,), (link,) = self.solution, self.outer, self.group.links
        known = known_loads(solution, self.group, link)
        for drive in (load for load in loads_on(solution, [link]) if load.driving):
            if pair.block:
                along, forces = drive.value / abs(drive.value), [load for load in known if load.position is not None]
                shares = [(load, -dot(along, load.value) / abs(load.value)) for load in forces]
                terms: list[Product] = [
                    (
                        share,
                        [
                            self._size(load.name, load.value, "N"),
                            ((*plain("cos "), *symbol(slope_angle(), load.arm_name()[1].text)), abs(share)),
                        ],
                    )
                    for load, share in shares
                    if abs(share) > _NO_ARM
                ]
                yield say(_("Along the guide, with α the angle that each force makes with it:"))
                yield self._line(drive.name, terms, drive.value, "N", key=drive.key)
                continue
            moment = drive.moment(pair.position)
            terms = moments(solution, known, pair.position, -1 if moment > 0 else 1)
            name = symbol_of(drive.key.replace("F", "M"))
            yield self._about(link, pair.point)
            yield self._line(
                bars(name), terms, abs(moment), "N*m", note=sense_text(moment), key=drive.key.replace("F", "M")
            )
            if drive.position is not None:
                pin = next(name for name, place in solution.points.items() if place == drive.position)
                yield self._line(
                    drive.name,
                    [(1, [self._size(bars(name), moment, "N*m")])],
                    abs(drive.value),
                    "N",
                    self._size(symbol("l", pair.point + pin), drive.position - pair.position, "m"),
                    key=drive.key,
                )
        if self.polygon:
            yield say(_("The forces on link %(link)s add up to zero:") % {"link": link})
            yield polygon_equation(solution, self.polygon)
        yield self._reaction(pair)
        yield from self._arm(pair, link)
