"""The exact method against solutions that are known in closed form."""

import mpmath as mp
import numpy as np
import pytest
from pytest import approx
from shapes import CONCRETE, STEEL, U, dome, mismatch, sample

import shelltools as st
from shelltools.kernels import cylinder

E, NU, T = STEEL.E, STEEL.nu, 0.02
D = E * T**3 / (12 * (1 - NU**2))


def hypergeometric_dome(a, t, edge_deg, E, nu, p, phi_deg):
    """M_s, N_theta and Q of a clamped dome under pressure, from the Reissner–Meissner pair."""
    with mp.workdps(40):
        a, t, nu = mp.mpf(a), mp.mpf(t), mp.mpf(nu)
        D = E * t**3 / (12 * (1 - nu**2))
        root = mp.sqrt(nu**2 - E * t * a**2 / D)  # L(Q) = root Q
        half = mp.sqrt(5 - 4 * root) / 2

        def fields(phi):
            z, sin, cos = mp.sin(phi / 2) ** 2, mp.sin(phi), mp.cos(phi)
            F = mp.hyp2f1(1.5 + half, 1.5 - half, 2, z)
            dQ = cos * F + sin**2 * (1 + root) / 4 * mp.hyp2f1(2.5 + half, 2.5 - half, 3, z)
            turn = -(root + nu) / (E * t)
            return -dQ + nu * cos * F, turn * sin * F, D / a * turn * (dQ + nu * cos * F), -dQ, sin * F

        hoop, rotation, *_ = fields(mp.radians(edge_deg))
        C = 1j / rotation
        C *= -(1 - nu) * p * a / 2 / (C * hoop).real
        values = np.array([[float((C * x).real) for x in fields(mp.radians(phi))[2:]] for phi in phi_deg]).T
    return values + [[0], [float(p * a / 2)], [0]]


@pytest.mark.parametrize(("t", "edge_deg"), [(0.5, 75), (10, 60), (1, 4), (2, 170), (0.01, 40), (0.001, 20)])
def test_sphere_against_the_hypergeometric_solution(t, edge_deg):
    segment, shell = dome("clamped", [st.Pressure(100)], 100, t, edge_deg, st.Material(1e7, 0.2))
    phi_deg = edge_deg * (1 - np.array([0, *np.geomspace(1e-3, 1, 12)]))
    M_s, N_theta, Q = hypergeometric_dome(100, t, edge_deg, 1e7, 0.2, 100, phi_deg)
    at = st.solve(shell).at(segment, angle_deg=phi_deg)
    for got, wanted in [(at.M_s, M_s), (at.N_theta, N_theta), (at.Q, Q)]:
        assert got == approx(wanted, abs=1e-7 * np.abs(wanted).max())
    if t == 0.5:
        assert M_s[0] == approx(595.8823, abs=5e-5)


def plate(kind, *loads, inward=False, **options):
    segment = st.Segment(st.Line(*[(0, 0), (1, 0)][:: -1 if inward else 1]), T, STEEL, outer="up")
    solution = st.solve(st.Shell([segment], [st.Support((1, 0), kind)], loads), **options)
    return lambda r: solution.at(segment, 1 - np.array(r) if inward else r)


@pytest.mark.parametrize("inward", [False, True])
def test_clamped_plate_under_pressure(inward):
    at = plate("clamped", st.Pressure(-1), inward=inward)(U)
    assert at.w == approx(-((1 - U**2) ** 2) / (64 * D), abs=1e-12)
    assert at.M_s == approx(((1 + NU) - (3 + NU) * U**2) / 16, abs=1e-12)
    assert at.M_theta == approx(((1 + NU) - (1 + 3 * NU) * U**2) / 16, abs=1e-12)
    assert at.Q == approx(U / 2 if inward else -U / 2, abs=1e-12)


def test_shear_adds_the_mindlin_deflection():
    G = E / (2 * (1 + NU))
    wanted = (1 - U**2) ** 2 / (64 * D) + (1 - U**2) / (4 * 5 / 6 * G * T)
    assert plate("clamped", st.Pressure(1), shear=True)(U).w == approx(wanted, abs=1e-12)


@pytest.mark.parametrize("inward", [False, True])
def test_plate_under_a_point_load(inward):
    at, r = plate("clamped", st.PointLoad((0, 0), -1), inward=inward), np.geomspace(2e-6, 1, 50)
    assert at(r).w == approx(-(1 - r**2 + 2 * r**2 * np.log(r)) / (16 * np.pi * D), abs=1e-9)
    assert at(r).M_s == approx(-((1 + NU) * np.log(r) + 1) / (4 * np.pi), abs=1e-7)
    assert at(0).w == approx(-1 / (16 * np.pi * D), rel=1e-8)
    with pytest.warns(st.ValidityWarning, match="unbounded"):
        assert at(0).M_s == approx(-((1 + NU) * np.log(1e-6) + 1) / (4 * np.pi), rel=1e-5)


def test_plate_on_a_point_support():
    segment = st.Segment(st.Line((0, 0), (1, 0)), T, STEEL, outer="up")
    solution = st.solve(st.Shell([segment], [st.Support((0, 0), "pinned")], [st.Snow(1)]))
    assert solution.reactions[0].axial == solution.reactions[0].total_axial == approx(np.pi)
    assert solution.at(segment, 1).w == approx(-(7 + 3 * NU) / (64 * D * (1 + NU)), rel=1e-8)


