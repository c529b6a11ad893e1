"""Join the built pages into the one page that is printed, with contents, and with places for page numbers."""

import re
from typing import Any
from urllib.parse import unquote, urljoin, urlparse

import yaml
from bs4 import BeautifulSoup
from notebooks import ROOT

HTML = ROOT / "_build" / "html"
_INDEX = "book/terms"
# These are most of a page, so they are cut before it is parsed.
_SCRIPTS_AND_FOLDED_CODE = re.compile(
    r'<script.*?</script>|(?<=</summary>)\s*<div class="cell_input.*?</pre>(\s*</div>){3}', re.DOTALL
)
# A reader finds a chapter, a figure, an equation or an exercise by its number, and a work by its author and year.
_NAMES_ITS_PLACE = re.compile(r"chapters? \d|\w\.\d|^\d+(\.|$)|\(\d{4}\)", re.IGNORECASE)
_NAMES_ITS_ADDRESS = re.compile(r"doi:|arXiv:")
# MathJax hides a copy of each formula for screen readers. It is slow to lay out, and is not printed.
_NO_HIDDEN_MATHML = "<script>MathJax.options.menuOptions = {settings: {assistiveMml: false}}</script>"


def anchor(page: str, fragment: str = "") -> str:
    return re.sub(r"[^\w.-]", "-", f"{page}--{fragment}")


def _parsed(html: str) -> Any:
    return BeautifulSoup(html, "html.parser")


def _built(page: str, tag: str) -> str:
    html = (HTML / f"{page}.html").read_text(encoding="utf-8")
    return html[html.index(f"<{tag}") : html.rindex(f"</{tag}>")]


def _drop_what_paper_cannot_show(content: Any) -> None:
    for unwanted in content.select(".headerlink, .shelltools-answers, .scene[hidden]"):
        unwanted.decompose()
    for cell in content.find_all(class_="cell"):
        if not cell.select_one(".cell_input, .output > *, .output.math"):
            cell.decompose()


def _make_addresses_unique(content: Any, page: str, pages: list[str]) -> None:
    base = (HTML / f"{page}.html").as_uri()
    for element in content.find_all(id=True):
        element["id"] = anchor(page, element["id"])
    content["id"] = anchor(page)
    for image in content.find_all("img"):
        if not image["src"].startswith("data:"):
            image["src"] = urljoin(base, image["src"])
    for link in content.find_all("a", href=True):
        target = urlparse(urljoin(base, link["href"]))
        if target.scheme == "file":
            name = next((one for one in pages if unquote(target.path).endswith(f"/{one}.html")), page)
            link["href"] = "#" + anchor(name, target.fragment)


def _page_number(target: str) -> str:
    return f'<span class="page-number" data-target="{target}"></span>'


def _say_where_links_lead(content: Any) -> None:
    for link in content.find_all("a", href=True):
        address, words = link["href"], link.get_text()
        if address.startswith("http") and not _NAMES_ITS_ADDRESS.match(words):
            link.insert_after(_parsed(f' <span class="destination address">({address})</span>'))
        # In an entry of the Reference, every type is a link.
        elif address.startswith("#") and not _NAMES_ITS_PLACE.search(words) and not link.find_parent("dl"):
            link.insert_after(_parsed(f' <span class="destination">(p.&nbsp;{_page_number(address[1:])})</span>'))


def _tie_punctuation_to_formulas(content: Any) -> None:
    """Otherwise a line may start with the period that follows a formula."""
    for formula in content.find_all("span", class_="math"):
        after = formula.next_sibling
        if isinstance(after, str) and after.startswith(tuple(".,;:?)")):
            formula.append(after[0])
            formula["style"] = "white-space:nowrap"
            formula.next_sibling.replace_with(after[1:])


def _article(page: str, pages: list[str]) -> Any:
    """A page's content, with ids and links that work among all the others."""
    content = _parsed(_SCRIPTS_AND_FOLDED_CODE.sub("", _built(page, "article"))).article
    content["class"].append("printed-page")
    _drop_what_paper_cannot_show(content)
    _make_addresses_unique(content, page, pages)
    _say_where_links_lead(content)
    _tie_punctuation_to_formulas(content)
    # A slider's tables follow its caption, so that the figure is short enough to keep whole.
    for tables in content.find_all(class_="slider-tables"):
        tables.find_parent("figure").insert_after(tables)
    return content


def _index_by_page(index: Any) -> None:
    """On the site the index gives chapters. On paper it gives pages."""
    index.p.string = "Each number is the page on which a section about the term begins."
    index.ul["class"] = "printed-index"
    for link in index.select("li a"):
        link.clear()
        link.append(_parsed(_page_number(link["href"][1:])))


def _listed(entry: dict[str, Any]) -> list[str]:
    """A page of the table of contents, and those under it."""
    return [entry["file"], *(page for section in entry.get("sections", ()) for page in _listed(section))]


def _title_page(parts: list[dict[str, Any]], articles: dict[str, Any]) -> str:
    def line(page: str) -> str:
        return f'<a href="#{anchor(page)}">{articles[page].h1.get_text()}{_page_number(anchor(page))}</a>'

    contents = "".join(
        f"<p><b>{part['caption']}</b>{''.join(line(one['file']) for one in part['chapters'])}</p>" for part in parts
    )
    return (
        '<article class="bd-article printed-contents"><p style="font-size:40px;margin:0 0 .4em">Thin Shells</p>'
        "<p>Each slider is printed as it opens, under its settings: to move it, use the website or the notebook. "
        f"The code that draws and checks is left to the notebooks.</p>{contents}</article>"
    )


def _head() -> Any:
    """Any page can lend its styles. Of its scripts, paper needs only those that set and fit the formulas."""
    head = _parsed(_built("book/signs", "head")).head
    head.title.string = "Thin Shells"
    for script in head.find_all("script"):
        if not re.search(r"mathjax|fit\.js", str(script), re.IGNORECASE):
            script.decompose()
    head.find("script", src=re.compile("mathjax")).insert_before(_parsed(_NO_HIDDEN_MATHML))
    return head


def whole_book() -> str:
    toc = yaml.safe_load((ROOT / "_toc.yml").read_text(encoding="utf-8"))
    pages = [toc["root"], *(page for part in toc["parts"] for one in part["chapters"] for page in _listed(one))]
    articles = {page: _article(page, pages) for page in pages}
    _index_by_page(articles[_INDEX])
    body = _title_page(toc["parts"], articles) + "".join(map(str, articles.values()))
    # Hidden until it is all read, or the browser would lay it out again and again as it grows.
    body = f'<div class="bd-content" hidden>{body}</div><script>document.body.firstChild.hidden = false</script>'
    return f'<!DOCTYPE html><html lang="en" data-theme="light">{_head()}<body>{body}</body>'
