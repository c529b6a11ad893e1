"""Print the built book as one PDF with Chromium. Solutions are unfolded, and each slider is a still."""

import io
import sys
from pathlib import Path

from browser import ADVICE, find_browser
from notebooks import ROOT
from pdf_content import HTML, whole_book
from playwright.sync_api import Error, Page, sync_playwright
from pypdf import PdfReader

PDF = ROOT / "_build" / "thin-shells.pdf"
LAYOUT = Path(__file__).with_name("pdf_layout.js")
FOOTER = '<div style="font-size:9px;width:100%;text-align:center"><span class="pageNumber"></span></div>'
UNFOLD = """() => {
    document.querySelectorAll('.toggle-hidden').forEach(one => one.classList.remove('toggle-hidden'));
    document.querySelectorAll('.tag_hide-cell details').forEach(one => one.open = true);
    fitPage();
}"""
NUMBER = """pages => document.querySelectorAll('.page-number').forEach(
    number => number.textContent = pages[number.dataset.target] ?? 'undefined'
)"""
MARGIN_MM, SCALE = 18, 0.8
COLUMN_PX, SHEET_PX = (round((side_mm - 2 * MARGIN_MM) / 25.4 * 96 / SCALE) for side_mm in (210, 297))  # of A4


def lay_out(page: Page, source: Path) -> None:
    page.set_viewport_size({"width": COLUMN_PX, "height": SHEET_PX})
    page.emulate_media(media="print")
    page.set_default_timeout(600_000)
    page.goto(source.as_uri())
    page.wait_for_function("window.MathJax?.startup?.promise")
    page.evaluate("MathJax.startup.promise.then(() => document.fonts.ready).then(() => 0)")
    page.evaluate(UNFOLD)
    page.evaluate(LAYOUT.read_text(encoding="utf-8"), SHEET_PX)


def printed(page: Page, final: bool) -> bytes:
    margin = f"{MARGIN_MM}mm"
    return page.pdf(
        format="A4",
        scale=SCALE,
        margin={"top": margin, "bottom": margin, "left": margin, "right": margin},
        display_header_footer=final,
        header_template="<i></i>",
        footer_template=FOOTER,
        print_background=final,
        outline=final,
        tagged=final,
    )


def page_numbers(page: Page) -> dict[str, int]:
    """The page on which each link's target is printed."""
    # What is invisible keeps its place, and is quicker to print.
    blank = page.add_style_tag(content="body {visibility: hidden} a {visibility: visible}")
    reader = PdfReader(io.BytesIO(printed(page, final=False)))
    blank.evaluate("style => style.remove()")
    indices = {name: reader.get_destination_page_number(place) for name, place in reader.named_destinations.items()}
    return {name.lstrip("/"): index + 1 for name, index in indices.items() if index is not None}


def main() -> None:
    browser_path = find_browser() or sys.exit(f"The PDF {ADVICE}")
    if "--check" in sys.argv:
        return
    source = HTML / "book" / "_print.html"
    source.write_text(whole_book(), encoding="utf-8")
    try:
        with sync_playwright() as playwright:
            page = playwright.chromium.launch(executable_path=browser_path).new_page(color_scheme="light")
            lay_out(page, source)
            page.evaluate(NUMBER, page_numbers(page))
            PDF.write_bytes(printed(page, final=True))
    except Error as error:
        sys.exit(f"{browser_path} could not print the book: {error.message}")
    finally:
        source.unlink()
    print(f"Open {PDF}")


if __name__ == "__main__":
    main()
