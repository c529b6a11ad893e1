"""The book as one PDF."""

import re
import subprocess
import sys
from pathlib import Path

import pytest
from notebooks import chapters
from numbered_pages import anchor
from pypdf import PageObject, PdfReader
from pypdf.generic import DecodedStreamObject, NameObject

ROOT = Path(__file__).parents[2]
HALF_FULL = 0.5


def run(*arguments, **keywords):
    return subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, text=True, **keywords)


def test_the_pdf_names_what_is_missing():
    code = "import shutil; shutil.which = lambda name: None; import pdf; pdf.main()"
    assert "needs Chromium" in run("-c", code, cwd=ROOT / "tools").stderr


def without_drawings(stream):
    """Drawings are most of a page, and pypdf reads them slowly. Chromium writes one operator a line."""
    kept = b"".join(re.findall(rb"(?m)^(?:[qQ]|BT|ET|.*(?:cm|Do|T[fmdDjJL*]))\n", stream))
    dropped = True
    while dropped:
        kept, dropped = re.subn(rb"(?m)^q\n(?:.* cm\n)*Q\n", b"", kept)
    return kept


def text_and_depth(page):
    """Its text, and how far down the page its text and drawings reach, as a fraction, the footer aside."""
    heights = []

    def written(text, matrix, text_matrix, *_):
        if text.strip():
            heights.append(text_matrix[5] * matrix[3] + matrix[5])

    def drawn(operator, numbers, matrix, _):
        if operator == b"c":  # a curve: a figure's letters are drawn with these
            heights.append(float(numbers[5]) * matrix[3] + matrix[5])

    def depth():
        depths = (1 - height / float(page.mediabox.height) for height in heights)
        return max((depth for depth in depths if depth < 0.95), default=0)

    writing = PageObject(page.pdf)
    writing.update(page)
    writing[NameObject("/Contents")] = DecodedStreamObject()
    writing["/Contents"].set_data(without_drawings(page.get_contents().get_data()))
    text = writing.extract_text(visitor_text=written)
    if depth() < HALF_FULL:  # only then can the drawings decide
        page.extract_text(visitor_operand_before=drawn)
    return text, depth()


def lost_figures_and_equations(reader, text):
    """The ids of those that the site has and the PDF lacks."""
    site = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "_build" / "html" / "book").rglob("*.html"))
    site = re.sub(r"(?s)<summary.*?</summary>", "", site)  # a folded cell's bar is not printed
    numbered = set(re.findall(r'id="((?:figure|equation)-\w+-\d+)"', site))
    cited = numbered & set(re.findall(r'href="[^"#]*#([^"]+)"', site))
    assert cited

    # A caption starts a line, and an equation's number ends one.
    patterns = {"figure": r"(?m)^Figure (\w+\.\d+)\. ", "equation": r"(?m)\((\w+\.\d+)\)$"}
    printed = {anchor(kind, number) for kind, pattern in patterns.items() for number in re.findall(pattern, text)}
    # So may a citation, but then its link must have somewhere to lead.
    destinations = {name.split("--")[-1] for name in reader.named_destinations}
    return (numbered - printed) | (cited - destinations)


@pytest.mark.browser
@pytest.mark.long
def test_the_pdf_holds_the_whole_book(browser):
    run(ROOT / "tools" / "pdf.py", check=True)
    path = ROOT / "_build" / "thin-shells.pdf"
    assert b"file://" not in path.read_bytes()
    reader = PdfReader(path)
    pages = reader.pages
    texts, depths = zip(*map(text_and_depth, pages))
    assert len(pages) > 150
    contents = re.findall(r"^(\d+\. \w+).*?(\d+)$", texts[0], re.MULTILINE)
    assert len(contents) == len(chapters())
    for title, number in contents:
        # Some lines follow the title, so the chapter does not open at the foot of its page.
        assert re.search(rf"^{title}(.*\n){{6}}", texts[int(number) - 1], re.MULTILINE)

    whole = "\n".join(texts)
    assert not re.findall(r"Download[ ,]*,|undeﬁned\s*$|p\.\s*unde|Check your answer\n", whole)
    assert "Figure 3.1." in whole and "(3.1)" in whole
    assert lost_figures_and_equations(reader, whole) == set()
    assert [number for number, depth in enumerate(depths[:-1], 1) if depth < HALF_FULL] == []
    indexed = re.search(r"beam on an elastic foundation,\s+(\d+)", "".join(texts[-3:]))
    assert "A beam on springs" in texts[int(indexed[1]) - 1]
