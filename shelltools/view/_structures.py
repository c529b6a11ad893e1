"""The workbench's structures. Each is Python source, so the code that a user takes away is the code that ran."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

from .._checks import ModelError, not_negative, number, one_of, positive


class Structure(NamedTuple):
    sizes: dict[str, float]  # with their units in their names
    source: str  # defines segments, the support's point foot, and the lowest height bottom
    material: str
    support: str
    loads: dict[str, float]


STRUCTURES = {
    "dome": Structure(
        {"radius of the sphere (m)": 10, "edge angle (°)": 60, "thickness (m)": 0.1},
        """a, edge_deg, t = {0}, {1}, {2}
dome = st.Segment(st.Arc(a, 0, edge_deg), t, material, name="dome")
segments, foot, bottom = [dome], dome.end, dome.end[1]""",
        material="concrete",
        support="clamped",
        loads={"snow (kPa)": 1},
    ),
    "tank": Structure(
        {"radius (m)": 10, "height (m)": 8, "thickness at the base (m)": 0.35, "thickness at the top (m)": 0.2},
        """a, height, thickness = {0}, {1}, ({2}, {3})
wall = st.Segment(st.Line((a, 0), (a, height)), thickness, material, name="wall")
segments, foot, bottom = [wall], wall.start, 0""",
        material="concrete",
        support="clamped",
        loads={"depth of water (m)": 8},
    ),
    "vessel": Structure(
        {"radius (m)": 1, "length of the body (m)": 3, "depth of a head (m)": 0.6, "thickness (m)": 0.01},
        """a, length, depth, t = {0}, {1}, {2}, {3}
upper = st.Curve(lambda u: (a * np.sin(np.pi * u / 2), length + depth * np.cos(np.pi * u / 2)))
lower = st.Curve(lambda u: (a * np.cos(np.pi * u / 2), -depth * np.sin(np.pi * u / 2)))
parts = {{"top": upper, "body": st.Line((a, length), (a, 0)), "bottom": lower}}
segments = [st.Segment(part, t, material, name=name) for name, part in parts.items()]
foot, bottom = (a, 0), -depth""",
        material="steel",
        support="roller",
        loads={"pressure inside (kPa)": 1000},
    ),
    "hopper": Structure(
        {"radius (m)": 3, "height of the wall (m)": 5, "depth of the cone (m)": 4, "thickness (m)": 0.008},
        """a, height, depth, t = {0}, {1}, {2}, {3}
wall = st.Segment(st.Line((a, height), (a, 0)), t, material, name="wall")
cone = st.Segment(st.Line((a, 0), (0, -depth)), t, material, name="cone")
segments, foot, bottom = [wall, cone], wall.end, -depth""",
        material="steel",
        support="roller",
        loads={"depth of water (m)": 8},
    ),
    "cooling tower": Structure(
        {
            "radius at the base (m)": 40,
            "radius at the throat (m)": 24,
            "height of the throat (m)": 80,
            "height (m)": 100,
            "thickness (m)": 0.18,
        },
        """base, throat, waist, height, t = {0}, {1}, {2}, {3}, {4}
flare = (base**2 - throat**2) / waist**2
hyperbola = st.Curve(lambda u: (np.sqrt(throat**2 + flare * (height * u - waist) ** 2), height * u))
tower = st.Segment(hyperbola, t, material, name="tower")
segments, foot, bottom = [tower], tower.start, 0""",
        material="concrete",
        support="pinned",
        loads={},
    ),
}
MATERIALS = {
    "concrete": "E=30e6, nu=0.2, unit_weight=25, expansion=1e-5",
    "steel": "E=200e6, nu=0.3, unit_weight=78.5, expansion=1.2e-5",
    "aluminum": "E=70e6, nu=0.33, unit_weight=27, expansion=2.3e-5",
}
SUPPORTS = ("clamped", "pinned", "roller", "tangential")
LOADS = {
    "pressure inside (kPa)": "st.Pressure({})",
    "depth of water (m)": "st.Liquid(9.81, level=bottom + {})",
    "snow (kPa)": "st.Snow({})",
    "warming (°C)": "st.Temperature(mean={})",
    "outside warmer by (°C)": "st.Temperature(difference={})",
}


def model_source(
    kind: str, sizes: Mapping[str, Any], material: str, support: str, weight: bool, loads: Mapping[str, Any]
) -> str:
    """Code that defines ``shell``. Only checked numbers and known words go into it."""
    structure = STRUCTURES[one_of("structure", kind, STRUCTURES)]
    values = [positive(f"The {name}", sizes[name]) for name in structure.sizes]
    amounts = {
        name: (not_negative if name.startswith(("depth", "snow")) else number)(f"The {name}", loads[name])
        for name in LOADS
    }
    applied = ["st.SelfWeight()"] * weight + [LOADS[name].format(one) for name, one in amounts.items() if one]
    if not applied:
        raise ModelError("There is no load. Tick self-weight, or give another load a value.")
    return f"""# Units: kN and m. Stresses are in kPa.
import numpy as np

import shelltools as st

material = st.Material({MATERIALS[one_of("material", material, MATERIALS)]})
{structure.source.format(*values)}
loads = [{", ".join(applied)}]
shell = st.Shell(segments, [st.Support(foot, "{one_of("support", support, SUPPORTS)}")], loads)
"""


def solving_source(methods: list[str]) -> str:
    return f"""
solutions = {{method: st.solve(shell, method) for method in {methods}}}
for method, solution in solutions.items():
    solution.to_csv(f"{{method}}.csv")
st.plot(*solutions.values(), units=("m", "kN")).savefig("shell.png")
""".replace("'", '"')
