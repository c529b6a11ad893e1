from shelltools.literature import zingoni


def test_the_intermediate_values_match_to_the_last_digit():
    assert len(zingoni.scalars().check().agreeing) == 10


def test_table_1_matches_within_the_papers_rounding():
    table = zingoni.table().check()
    assert len(table.agreeing) == 11
    assert max(abs(cell.difference) for cell in table.cells) < 0.0003
