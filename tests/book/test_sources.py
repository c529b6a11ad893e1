"""What can be checked in the notebooks without running them."""

import ast
import re
import symtable
from pathlib import Path

import nbformat
import pytest

NOTEBOOKS = sorted(
    path for path in (Path(__file__).parents[2] / "book").rglob("*.ipynb") if ".ipynb_checkpoints" not in path.parts
)
CHAPTERS = [path for path in NOTEBOOKS if path.name[0].isdigit()]


def assigned(code):
    symbols = symtable.symtable(code, "cell", "exec").get_symbols()
    return {symbol.get_name() for symbol in symbols if symbol.is_assigned()}


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_name_quoted_in_the_text_is_not_reused_later(path):
    # After "run all", JupyterLab may fill in the text last. A reused name would give a wrong number.
    quoted, reused = set(), set()
    for cell in nbformat.read(path, as_version=4).cells:
        if cell.cell_type == "code":
            reused |= quoted & assigned(cell.source)
        for expression in re.findall(r"\{eval\}`(.*?)`", cell.source):
            names = [node for node in ast.walk(ast.parse(expression)) if isinstance(node, ast.Name)]
            quoted |= {name.id for name in names} - {name.id for name in names if isinstance(name.ctx, ast.Store)}
    assert not reused


@pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)
def test_a_chapter_has_all_its_parts(path):
    text = "\n".join(cell.source for cell in nbformat.read(path, as_version=4).cells)
    assert "After this chapter you will be able to" in text
    assert "## Summary" in text
    assert "view.Sketch(" in text or ".draw(" in text
    assert "view.slider(" in text
    assert len(re.findall(r"view\.(?:chart|figure|slider)\(", text)) >= 4  # the diagram and three plots
    assert text.count("{exercise}") == text.count("{solution}") == text.count("# Solution code") >= 4
