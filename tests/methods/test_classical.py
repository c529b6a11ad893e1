"""The membrane, Geckeler and Hetényi methods on one dome or one wall."""

import numpy as np
import pytest
from pytest import approx
from shapes import CONCRETE, U, dome, mismatch, sample

import shelltools as st
from shelltools import kernels

SPHERE = {"a": 10_000, "t": 100, "E": 28_000, "nu": 0.2, "edge_deg": 60}
SUPPORTS = ["clamped", "pinned", "roller", "tangential", "guided"]


def surface_loads(a):
    return {
        "pressure": st.Pressure(-0.1),
        "varying pressure": st.Pressure(lambda r, z: 0.1 * np.exp(z / a)),
        "weight": st.SelfWeight(),
        "snow": st.Snow(1e-3),
        "liquid": st.Liquid(1e-5, 0.8 * a),
        "liquid outside": st.Liquid(1e-5, 2 * a, face="outer"),
        "heat": st.Temperature(10, 5),
    }


@pytest.mark.parametrize(
    ("name", "intensity", "load"),
    [
        ("weight", 25e-4, st.SelfWeight()),
        ("snow", 2, st.Snow(2)),
        ("pressure", -3, st.Pressure(-3)),
        ("submerged", 1e-5, st.Liquid(1e-5, 10_000, face="outer")),
        ("bowl", 1e-5, st.Liquid(1e-5, -5000)),
    ],
)
def test_membrane_method_equals_the_closed_forms(name, intensity, load):
    cap = st.Segment(st.Arc(10_000, *((180, 120) if name == "bowl" else (0, 60))), 100, CONCRETE)
    at = st.solve(st.Shell([cap], [st.Support(cap.end, "clamped")], [load]), "membrane").at(cap, U)
    wanted = kernels.membrane.cap(name, intensity, 60 * U, **SPHERE)
    for field, values in wanted._asdict().items():
        assert getattr(at, field) == approx(values, abs=1e-9 * np.abs(values).max() + 1e-10), field


@pytest.mark.parametrize("support", SUPPORTS[:4])
@pytest.mark.parametrize("method", ["geckeler", "hetenyi"])
def test_method_equals_its_kernel(method, support):
    (cap, shell), kernel = dome(support), getattr(kernels, method)
    phi_deg = np.linspace(8, 60, 105)
    at = st.solve(shell, method).at(cap, angle_deg=phi_deg)
    wave = kernel.edge_wave(phi_deg, *kernel.edge_actions(support, -0.1, **SPHERE), **SPHERE)
    membrane = kernels.membrane.cap("pressure", -0.1, phi_deg, **SPHERE)
    for field in ("N_s", "N_theta", "Q", "M_s", "M_theta", "u_r", "rotation"):
        assert getattr(at, field) == approx(getattr(wave, field) + getattr(membrane, field), rel=1e-9, abs=1e-7), field
    sin = np.sin(np.radians(phi_deg))
    assert np.ptp((at.v - wave.v) / sin) < 1e-9  # what is left is a rigid translation


@pytest.mark.parametrize("load", surface_loads(1))
@pytest.mark.parametrize("support", SUPPORTS)
@pytest.mark.parametrize(("method", "bound"), [("geckeler", 0.02), ("hetenyi", 0.002)])
def test_thin_dome_is_close_to_exact_however_it_is_drawn(method, bound, support, load):
    cap, shell = dome(support, [surface_loads(1e4)[load]], t=1)
    approximate, exact = sample(st.solve(shell, method)), sample(st.solve(shell))
    backward = st.Shell([st.Segment(st.Arc(1e4, 60, 0), 1, CONCRETE)], shell.supports, shell.loads)
    turned = sample(st.solve(backward, method), 1 - U)
    assert mismatch(turned | {"Q": -turned["Q"]}, approximate, 1e4, 1) < 1e-6
    if support == "tangential":  # there the membrane state's own tiny moments are all the bending there is
        approximate |= {name: exact[name] for name in ("M_s", "M_theta")}
        bound = 0.02  # releasing them turns the edge by a part in lambda, which both methods miss
    assert mismatch(approximate, exact, 1e4, 1) < bound


@pytest.mark.parametrize("load", ["pressure", "weight", "liquid", "liquid outside", "heat"])
@pytest.mark.parametrize("top", [None, "clamped", "roller"])
def test_geckeler_is_exact_on_a_cylinder(load, top):
    wall = st.Segment(st.Line((5000, 0), (5000, 10_000)), 200, CONCRETE)
    supports = [st.Support(wall.start, "pinned")] + ([st.Support(wall.end, top)] if top else [])
    shell = st.Shell([wall], supports, [surface_loads(1e4)[load]])
    assert mismatch(sample(st.solve(shell, "geckeler")), sample(st.solve(shell)), 1e4, 200) < 1e-7


def test_membrane_cylinder_between_two_walls():
    wall = st.Segment(st.Line((5, 0), (5, 9)), 0.1, CONCRETE)
    supports = [st.Support(wall.start, "pinned"), st.Support(wall.end, "pinned")]
    at = st.solve(st.Shell([wall], supports, [st.Pressure(2)]), "membrane").at(wall, 0.3)
    assert (at.N_theta, at.N_s, at.M_s) == approx((10, 0.2 * 10, 0))


@pytest.mark.parametrize("method", ["membrane", "geckeler", "hetenyi"])
def test_nothing_blows_up_beside_the_apex(method):
    cap, shell = dome(loads=[st.SelfWeight()], edge_deg=35)
    at, exact = (st.solve(shell, m).at(cap, [0, 1e-12, 1e-6, 1e-3]) for m in (method, "exact"))
    assert at.N_s == approx(exact.N_s, rel=0.01)
    assert at.w == approx(at.w[0], rel=1e-4)
