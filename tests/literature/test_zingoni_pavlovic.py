"""Zingoni and Pavlović (1991). Each comparison states the reason for its tolerance."""

import numpy as np

import shelltools as st
from shelltools.literature import zingoni_pavlovic as paper


def test_the_numbers_of_the_worked_example():
    assert len(paper.scalars().check().agreeing) == 12


def test_tables_1_to_3():
    tables = [paper.table(support).check() for support in ("clamped", "pinned", "roller")]
    assert [len(table.agreeing) for table in tables] == [144, 144, 129]
    assert max(table.largest_difference for table in tables) <= 0.012


def test_the_damaged_column_is_the_exact_inner_hoop_stress():
    damaged, shell = paper.table("roller").disagreeing, paper.dome("roller")
    at = st.solve(shell).at(shell.segments[0], angle_deg=[60 - float(cell.row) for cell in damaged])
    scanned = np.array([float(cell.printed) for cell in damaged])
    assert np.abs(scanned - at.sigma_theta_inner).max() < 0.3 < 10 < np.abs(scanned - at.sigma_theta_outer).max()


def test_the_216_finite_element_values():
    assert sum(len(paper.finite_elements(support).check().agreeing) for support in ("clamped", "pinned")) == 216
