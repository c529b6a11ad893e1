"""The commands for lecturers."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import formulas
import nbformat
import numbering
import pytest
from notebooks import chapters

ROOT = Path(__file__).parents[2]


def run(*arguments, **keywords):
    return subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, text=True, **keywords)


def test_an_address_brings_launch_buttons_and_an_installer(tmp_path):
    shutil.copytree(ROOT / "tools", tmp_path / "tools")
    (tmp_path / "book" / "_static").mkdir(parents=True)
    url = "https://github.com/owner/name"
    config = (ROOT / "_config.yml").read_text(encoding="utf-8")
    (tmp_path / "_config.yml").write_text(re.sub(r'url: ".*"', f'url: "{url}"', config), encoding="utf-8")
    (tmp_path / "_toc.yml").write_text("format: jb-book\nroot: book/page\n")
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell("# A page")])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3", "language": "python"}
    nbformat.write(notebook, tmp_path / "book" / "page.ipynb")

    run(tmp_path / "tools" / "refresh.py", check=True)
    assert url in nbformat.read(tmp_path / "book" / "page.ipynb", as_version=4).cells[1].source
    run("-c", "from jupyter_book.cli.main import main; main()", "build", tmp_path, check=True)
    html = (tmp_path / "_build" / "html" / "book" / "page.html").read_text(encoding="utf-8")
    assert "mybinder.org/v2/gh/owner/name/main" in html
    assert "colab.research.google.com/github/owner/name/blob/main/book/page.ipynb" in html


@pytest.mark.notebooks
def test_a_refresh_that_changes_nothing_makes_no_diff(tmp_path):
    path = Path(shutil.copy(chapters()[2], tmp_path))
    run(ROOT / "tools" / "refresh.py", path, check=True)
    first = path.read_bytes()
    run(ROOT / "tools" / "refresh.py", path, check=True)
    assert path.read_bytes() == first


def test_the_page_of_formulas_is_made_from_the_chapters():
    assert formulas.PAGE.read_text(encoding="utf-8") == formulas.text(), "run: python run.py refresh"


def test_renumbering_mends_the_citations_and_leaves_other_numbers(tmp_path, monkeypatch):
    sources = {
        "03-one.ipynb": [
            r"$$ a \tag{3.new} $$ $$ b \tag{3.1} $$ By (3.1) and (3.new), but not $(3.1)$ or `f(3.1)`. See Figure 3.1.",
            'show(caption="Figure 3.x. New."), show(f(3.1), caption="Figure 3.1. From (3.1).", number="3.2")',
        ],
        "04-two.ipynb": ["As in (3.2) and Figure 3.1.", "x = (3.1)"],
    }
    for name, (text, code) in sources.items():
        cells = [nbformat.v4.new_markdown_cell(text), nbformat.v4.new_code_cell(code)]
        nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / name)
    pages = sorted(tmp_path.iterdir())
    monkeypatch.setattr(numbering, "every_notebook", lambda: pages)
    monkeypatch.setattr(numbering, "BOOK", tmp_path)
    numbering.renumber(pages)
    assert [cell.source for page in pages for cell in nbformat.read(page, as_version=4).cells] == [
        r"$$ a \tag{3.1} $$ $$ b \tag{3.2} $$ By (3.2) and (3.1), but not $(3.1)$ or `f(3.1)`. See Figure 3.2.",
        'show(caption="Figure 3.1. New."), show(f(3.1), caption="Figure 3.2. From (3.2).", number="3.3")',
        "As in (3.3) and Figure 3.2.",
        "x = (3.1)",
    ]
