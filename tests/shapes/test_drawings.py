# SPDX-License-Identifier: GPL-3.0-or-later
"""DXF files that ezdxf writes, against closed forms and ezdxf's own evaluation."""

from math import pi

import ezdxf
import numpy as np
import pytest
from pytest import approx
from scipy.interpolate import CubicSpline

DRAWING = 'outline("wall.dxf")'
BOX = [(0, 0), (10, 0), (10, 6), (0, 6)]


@pytest.fixture
def draw(shapes):
    def save(fill, version="R2010", units=6, box=True):
        document = ezdxf.new(version, units=units)
        if box:
            document.modelspace().add_polyline2d(BOX, close=True)
        result = fill(document.modelspace())
        document.saveas(shapes.folder / "wall.dxf")
        return result

    return save


def on(layer, **more):
    return dict(dxfattribs=dict(layer=layer, **more))


def test_lines_and_arcs_in_any_order_with_layers_and_units(shapes, draw):
    def fill(space):
        space.add_line((0, 2), (4, 2))
        space.add_arc((4, 1), 1, -90, 90, **on("Düse"))
        space.add_line((0, 0), (0, 2), **on("inlet"))
        space.add_circle((2, 1), 0.5)
        space.add_line((0, 0), (4, 1e-7))
        space.add_line((4, 2), (0, 2))
        space.add_line((1, 1), (1, 1))
        space.add_text("not a wall")
        space.add_linear_dim((0, -1), (0, 0), (4, 0)).render()
        space.doc.layout().add_circle((0, 0), 100)
        space.doc.layers.add("axes").off()
        space.add_line((-1, 1), (6, 1), **on("axes"))
        space.add_circle((2, 1), 0.75, **on("0", linetype="CENTER2"))
        space.doc.layers.add("pitch", linetype="DASHDOT")
        space.add_line((2, -1), (2, 3), **on("pitch"))

    for version in "R2000", "R2018":
        draw(fill, version, units=4, box=False)
        section = shapes(f"region {{ outer = {DRAWING} }}")
        lengths = {"outer": 8e-3, "Düse": pi * 1e-3, "inlet": 2e-3, "inner": pi * 1e-3}
        assert section.lengths == approx(lengths)
        assert section.area == approx((8 + pi / 4) * 1e-6)
        assert not section.warning


def test_units_and_scale(shapes, draw):
    draw(lambda space: None, units=4)
    for options, factor in [("units = false", 1), ("scale = 1e-3", 1e-3), ("scale = 2", 2e-3)]:
        assert shapes(f'outline("wall.dxf", {{ {options} }})').gap == approx(6 * factor)
    assert "units = false" in shapes.refusal('outline("wall.dxf", { scale = 1e-6 })')
    draw(lambda space: None, "R12", units=0)
    assert "names no unit" in shapes(DRAWING).warning


def test_bulges_and_mirrored_entities(shapes, draw):
    def fill(space):
        slot = [(-2, 1, 0), (-4, 1, -1), (-4, 2, 0), (-2, 2, -1)]
        space.add_lwpolyline(slot, "xyb", close=True, **on("slot", extrusion=(0, 0, -1)))
        space.add_arc((-7, 3), 1, 0, 90, **on("cap", extrusion=(0, 0, -1)))
        space.add_line((6, 3), (7, 4))

    draw(fill)
    section = shapes(DRAWING)
    assert section.area == approx(60 - (2 + pi / 4) - (pi / 4 - 0.5))
    assert len(section.corners) == 6


def distance(section, name, curve):
    z = np.concatenate([side.z for side in section.sides if side.name == name])
    points = np.array([complex(p.x, p.y) for p in curve])
    a, step = points[:-1], np.diff(points)
    share = np.clip(((z[:, None] - a) / step).real, 0, 1)
    return abs(z[:, None] - a - share * step).min(axis=1).max()


def test_ellipses(shapes, draw):
    def fill(space):
        space.add_ellipse((2, 3), (1, 1), 0.5)
        part = space.add_ellipse((7, 3), (0, 2), 0.4, 0.5, 4, **on("e", extrusion=(0, 0, -1)))
        space.add_line(part.start_point, part.end_point)
        return list(part.vertices(part.params(2000)))

    exact = draw(fill)
    section = shapes(DRAWING)
    assert distance(section, "e", exact) < 2e-6
    assert section.area == approx(60 - pi - 0.8 * (3.5 - np.sin(3.5)))


