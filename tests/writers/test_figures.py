"""Figures are to scale, true to the record, and their labels never collide."""

import contextlib
import itertools
import math

import pytest

import gostreport
from gostreport.calc.drawing import Angle, Distance, Mark, Polyline
from gostreport.cases.parse import parse_case
from gostreport.writers.figures.layout import fit
from tests.support import bevel, novikov

SOUND = [bevel.case(**gear) for gear in (bevel.EXAMPLE_1, bevel.EXAMPLE_2, bevel.EXAMPLE_3, *bevel.sound_gears(5, 24))]
SOUND += [novikov.case(**gear) for gear in (novikov.NARROW, novikov.FULL, *novikov.sound_gears(5, 12))]
#: GOST 2.302.
SCALES = {f"1:{it}" for it in (1, 2, 2.5, 4, 5, 10, 15, 20, 25, 40, 50, 75, 100, 200, 400, 500, 800, 1000)}
SCALES |= {f"{it}:1" for it in (2, 2.5, 4, 5, 10, 20, 40, 50, 100)}


def figures_of(case):
    computed = parse_case(case).compute()
    return computed, computed.case.standard.drawings(computed.sheet).figures


def covers(label, point):
    """Whether a point is within a label's lettering."""
    turn = complex(math.cos(math.radians(label.angle)), -math.sin(math.radians(label.angle)))
    local = (complex(*point) - complex(*label.at)) * turn
    return abs(local.real) < label.width / 2 and 0.05 < local.imag < label.height - 0.05


def dots(points):
    for start, end in itertools.pairwise(points):
        count = math.ceil(math.dist(start, end) / 0.7) or 1
        yield from ([a + (b - a) * i / count for a, b in zip(start, end, strict=True)] for i in range(count + 1))


@pytest.mark.slow
@pytest.mark.parametrize(("index", "case"), list(enumerate(SOUND)))
def test_labels_touch_no_line_and_no_other_label(index, case):
    for figure in figures_of(case)[1]:
        layout = fit(figure, ("ru", "en")[index % 2], 175, figure.height)
        assert layout.bounds.width <= 175 and layout.bounds.height <= figure.height
        assert layout.print_scale("en") in SCALES
        lines = [shape.points + shape.points[: shape.closed] for shape in layout.shapes if isinstance(shape, Polyline)]
        lines += [line for note in layout.notes for line in (*note.lines, note.label.leader)]
        ink = [dot for line in lines for dot in dots(line)]
        for label in (note.label for note in layout.notes):
            others = (note.label.corners for note in layout.notes if note.label is not label)
            near = (dot for dot in itertools.chain(ink, *(dots(box + box[:1]) for box in others)))
            assert not any(math.dist(dot, label.at) < label.width and covers(label, dot) for dot in near), label


@pytest.mark.slow
@pytest.mark.parametrize("case", SOUND)
def test_each_dimension_measures_what_its_label_says(case):
    _, figures = figures_of(case)
    dimensions = [it for figure in figures for it in figure.annotations if isinstance(it, Distance | Angle)]
    assert len(dimensions) >= 9
    for it in dimensions:
        if isinstance(it, Angle):
            measured = it.end - it.start
        else:
            side = math.radians(it.side)
            measured = abs((it.end[0] - it.start[0]) * math.sin(side) - (it.end[1] - it.start[1]) * math.cos(side))
        assert measured == pytest.approx(abs(it.value.value), abs=2e-4), it.value.id


@pytest.mark.parametrize("case", SOUND[:12])
def test_the_drawn_teeth_have_the_cones_of_their_form(case):
    computed, (section, _) = figures_of(case)
    teeth = [it.points for it in section.shapes if isinstance(it, Polyline) and it.closed and it.hatch is None]
    axes = {it.value.id: it for it in section.annotations if isinstance(it, Angle)}["Sigma"]
    # The wheel's far tooth, the pinion's far tooth, and the pinion's tooth in the mesh.
    for (root, tip, inner_tip, inner_root), g, axis in zip(teeth, "211", (axes.start, axes.end, axes.end), strict=True):
        for id, outer, inner in ((f"delta_a{g}", tip, inner_tip), (f"delta_f{g}", root, inner_root)):
            slope = math.degrees(math.atan2(outer[1] - inner[1], outer[0] - inner[0]))
            assert abs((slope - axis + 180) % 360 - 180) == pytest.approx(computed.sheet[id].value, abs=0.01)


@pytest.mark.parametrize(("b", "on_the_face"), [(30, 1), (50, 3), (80, 4), (95, 5)])
def test_the_contact_points_lie_across_the_face(b, on_the_face):
    """p_x is 44.88 mm and q_21 is 31.36 mm."""
    _, (_, contact) = figures_of(novikov.case(**novikov.REDUCER | {"b": b}))
    points = sorted(mark.at[0] for mark in contact.shapes if isinstance(mark, Mark) and mark.full)
    assert points == pytest.approx([0, 31.36, 44.88, 76.24, 89.76][:on_the_face], abs=0.01)


@pytest.mark.slow
@pytest.mark.parametrize(
    "cases",
    [
        [bevel.case(**gear) for gear in bevel.wild_gears(7, 30)],
        [novikov.case(**g) for g in novikov.extreme_gears(7, 20)],
    ],
)
def test_wild_input_is_drawn_or_said_to_have_no_shape(cases):
    drawn = 0
    for case in cases:
        with contextlib.suppress(gostreport.CaseError):
            computed, figures = figures_of(case)
            assert figures or computed.sheet.verdict == "fail"
            for figure in figures:
                assert fit(figure, "ru", 175, figure.height).bounds.width <= 175, case
                drawn += 1
    assert drawn > 10
