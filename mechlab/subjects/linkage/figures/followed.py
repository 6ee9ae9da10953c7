"""Figures of theoretical mechanics: a point's compound motion, and the links' instant centres."""

import cmath

from mechlab.core.text.symbols import plain, symbol
from mechlab.documents.figures import marks
from mechlab.documents.figures.figure import NORMAL, THIN, Figure, Style, standard_scale
from mechlab.documents.figures.labels import Wish, place_labels
from mechlab.mechanics import Mechanism
from mechlab.subjects.linkage.keys import symbol_of
from mechlab.subjects.linkage.record import LinkageSolution
from mechlab.subjects.point.figures import arrows_at, scale_of
from mechlab.subjects.structure.figures.scheme import bare_scheme


def compound_figure(mechanism: Mechanism, solution: LinkageSolution, letter: str, room: complex) -> Figure:
    """The followed point's velocities or accelerations, on the scheme."""
    name = solution.followed or ""
    families = ("v", "ve", "vrel") if letter == "v" else ("a", "ae", "arel", "acor")
    keys = [key for family in families if solution.has(key := f"{family}.{name}")]
    figure, mu, wishes = bare_scheme(mechanism, solution, room)
    arrows = [(key, solution.vector(key)) for key in keys]
    tips = arrows_at(figure, solution, solution.place(name) / mu, letter, arrows, closed=letter == "v")
    place_labels(figure, [*tips, *wishes])
    return figure


def centres_figure(mechanism: Mechanism, solution: LinkageSolution, room: complex) -> Figure:
    """Each centre lies where the normals to its link's velocities meet. One too far away is only pointed to."""
    reach = 2.5 * mechanism.size
    link_points = {
        link: {name: solution.placements[link].world(z) for name, z in mechanism.links[link].points.items()}
        for link, _ in solution.instant_centres
    }
    near = {
        link: centre
        for link, centre in solution.instant_centres
        if centre is not None and min(abs(centre - z) for z in link_points[link].values()) < reach
    }
    figure, mu, wishes = bare_scheme(mechanism, solution, room, list(near.values()), snug=True)
    speeds = {name: (z, solution.vector(f"v.{name}")) for points in link_points.values() for name, z in points.items()}
    mu_v = standard_scale([0j, *(complex(abs(v)) for _, v in speeds.values())], 26 + 26j, solution.working_unit("m"))
    figure.more_scales.append(scale_of(solution, "v", mu_v, "m/s"))
    for link, centre in solution.instant_centres:
        label = symbol("P", link)
        for name, z in link_points[link].items():
            toward = 1j * speeds[name][1] if centre is None else centre - z
            end = near[link] / mu if link in near else z / mu + cmath.rect(32, cmath.phase(toward))
            figure.line([z / mu, end], Style(link, THIN, dashed=True))
        if link in near:
            marks.dot(figure, end, link, 0.9)
        wishes.insert(
            0, Wish(label if link in near else plain("→ ") + label + plain(" = ∞" * (centre is None)), end, link)
        )
    for name, (z, v) in speeds.items():
        if abs(v) > mu_v:
            figure.arrow([z / mu, z / mu + v / mu_v], Style(None, NORMAL))
            wishes.append(Wish(symbol_of(f"v.{name}"), z / mu + v / mu_v))
    place_labels(figure, wishes)
    return figure