@pytest.mark.parametrize("kind", ["open", "rational", "closed", "fit"])
def test_splines(shapes, draw, kind):
    points = [(2, 1), (1, 3), (3, 5), (5, 4), (8, 5), (9, 3), (7, 1)]

    def fill(space):
        spline = space.add_spline(points if kind == "fit" else None, **on("s"))
        if kind == "closed":
            spline.set_closed([(x, y, 0) for x, y in points])
        elif kind == "rational":
            spline.set_open_rational(points, [1, 2, 0.5, 1, 3, 1, 1], 4)
        elif kind == "open":
            spline.set_open_uniform(points)
        if kind != "closed":
            space.add_line(points[0], points[-1])
        if kind != "fit":
            curve = spline.construction_tool()
            knots = curve.knots()
            return list(curve.points(np.linspace(knots[curve.degree], knots[curve.count], 3000)))
        t = np.append(0, np.cumsum(np.hypot(*np.diff(points, axis=0).T)))
        natural = CubicSpline(t, points, bc_type="natural")
        return [ezdxf.math.Vec2(p) for p in natural(np.linspace(0, t[-1], 3000))]

    exact = draw(fill)
    section = shapes(DRAWING)
    assert distance(section, "s", exact) < 2e-5
    assert len(section.corners) == (4 if kind == "closed" else 6)


def test_weights_of_1_may_be_left_out(shapes, draw):
    square = [(5, 3), (5, 4), (4, 4), (3, 4), (3, 3), (3, 2), (4, 2), (5, 2), (5, 3)]
    knots = [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4]
    groups = "0 SPLINE 8 0 70 12 71 2 72 12 73 9 74 0" + "".join(f" 40 {knot}" for knot in knots)
    for i, (x, y) in enumerate(square):
        groups += f" 10 {x} 20 {y} 30 0" + i % 2 * f" 41 {0.5**0.5}"
    draw(lambda space: None)
    path = shapes.folder / "wall.dxf"
    spline = groups.replace(" ", "\n")
    path.write_text(path.read_text().replace("ENTITIES\n", f"ENTITIES\n{spline}\n"))
    assert shapes(DRAWING).area == approx(60 - pi)


def test_blocks(shapes, draw):
    def fill(space):
        space.doc.blocks.new("post", base_point=(5, 5)).add_circle((5, 5), 0.25)
        space.doc.blocks.new("pair").add_blockref("post", (1, 0))
        space.add_blockref("post", (1, 1), **on("posts")).grid((2, 3), (1, 2))
        space.add_blockref("pair", (8, 2), **on("oval", xscale=2, yscale=-1, rotation=90))

    draw(fill)
    section = shapes(DRAWING)
    assert section.area == approx(60 - 8 * pi / 16)
    oval = np.concatenate([side.z for side in section.sides if side.name == "oval"]) - (8 + 4j)
    assert np.hypot(oval.real / 0.25, oval.imag / 0.5) == approx(np.ones(len(oval)))
    assert section.lengths["posts"] == approx(3 * pi)


def test_layers_choose_the_walls_and_a_drawing_may_hold_only_holes(shapes, draw):
    draw(lambda space: [space.add_circle((x, 3), 1, **on("Posts")) for x in (3, 7)])
    holes = 'outline("wall.dxf", { layers = { "%s" } })'
    domain = f"region {{ outer = circle {{ radius = 20 }}, holes = {{ {holes} }} }}"
    assert shapes(domain % "posts").area == approx(398 * pi)
    assert "did you mean 'Posts'" in shapes.refusal(domain % "post")


def faceted(space):
    with space.add_mesh().edit_data() as mesh:
        mesh.add_face([(1, 1, 0), (2, 1, 0), (2, 2, 0)])


def nested(space):
    space.doc.blocks.new("a").add_blockref("a", (0, 0))
    space.add_blockref("a", (0, 0))


@pytest.mark.parametrize(
    "fill, message",
    [
        (
            lambda s: s.add_lwpolyline([(1, 1), (3, 1), (3, 3), (1, 1.01)]),
            "0.01 away, at (1, 1.01)",
        ),
        (lambda s: s.add_line((0, 0), (10, 6)), "3 lines meet at (0, 0)"),
        (lambda s: s.add_circle((10, 3), 1), "crosses or touches the wall of wall.dxf:"),
        (lambda s: s.add_line((1, 1, 0), (2, 2, 1)), "does not lie flat"),
        (faceted, "cannot read a MESH"),
        (lambda s: s.add_lwpolyline([(i, i % 2) for i in range(6000)]), "more than 5000"),
        (nested, "contains itself"),
    ],
)
def test_refusals(shapes, draw, fill, message):
    draw(fill)
    assert message in shapes.refusal(DRAWING)


def test_damaged_files(shapes, draw):
    draw(lambda space: space.add_circle((4.125, 3), 1))
    path = shapes.folder / "wall.dxf"
    text = path.read_text()
    for line_end in " \r\n", "\r":
        path.write_bytes(text.replace("\n", line_end).encode())
        assert shapes(DRAWING).area == approx(60 - pi)
    line = text[: text.index("4.125")].count("\n") + 1
    for damaged, message in [
        (text.replace("4.125", "4.l25"), f"wall.dxf:{line}: '4.l25' is not a number"),
        (text[: len(text) // 2], "cut short"),
        ("AutoCAD Binary DXF\r\n", "is binary"),
    ]:
        path.write_text(damaged)
        assert message in shapes.refusal(DRAWING)
