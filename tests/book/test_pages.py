"""The built pages, as a reader with no network sees them."""

import re
from pathlib import Path

import every_slider
import looks
import nbformat
import pytest
from notebooks import chapters, exercises, read

ROOT = Path(__file__).parents[2]
PAGES = re.findall(r"(?:root|file): (\S+)", (ROOT / "_toc.yml").read_text(encoding="utf-8"))
SHOWN = """figure => [
    [...figure.querySelectorAll('.scene:not([hidden]) path.curve')].map(path => path.getAttribute('d')).join(),
    figure.querySelector('output').textContent,
    [...figure.querySelectorAll('.scene')].filter(scene => scene.offsetWidth && scene.offsetHeight).length,
]"""
CITATION = r'href="([^"#]*)#((?:equation|figure)-\w+-\d+)"'
pytestmark = pytest.mark.browser


def built(name):
    path = ROOT / "_build" / "html" / f"{name}.html"
    assert path.exists(), "build the book first: python run.py book"
    return path


def visit(page, name):
    page.goto(built(name).as_uri())
    if page.locator(".math").count():
        page.wait_for_function("window.MathJax?.startup?.promise")
        page.evaluate("MathJax.startup.promise")


@pytest.mark.parametrize("name", PAGES)
def test_page(page, name):
    visit(page, name)
    assert page.refused == []
    assert page.errors == []
    assert built(name).stat().st_size < 3e6

    assert page.locator("article .math:not(:has(mjx-container))").count() == 0
    assert page.locator("mjx-merror, mjx-mtext[style*='red']").count() == 0
    assert looks.raw(page) == []
    assert page.locator("article img:not([alt]), article img[alt=''], article img[alt*='_images']").count() == 0
    assert page.locator(".admonition.solution:not(.toggle-hidden)").count() == 0

    source = ROOT / f"{name}.ipynb"
    sliders = page.query_selector_all(".shelltools-slider")
    assert len(sliders) == (every_slider.count(read(source)) if source.exists() else 0)
    for figure in sliders:
        move_every_control(figure)

    assert looks.clipped(page, 1280) == []
    assert looks.faint(page, "light") == []
    assert looks.faint(page, "dark") == []
    assert looks.clipped(page, 390) == []


def move_every_control(figure):
    assert figure.evaluate("figure => figure.outerHTML.length") < 1e6
    controls = figure.query_selector_all("input[type=range]")
    assert controls
    for control in controls:
        assert control.get_attribute("aria-label")
        start, seen = control.input_value(), set()
        for key in ("Home", "ArrowRight", "End"):
            control.press(key)
            curves, readout, scenes = figure.evaluate(SHOWN)
            seen.add((curves, readout))
            assert scenes == 1
        assert len(seen) > 1
        control.fill(start)


def test_every_link_to_a_figure_or_an_equation_lands_on_it():
    html = {built(name).resolve(): built(name).read_text(encoding="utf-8") for name in PAGES}
    links = [(path, *link) for path, text in html.items() for link in re.findall(CITATION, text)]
    assert len(links) > 200
    for path, address, anchor in links:
        assert f'id="{anchor}"' in html[(path.parent / address).resolve() if address else path], (path.name, anchor)


@pytest.mark.parametrize("path", chapters(), ids=lambda path: path.stem)
def test_the_download_is_the_class_edition_with_the_sites_numbers(path):
    name = path.relative_to(ROOT).with_suffix("").as_posix()
    html = built(name).read_text(encoding="utf-8")
    assert f"_sources/{name}.ipynb" in html
    download = nbformat.read(ROOT / "_build" / "html" / "_sources" / f"{name}.ipynb", as_version=4)
    text = "\n".join(cell.source for cell in download.cells if cell.cell_type == "markdown")
    assert not re.findall(r"\{eval\}|:::|\]\((?!https?:)\S*(?:#|\.ipynb|\.md)", text)
    on_the_site = re.findall(r'caption-number">(Exercise [\d.]*\d)', html)
    assert on_the_site == re.findall(r"^### (Exercise [\d.]+)", text, re.MULTILINE) != []


def test_a_student_checks_answers_on_the_page_without_seeing_them(page):
    path = chapters()[2]
    visit(page, path.relative_to(ROOT).with_suffix("").as_posix())
    found = [one for one in exercises(read(path), path) if one.check]
    answers = [answer for one in found for answer in one.check.outputs[0].metadata["answers"]]
    forms = page.locator(".shelltools-answers form").all()
    assert len(forms) == len(answers) > 0
    for form, answer in zip(forms, answers):
        assert not form.locator(".hint").is_visible()
        for factor, verdict in [(1 + 0.9 * answer["tolerance"], "✓"), (1 + 1.2 * answer["tolerance"], "✗")]:
            form.locator("input").fill(str(factor * answer["value"]))
            form.locator("input").press("Enter")
            assert form.get_by_role("status").inner_text().startswith(verdict)
        assert form.locator(".hint").is_visible()
    assert page.locator(".admonition.solution:not(.toggle-hidden)").count() == 0
    assert page.refused == []


def test_the_chapter_menu_opens_on_a_phone(page):
    page.set_viewport_size({"width": 375, "height": 700})
    visit(page, PAGES[0])
    page.locator(".primary-toggle:visible").first.click()
    page.locator(".bd-links a", has_text="Signs and symbols").first.click()
    page.wait_for_url("**/signs.html")
    assert page.locator("article h1").inner_text().startswith("Signs and symbols")
