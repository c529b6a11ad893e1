"""Lu, Penzien and Popov (1963). Each comparison states the reason for its tolerance."""

import pytest

from shelltools.literature import lu_penzien_popov as report


def test_example_10_in_closed_form():
    pipe = report.pipe_closed_form().check()
    assert (len(pipe.agreeing), [(cell.row, cell.column) for cell in pipe.disagreeing]) == (98, [("23", "Q")])


def test_the_hetenyi_table():
    assert len(report.hetenyi_table().check().agreeing) == 19


def test_both_yardsticks_miss_the_true_edge_moment():
    assert [round(report.yardstick(name).check().cells[-1].difference, 1) for name in ("hetenyi", "rajan")] == [
        6.7,
        -20.1,
    ]


@pytest.mark.parametrize(
    ("number", "agreeing", "cells"),
    [(1, 73, 128), (2, 128, 128), (3, 125, 128), (4, 11, 11), (5, 24, 24), (10, 97, 99)],
)
def test_the_elements_reproduce_each_example(number, agreeing, cells):
    example = report.example(number).check()
    assert (len(example.agreeing), len(example.cells)) == (agreeing, cells)


@pytest.mark.parametrize(
    ("column", "before_the_slip", "after_it"),
    [("M", 1.4, 19.4), ("N above", 1.2, 25.1), ("N below", 3.2, 25.3), ("Δh", 8e-5, 1.8e-3), ("Δv", 1.7e-4, 1.5e-3)],
)
def test_example_1_stays_within_what_a_separate_replication_found(column, before_the_slip, after_it):
    for cell in report.example(1).only(column, rows=range(2, 27)).cells:
        bound = before_the_slip if int(cell.row) < 15 else after_it
        assert abs(cell.difference) < 1.05 * bound  # the bounds are rounded to two figures