def test_annulus_stretched_at_its_hole_is_lames():
    ring = st.Segment(st.Line((0.001, 0), (1, 0)), 1e-4, STEEL, outer="up")
    at = st.solve(st.Shell([ring], loads=[st.RingLoad(ring.start, radial=1)])).at(ring, U)
    assert at.N_theta == approx(1e-6 / (1 - 1e-6) * (1 + 1 / at.r**2), abs=1e-8)


@pytest.mark.parametrize("method", ["exact", "geckeler", "hetenyi"])
@pytest.mark.parametrize("length", [0.01, 0.3, 2, 100])
def test_pipe_of_any_length(method, length):
    wall = st.Segment(st.Line((1, 0), (1, length)), T, STEEL)
    shell = st.Shell([wall], [st.Support(wall.end, "clamped")], [st.RingLoad(wall.start, radial=3, moment=0.2)])
    at, wanted = st.solve(shell, method).at(wall, U), cylinder.pipe(U * length, 3, 0.2, length, a=1, t=T, E=E, nu=NU)
    for name, values in wanted._asdict().items():
        assert getattr(at, name) == approx(values, abs=1e-8 * np.abs(values).max() + 1e-12), name


@pytest.mark.parametrize("method", ["exact", "geckeler"])
def test_a_ring_and_springs_share_a_line_load_with_a_long_cylinder(method):
    beta = cylinder.decay_rate(a=2, t=T, nu=NU)
    wall = st.Segment(st.Line((2, -9), (2, 0)), T, STEEL)
    ring = st.Ring(wall.end, 0.01, 3e-5, STEEL, offset=(0.1, 0.05))
    support = st.Support(wall.end, "roller", k_radial=70, k_rotation=2, k_axial=40, u_r=0.01)
    solution = st.solve(st.Shell([wall], [support], [st.RingLoad(wall.end, 5, 8, 0.3)], [ring]), method)
    of_wall = D * np.array([[4 * beta**3, 2 * beta**2], [2 * beta**2, 2 * beta]])
    of_ring = E / (2 * 2.1) * (0.01 * np.outer([1, -0.05], [1, -0.05]) + np.diag([0, 3e-5]))
    u_r, rotation = np.linalg.solve(of_wall + of_ring + np.diag([70, 2]), [5 + 70 * 0.01, 0.3])
    top, (reaction,) = solution.at(wall, 1), solution.reactions
    assert (top.u_r, top.rotation, top.u_z) == approx((u_r, rotation, 8 / 40), rel=1e-8)
    assert (reaction.radial, reaction.axial, reaction.moment) == approx((70 * (0.01 - u_r), -8, -2 * rotation))


@pytest.mark.parametrize("method", ["exact", "geckeler", "membrane"])
def test_free_expansion_and_settlement_make_no_stress(method):
    cone = st.Segment(st.Line((0, 3), (2, 0)), (0.01, 0.02), STEEL)
    ring = st.Ring(cone.end, 0.01, 1e-5, STEEL, offset=(0.1, -0.1))
    shell = st.Shell([cone], [st.Support(cone.end, "roller", u_z=-0.5)], [st.Temperature(50)], [ring])
    solution = st.solve(shell, method)
    at = solution.at(cone, U)
    assert at.u_r == approx(6e-4 * at.r, abs=1e-12)
    assert np.diff(at.u_z) == approx(6e-4 * np.diff(at.z), abs=1e-12)
    assert at.von_mises.max() < 1e-6
    assert solution.equilibrium_error < 1e-6


def test_a_panel_a_thousand_decay_lengths_long_keeps_its_digits():
    for t in np.linspace(1e-4, 1.3e-4, 20):
        ball = st.Segment(st.Arc(10, 0, 180), t, CONCRETE)
        at = st.solve(st.Shell([ball], loads=[st.Pressure(2e-4)])).at(ball, U)
        u_z = 8e-4 / (28_000 * t) * (at.z + 10)
        assert at.u_z == approx(u_z, abs=4e-9 * u_z.max())


@pytest.mark.parametrize("method", ["exact", "geckeler", "hetenyi", "membrane"])
@pytest.mark.parametrize("t", [1, 1e-4])
def test_closed_sphere_with_no_support(method, t):
    ball = st.Segment(st.Arc(10, 0, 180), t, CONCRETE)
    at = st.solve(st.Shell([ball], loads=[st.Pressure(2)]), method).at(ball, U)
    assert np.array([at.N_s, at.N_theta]) == approx(10, rel=1e-8)
    assert at.M_s == approx(0, abs=1e-9 * t)
    assert at.u_z == approx(8 / (28_000 * t) * (at.z + 10), abs=1e-10 / t)


def test_thin_torus_has_the_membrane_forces_away_from_its_crowns():
    tube = st.Segment(st.Arc(1, 0, 360, center=(3, 0)), 1e-5, STEEL)
    at = st.solve(st.Shell([tube], loads=[st.Pressure(1)])).at(tube, angle_deg=[60, 90, 270])
    # Bending at the crowns shifts them by a fraction of the order of t.
    assert at.N_s == approx((at.r + 3) / (2 * at.r), rel=1e-5)
    assert at.N_theta == approx(0.5, rel=1e-5)


def test_a_curve_equals_the_arc_it_traces():
    arc, shell = dome(loads=[st.SelfWeight()])
    curve = st.Segment(st.Curve(lambda u: (1e4 * np.sin(u * np.pi / 3), 1e4 * np.cos(u * np.pi / 3))), 100, CONCRETE)
    for method, bound in (("exact", 1e-7), ("geckeler", 1e-5)):  # a membrane rotates by the third derivative
        traced = st.solve(st.Shell([curve], shell.supports, shell.loads), method)
        assert mismatch(sample(traced), sample(st.solve(shell, method)), 1e4, 100) < bound
