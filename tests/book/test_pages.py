"""The built pages, as a reader with no network sees them."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGES = re.findall(r"(?:root|file): (\S+)", (ROOT / "_toc.yml").read_text(encoding="utf-8"))
CURVES = "figure => [...figure.querySelectorAll('path.curve')].map(path => path.getAttribute('d')).join()"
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
    prose = page.evaluate(
        """() => { const copy = document.querySelector('article').cloneNode(true);
        copy.querySelectorAll('pre, code, script, style, mjx-container').forEach(node => node.remove());
        return copy.textContent }"""
    )
    assert not re.findall(r"\$|\{eval\}|\{eq\}|:::|\\[a-z]{3,}|\bnan\b", prose)
    assert page.locator("article img:not([alt]), article img[alt=''], article img[alt*='_images']").count() == 0
    assert page.locator(".admonition.solution:not(.toggle-hidden)").count() == 0

    for figure in page.locator(".shelltools-slider").all():
        assert figure.evaluate("figure => figure.outerHTML.length") < 1e6
        for control in figure.locator("input[type=range]").all():
            assert control.get_attribute("aria-label")
            start, seen, boxes = control.input_value(), set(), set()
            for key in ("Home", "ArrowRight", "End"):
                control.press(key)
                seen.add(figure.evaluate(CURVES))
                boxes.add(str(figure.locator("img").first.bounding_box()["width"]))
            assert len(seen) > 1
            assert len(boxes) == 1
            control.fill(start)

    page.set_viewport_size({"width": 375, "height": 700})
    page.wait_for_function("document.documentElement.scrollWidth <= 375")


def test_the_chapter_menu_opens_on_a_phone(page):
    page.set_viewport_size({"width": 375, "height": 700})
    visit(page, PAGES[0])
    page.locator(".primary-toggle:visible").first.click()
    page.locator(".bd-links a", has_text="Signs and symbols").first.click()
    page.wait_for_url("**/signs.html")
    assert page.locator("article h1").inner_text().startswith("Signs and symbols")
