"""The classical methods on joined shells."""

import numpy as np
import pytest
from pytest import approx
from shapes import STEEL, mismatch, sample

import shelltools as st


def assemblies(t):
    """Shells of radius about 1. Rings and short pieces shrink with the decay length, so that they keep mattering."""

    def piece(meridian, thickness=t):
        return st.Segment(meridian, thickness, STEEL)

    decay, gas = np.sqrt(t), st.Pressure(t)
    dome, wall = piece(st.Arc(1 / np.sin(np.pi / 3), 0, 60, (0, 2 - 1 / np.sqrt(3)))), piece(st.Line((1, 2), (1, 0)))
    head, bowl, skirt = (
        piece(st.Arc(1, 0, 90, (0, 2)), t / 2),
        piece(st.Arc(1, 90, 180)),
        piece(st.Line((1, 0), (1, -2))),
    )
    top, bottom = piece(st.Arc(1, 0, 120)), piece(st.Arc(1, 180, 120), 2 * t)
    cone, taper = piece(st.Line((0, -2), (1, 0))), piece(wall.meridian, (t, 2 * t))
    belt = piece(st.Arc(1, 70, 70 + np.degrees(decay)))
    oval = piece(st.Curve(lambda u: (np.sin(u * np.pi / 2), 2 + 0.8 * np.cos(u * np.pi / 2))))
    ring = st.Ring(dome.end, 2 * t * decay, t**3 * decay / 3, STEEL, offset=(t, 0))
    base = [st.Support(wall.end, "clamped")]
    return {
        "dome on a wall": st.Shell([dome, wall], base, [st.SelfWeight(), st.Snow(1e-4 * t)]),
        "dome, ring and wall": st.Shell([dome, wall], base, [gas], [ring]),
        "closed vessel": st.Shell([head, wall, bowl], loads=[gas, st.Temperature(0.1, 0.05, on=wall)]),
        "vessel on a skirt": st.Shell(
            [wall, bowl, skirt], [st.Support(skirt.end, "pinned")], [st.Liquid(t, 1.5, on=[wall, bowl])]
        ),
        "sphere on columns": st.Shell([top, bottom], [st.Support(top.end, "roller")], [st.Liquid(t, 0.4)]),
        "short belt": st.Shell(
            [belt], [st.Support(belt.end, "pinned")], [st.RingLoad(belt.start, radial=t, axial=-t, moment=t * decay)]
        ),
        "hopper": st.Shell([taper, cone], [st.Support(wall.end, "roller")], [st.Liquid(t, 2)]),
        "oval head": st.Shell([oval, wall], base, [gas, st.RingLoad(oval.end, radial=-t * decay)]),
    }


def error(name, method, t):
    shell = assemblies(t)[name]
    quick, exact = sample(st.solve(shell, method)), sample(st.solve(shell))
    return max(np.abs(quick[f] - exact[f]).max() / np.abs(exact[f]).max() for f in ("M_s", "N_theta", "u_r"))


@pytest.mark.parametrize("name", assemblies(1e-4))
def test_geckeler_is_within_one_percent_and_falls_as_one_over_lambda(name):
    thick, thin, thinner = (error(name, "geckeler", t) for t in (1.6e-3, 1e-4, 1e-4 / 16))
    assert thin < 0.01
    # Each step multiplies lambda by 4. The next order, and rounding, may leave the ratio a little short of that.
    assert thick / thin > 3.6
    assert thin / thinner > 3.6


@pytest.mark.parametrize("name", list(assemblies(1e-4))[:6])
def test_hetenyi_falls_as_one_over_lambda_squared(name):
    thick, thin = (error(name, "hetenyi", t) for t in (1.6e-3, 1e-4))
    assert thin < 5e-4
    assert thick / thin > 13


@pytest.mark.parametrize("name", ["dome on a wall", "vessel on a skirt", "sphere on columns", "hopper"])
def test_membrane_forces_are_right_away_from_the_joints(name):
    shell = assemblies(1e-5)[name]
    quick, exact = (sample(st.solve(shell, method), np.array([0.4, 0.6])) for method in ("membrane", "exact"))
    for field in ("N_s", "N_theta"):
        assert quick[field] == approx(exact[field], abs=1e-3 * np.abs(exact["N_theta"]).max())


def test_a_liquid_surface_starts_its_own_wave():
    wall = st.Segment(st.Line((1, 0), (1, 4)), 0.01, STEEL)
    shell = st.Shell([wall], [st.Support(wall.start, "roller")], [st.Liquid(3, 2)])
    beta = (3 * 0.91) ** 0.25 / 0.1
    quick = st.solve(shell, "geckeler")
    assert quick.at(wall, z=2).M_s == approx(3 / (8 * beta**3))
    assert mismatch(sample(quick), sample(st.solve(shell)), 4, 0.01) < 1e-7


@pytest.mark.parametrize("method", ["membrane", "geckeler"])
@pytest.mark.parametrize(
    "level", [st.Line((0, 0), (1, 0)), st.Arc(0.3, -30, 90, (0.7, 0))], ids=["flat plate", "crown of a torus"]
)
def test_a_level_part_is_refused(method, level):
    part = st.Segment(level, 0.01, STEEL, outer="up")
    with pytest.raises(st.ModelError, match="Use 'exact'"):
        st.solve(st.Shell([part], [st.Support(part.end, "pinned")], [st.Pressure(1)]), method)


def test_a_shallow_edge_in_an_assembly_warns():
    roof = st.Segment(st.Arc(10, 0, 6), 0.02, STEEL)
    wall = st.Segment(st.Line(roof.end, (roof.end[0], 8)), 0.02, STEEL)
    with pytest.warns(st.ValidityWarning, match="too shallow"):
        st.solve(st.Shell([roof, wall], [st.Support(wall.end, "pinned")], [st.Pressure(1)]), "geckeler")
