"""The kernels of Part III, against high precision, the general methods and independent values."""

import mpmath as mp
import numpy as np
import pytest
from pytest import approx

import shelltools as st
from shelltools.kernels import distribution, frustum, vessel

TANK = {"a": 10, "t": 0.05, "E": 2e8, "nu": 0.3, "support_deg": 120}


@pytest.mark.parametrize("eta", [*np.geomspace(1e-6, 1e3, 46), 0.499999, 0.5, 177.6, 355.5])
def test_frustum_coefficients_keep_full_precision(eta):
    with mp.workdps(60):
        x = 2 * mp.mpf(eta)
        S, C, s, c = mp.sinh(x), mp.cosh(x), mp.sin(x), mp.cos(x)
        tops = [2 * (S * C + s * c), 2 * (S**2 + s**2), 4 * (S * C - s * c)]
        tops += [-2 * (S * c + C * s), 4 * S * s, 4 * (C * s - S * c)]
        wanted = [float(top / (S**2 - s**2)) for top in tops]
    # A B that is passing through zero is judged by its envelope.
    assert frustum.coefficients(eta) == approx(wanted, rel=1e-14, abs=4e-15 * np.exp(-2 * eta) + 1e-320)


@pytest.mark.parametrize(("top", "bottom"), [(80, 100), (60, 66), (100, 101), (50, 130)])
def test_frustum_flexibility_equals_the_method(top, bottom):
    belt = st.Segment(st.Arc(10, top, bottom), 0.05, st.Material(2e8, 0.3))
    loads = [(belt.start, 1, 0), (belt.start, 0, -1), (belt.end, 1, 0), (belt.end, 0, 1)]
    wanted = []
    for at, radial, moment in loads:
        shell = st.Shell([belt], [st.Support(belt.end, "roller")], [st.RingLoad(at, radial, moment=moment)])
        ends = st.solve(shell, "geckeler").at(belt, [0, 1])
        wanted.append(np.transpose([ends.u_r, ends.rotation]).ravel())
    got = frustum.edge_flexibility(a=10, t=0.05, E=2e8, nu=0.3, top_deg=top, bottom_deg=bottom)
    assert got == approx(np.transpose(wanted), rel=1e-8, abs=1e-15)


@pytest.mark.parametrize(
    ("columns", "ring", "above", "below", "poles"),
    [
        ("vertical", np.inf, (-91.9861, 21.5577, -0.11958), (-22.9479, 5.8198, 0.02983), (1.10738, 0.90968)),
        ("vertical", 0, (-236.0017, 51.9280, 0.95683), (-199.9983, 51.9280, 1.52363), (2.18379, 2.40347)),
        ("tangential", 0, (-18.0017, 0, -0.02340), (18.0017, 0, -0.02340), (1.20356, 0.85644)),
    ],
)
def test_vessel_against_a_separate_calculation(columns, ring, above, below, poles):
    solved = vessel.joint(columns, 9.81, k_radial=ring, k_rotation=ring, **TANK)
    assert np.multiply(solved[:6], [1, 1, 1e3] * 2) == approx(above + below, abs=6e-5)
    top, bottom = vessel.fields("above", 0, solved, 9.81, **TANK), vessel.fields("below", 180, solved, 9.81, **TANK)
    assert (-1e3 * top.w, 1e3 * bottom.w) == approx(poles, abs=6e-6)


@pytest.mark.parametrize("support_deg", [70, 120])
@pytest.mark.parametrize(("columns", "kind"), [("vertical", "roller"), ("tangential", "tangential")])
def test_vessel_equals_the_method(columns, kind, support_deg):
    steel, tank = st.Material(2e8, 0.3), TANK | {"support_deg": support_deg}
    parts = {"above": st.Arc(10, 0, support_deg), "below": st.Arc(10, support_deg, 180)}
    segments = [st.Segment(arc, 0.05, steel, name=name) for name, arc in parts.items()]
    at = segments[0].end
    shell = st.Shell(segments, [st.Support(at, kind)], [st.Liquid(9.81, 10)], [st.Ring(at, 0.08, 0.004, steel)])
    solved = vessel.joint(columns, 9.81, k_radial=2e8 * 0.08 / at[0] ** 2, k_rotation=2e8 * 0.004 / at[0] ** 2, **tank)
    for part, side in (("above", -1), ("below", 1)):
        phi_deg = support_deg + side * np.linspace(0, 40, 30)
        wanted = st.solve(shell, "geckeler").at(part, angle_deg=phi_deg)
        for name, values in vessel.fields(part, phi_deg, solved, 9.81, **tank)._asdict().items():
            assert values == approx(getattr(wanted, name), abs=1e-7 * np.abs(values).max()), name


@pytest.mark.parametrize(
    ("load", "sign", "M", "H"),
    [
        ("weight", 1, -9.38417e-4, 8.65883e-2),
        ("snow", 1, -8.86853e-4, 8.02481e-2),
        ("pressure", -1, -1.01448e-3, 9.72898e-2),
        ("submerged", 1, -5.31704e-5, 6.80238e-3),
        ("bowl", 1, 8.01047e-6, 9.35082e-4),
    ],
)
def test_fixed_end_actions_against_a_separate_calculation(load, sign, M, H):
    assert distribution.fixed_end(load, sign, a=1, t=np.sqrt(3) / 16.4**2, edge_deg=20) == approx((H, M), rel=1e-5)


def test_three_steps_equal_the_direct_solution_and_broadcast():
    material, r = st.Material(4e5, 0, unit_weight=0.15), 78 * np.sin(np.radians(20))
    dome = st.Segment(st.Arc(78, 0, 20), 0.5, material)
    thrust = 0.075 * 78 * np.cos(np.radians(20)) / (1 + np.cos(np.radians(20)))
    walls = np.array([0.5, 1.0, 2.0])
    steps = distribution.three_steps(
        distribution.dome_constants(a=78, t=0.5, E=4e5, edge_deg=20),
        distribution.wall_constants(a=r, t=walls, E=4e5),
        distribution.fixed_end("weight", 0.075, a=78, t=0.5, edge_deg=20),
        thrust,
    )
    for t, M in zip(walls, steps.M):
        wall = st.Segment(st.Line(dome.end, (r, -100)), t, material)
        shell = st.Shell([dome, wall], [st.Support(wall.end, "roller")], [st.SelfWeight()])
        assert M == approx(st.solve(shell, "hetenyi").at(dome, 1.0).M_s, rel=1e-8)


def test_impossible_input_is_refused():
    with pytest.raises(st.ModelError, match="bottom_deg"):
        frustum.edge_flexibility(a=1, t=0.01, E=1, nu=0, top_deg=100, bottom_deg=80)
    with pytest.raises(st.ModelError, match="below the support"):
        vessel.membrane("below", 100, 9.81, **TANK)
    with pytest.raises(st.ModelError, match="k_radial"):
        vessel.joint("vertical", 9.81, k_radial=-1, **TANK)
