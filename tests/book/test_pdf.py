"""The book as one PDF."""

import re
import subprocess
import sys
from pathlib import Path

import pytest
from notebooks import chapters
from pypdf import PdfReader

ROOT = Path(__file__).parents[2]


def run(*arguments, **keywords):
    return subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, text=True, **keywords)


def test_the_pdf_names_what_is_missing():
    code = "import shutil; shutil.which = lambda name: None; import pdf; pdf.main()"
    assert "needs Chromium" in run("-c", code, cwd=ROOT / "tools").stderr


def text_and_depth(page):
    """Its text, and how far down the page its text and drawings reach, as a fraction, the footer aside."""
    heights = []

    def written(text, matrix, text_matrix, *_):
        if text.strip():
            heights.append(text_matrix[5] * matrix[3] + matrix[5])

    def drawn(operator, numbers, matrix, _):
        if operator == b"c":  # a curve: a figure's letters are drawn with these
            heights.append(float(numbers[5]) * matrix[3] + matrix[5])

    text = page.extract_text(visitor_text=written, visitor_operand_before=drawn)
    depths = (1 - height / float(page.mediabox.height) for height in heights)
    return text, max((depth for depth in depths if depth < 0.95), default=0)


@pytest.mark.browser
def test_the_pdf_holds_the_whole_book(browser):
    run(ROOT / "tools" / "pdf.py", check=True)
    path = ROOT / "_build" / "thin-shells.pdf"
    assert b"file://" not in path.read_bytes()
    pages = PdfReader(path).pages
    texts, depths = zip(*map(text_and_depth, pages))
    assert len(pages) > 150
    contents = re.findall(r"^(\d+\. \w+).*?(\d+)$", texts[0], re.MULTILINE)
    assert len(contents) == len(chapters())
    for title, number in contents:
        assert re.search(f"^{title}", texts[int(number) - 1], re.MULTILINE)

    whole = "\n".join(texts)
    assert not re.findall(r"Download[ ,]*,|undeﬁned\s*$|Check your answer\n", whole)
    assert "Figure 3.1." in whole and "(3.1)" in whole
    assert [number for number, depth in enumerate(depths[:-1], 1) if depth < 0.5] == []
    indexed = re.search(r"beam on an elastic foundation,\s+(\d+)", "".join(texts[-3:]))
    assert "A beam on springs" in texts[int(indexed[1]) - 1]
