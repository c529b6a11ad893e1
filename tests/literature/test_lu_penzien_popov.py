"""Lu, Penzien and Popov (1963). Each comparison states the reason for its tolerance."""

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
