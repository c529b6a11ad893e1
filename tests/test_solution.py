import csv

import numpy as np
import pytest
from pytest import approx
from shapes import STEEL, dome

import shelltools as st
from shelltools.kernels import cylinder

DOME, SHELL = dome()
SOLUTION = st.solve(SHELL)


def test_a_point_is_found_by_angle_height_or_radius():
    wanted = SOLUTION.at(DOME, [0, 0.5, 1])
    for place in ({"angle_deg": [0, 30, 60]}, {"z": wanted.z}, {"r": wanted.r}):
        assert SOLUTION.at(DOME, **place).u == approx([0, 0.5, 1], abs=1e-9)
    bowl = st.Segment(st.Curve(lambda u: (u, u**2 / 2)), 0.01, STEEL, name="bowl")
    solution = st.solve(st.Shell([bowl], [st.Support(bowl.end, "pinned")]))
    assert solution.at("bowl", angle_deg=150).r == approx(np.tan(np.pi / 6))


def test_numbers_give_numbers_and_arrays_keep_their_shape():
    assert type(SOLUTION.at(DOME, 1).M_s) is float
    assert SOLUTION.at(DOME, np.full((2, 3), 0.5)).von_mises.shape == (2, 3)
    assert SOLUTION.at(DOME, []).w.shape == (0,)
    many = np.linspace(0, 1, 10_001)
    assert SOLUTION.at(DOME, many).M_s[::100] == approx(SOLUTION.at(DOME, many[::100]).M_s, abs=1e-8)


def test_face_stresses():
    edge = SOLUTION.at(DOME, 1)
    assert edge.sigma_s_inner == approx(edge.N_s / 100 + 6 * edge.M_s / 100**2)
    assert edge.sigma_theta_outer == approx(edge.N_theta / 100 - 6 * edge.M_theta / 100**2)
    s, theta = edge.sigma_s_inner, edge.sigma_theta_inner
    assert edge.von_mises == edge.von_mises_inner == approx(np.sqrt(s**2 - s * theta + theta**2))


def test_extremes_are_found_between_the_nodes():
    wall = st.Segment(st.Line((1000, 0), (1000, 20_000)), 1, STEEL)
    shell = st.Shell([wall], [st.Support(wall.end, "clamped")], [st.RingLoad(wall.start, radial=1)])
    beta = cylinder.decay_rate(a=1000, t=1, nu=0.3)
    peak = st.solve(shell).extremes("M_s").peak
    assert peak.value == approx(np.exp(-np.pi / 4) * np.sin(np.pi / 4) / beta, rel=1e-8)
    assert (peak.segment, peak.z) == (wall, approx(np.pi / 4 / beta, rel=1e-4))


def test_reactions_are_signed_like_ring_loads():
    (reaction,) = SOLUTION.reactions
    assert reaction.total_axial == approx(0.1 * np.pi * DOME.end[0] ** 2)
    instead = st.RingLoad(DOME.end, reaction.radial, reaction.axial, reaction.moment)
    floating = st.solve(st.Shell([DOME], loads=[*SHELL.loads, instead]))
    assert floating.at(DOME, [0, 0.9]).w == approx(SOLUTION.at(DOME, [0, 0.9]).w)


def test_the_equilibrium_check_sees_a_thrust_that_nothing_takes():
    assert SOLUTION.equilibrium_error < 1e-12
    assert st.solve(dome("roller")[1], "membrane").equilibrium_error > 0.1


@pytest.mark.parametrize("name", ['=HYPERLINK("x"), <b>$\\bad$', "_Kuppel, süd\n2"])
def test_names_stay_text(name, tmp_path):
    segment = st.Segment(DOME.meridian, 100, STEEL, name=name)
    wall = st.Segment(st.Line(segment.end, (segment.end[0], 0)), 100, STEEL)
    solution = st.solve(st.Shell([segment, wall], [st.Support(wall.end, "pinned")], [st.Pressure(1)]))
    solution.to_csv(tmp_path / "out.csv", points=3)
    with open(tmp_path / "out.csv", newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert [row["segment"] for row in rows[2:4]] == ["'" * name.startswith("=") + name, "segment 2"]
    assert float(rows[1]["M_s"]) == solution.at(segment, [0, 0.5, 1]).M_s[1]
    assert solution.to_pandas()["segment"][0] == name
    assert "<b>" not in solution._repr_html_()
    for figure in (st.plot(solution, labels=[name]), solution.shell.draw()):
        figure.canvas.draw()
