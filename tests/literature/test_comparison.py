import pytest

from shelltools.literature import Comparison


def compare(computed, **keywords):
    columns = {"M": (["-1.50", "", ".003"], computed)}
    return Comparison.of(
        "A (1900)", "Table 1", "to a digit", ("row", ["a", "b", "c"]), columns, last_digits=1, **keywords
    )


def test_the_tolerance_follows_the_printed_digits_and_blanks_are_skipped():
    assert [cell.tolerance for cell in compare([-1.509, 7, 0.0039]).check().cells] == [0.01, 0.001]


@pytest.mark.parametrize("first", [1.5, -1.52, float("nan")])
def test_a_wrong_sign_a_wrong_digit_or_nan_fails(first):
    with pytest.raises(AssertionError, match="does not reproduce"):
        compare([first, 0, 0.003]).check()


def test_a_cause_is_shown_and_must_be_needed():
    causes = {("a", "M"): "A lost <sign>."}
    assert "✗ A lost &lt;sign&gt;." in compare([1.5, 0, 0.003], causes=causes).check()._repr_html_()
    with pytest.raises(AssertionError, match="said not to reproduce"):
        compare([-1.5, 0, 0.003], causes=causes).check()
