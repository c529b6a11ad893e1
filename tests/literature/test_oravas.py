from pytest import approx

from shelltools.literature import oravas


def test_the_example_matches_to_slide_rule_accuracy():
    example = oravas.example().check()
    assert (len(example.agreeing), len(example.cells)) == (33, 36)


def test_the_final_moment_and_force():
    M, H = oravas.example().only(rows=["3: M", "3: H"]).cells
    assert (M.printed, H.printed) == ("-1.478", "1.723")
    assert (M.computed, H.computed) == approx((-1.478, 1.723), rel=0.01)
