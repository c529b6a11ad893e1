import numpy as np
import pytest
from hypothesis import given, strategies
from pytest import approx

import shelltools as st
from shelltools.kernels import cylinder, geckeler, hetenyi, membrane

SPHERE = {"a": 10.0, "t": 0.05, "E": 2e8, "nu": 0.3, "edge_deg": 70}
WALL = {"a": 10.0, "t": 0.05, "E": 2e8, "nu": 0.3}
actions = strategies.floats(-100, 100)


@pytest.mark.parametrize("kernel", [geckeler, hetenyi])
@given(H=actions, M=actions, edge_deg=strategies.floats(20, 160))
def test_a_wave_meets_its_edge_actions_and_its_flexibility(kernel, H, M, edge_deg):
    sphere, phi = SPHERE | {"edge_deg": edge_deg}, np.radians(edge_deg)
    edge = kernel.edge_wave(edge_deg, H, M, **sphere)
    outward, downward = edge.N_s * np.cos(phi) - edge.Q * np.sin(phi), edge.N_s * np.sin(phi) + edge.Q * np.cos(phi)
    assert (outward, downward, edge.M_s) == approx((H, 0, M), abs=1e-10)
    assert (edge.u_r, edge.rotation) == approx(kernel.edge_flexibility(**sphere) @ [H, M], abs=1e-14)


@given(H=actions, M=actions)
def test_a_hemisphere_bends_like_a_cylinder(H, M):
    x = np.linspace(0, 3, 7)
    dome = geckeler.edge_wave(90 - np.degrees(x / 10), H, M, **WALL, edge_deg=90)
    wall, pipe = cylinder.edge_wave(x, H, M, **WALL), cylinder.pipe(x, H, M, 50, **WALL)
    for field in ("N_theta", "M_s", "rotation"):
        assert getattr(dome, field) == approx(getattr(wall, field), abs=1e-9)
        assert getattr(pipe, field) == approx(getattr(wall, field), abs=1e-9)


def test_tank_wall_equals_the_solver():
    wall = st.Segment(st.Line((10, 0), (10, 15)), 0.05, st.Material(2e8, 0.3))
    at = st.solve(st.Shell([wall], [st.Support(wall.start, "clamped")], [st.Liquid(9.81, 15)])).at(wall, z=range(16))
    for field, values in cylinder.tank_wall(np.arange(16), 9.81, 15, **WALL)._asdict().items():
        assert getattr(at, field) == approx(values, abs=1e-7 * np.abs(values).max() + 1e-12), field


def test_every_argument_broadcasts():
    t, edge_deg = np.array([[0.02], [0.05]]), np.array([40, 70, 90])
    many = SPHERE | {"t": t, "edge_deg": edge_deg}
    for call in (
        lambda **shell: geckeler.edge_actions("clamped", 1, **shell),
        lambda **shell: hetenyi.edge_actions("roller", 1, **shell),
        lambda **shell: geckeler.edge_wave(35, 1, 2, **shell),
        lambda **shell: membrane.cap("bowl", 1, 35, **shell),
        lambda edge_deg, **shell: cylinder.pipe(0.5, 1, 2, edge_deg / 30, **shell),
    ):
        assert np.array(call(**many))[:, 1, 1] == approx(np.array(call(**SPHERE)))


@pytest.mark.parametrize("bad", [{"t": [0.1, -0.1]}, {"a": np.nan}, {"nu": 0.6}, {"edge_deg": 180}, {"E": "1"}])
def test_impossible_shells_are_refused(bad):
    with pytest.raises(st.ModelError, match=next(iter(bad))):
        geckeler.edge_actions("clamped", 1, **SPHERE | bad)


def test_a_point_beyond_the_edge_is_refused():
    with pytest.raises(st.ModelError, match=r"phi_deg must lie in \[0, 70\], not 71"):
        geckeler.edge_wave([0, 71], 1, 1, **SPHERE)
