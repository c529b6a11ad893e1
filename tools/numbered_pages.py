"""A Sphinx extension that gives each numbered figure and equation an anchor, and links every citation to it."""

import re
from html import escape
from pathlib import Path
from typing import Any

from bs4 import BeautifulSoup
from notebooks import prefix
from numbering import CITED

_TAG = re.compile(r"\\tag\{([\w.]+)\}")
_LISTING = re.compile(r"<pre>.*?</pre>", re.DOTALL)
_NOT_PROSE = {"a", "b", "code", "pre", "script", "style", "svg", "td", "label", "output", "form", "h1", "h2", "h3"}


def anchor(kind: str, number: str) -> str:
    return f"{kind}-{number.replace('.', '-').lower()}"


def _number_equations(soup: Any) -> None:
    """The number leaves the formula, so that on a phone it can stand below it."""
    for block in soup.select("div.math"):
        if found := _TAG.search(block.get_text()):
            block.string = _TAG.sub("", block.get_text())
            frame = block.wrap(soup.new_tag("div", id=anchor("equation", found[1]), attrs={"class": "numbered"}))
            frame.append(soup.new_tag("span", string=f"({found[1]})"))


def _number_figures(soup: Any) -> None:
    for label in soup.select("figure > figcaption > b:first-child"):
        if found := CITED["figure"].search(label.get_text()):
            label.find_parent("figure")["id"] = anchor("figure", found[0])


def _link_citations(soup: Any, addresses: dict[str, str]) -> None:
    def link(kind: str, number: str) -> str:
        address = addresses.get(number.split(".")[0])
        return number if address is None else f'<a href="{address}#{anchor(kind, number)}">{number}</a>'

    for text in soup.find_all(string=re.compile(r"\(\w+\.\d+\)|Figure \w+\.\d")):
        classes = {name for one in text.parents for name in one.get("class") or ()}
        computed = text.find_parent(class_=["pasted-text", "output"]) and not text.find_parent("figcaption")
        if not (computed or {"math", "numbered"} & classes or _NOT_PROSE & {one.name for one in text.parents}):
            html = CITED["equation"].sub(lambda found: link("equation", found[0]), escape(text, quote=False))
            html = CITED["figure"].sub(lambda found: link("figure", found[0]), html)
            text.replace_with(BeautifulSoup(html, "html.parser"))


def number_page(app: Any, pagename: str, templatename: str, context: dict[str, Any], doctree: Any) -> None:
    if "body" not in context:
        return
    pages = {number: name for name in app.env.found_docs if (number := prefix(Path(name)))}
    listings = iter(_LISTING.findall(context["body"]))  # set aside, for their colors are most of a page's tags
    soup = BeautifulSoup(_LISTING.sub("<pre></pre>", context["body"]), "html.parser")
    _number_equations(soup)
    _number_figures(soup)
    _link_citations(soup, {number: app.builder.get_relative_uri(pagename, name) for number, name in pages.items()})
    context["body"] = _LISTING.sub(lambda _: next(listings), str(soup))


def setup(app: Any) -> dict[str, bool]:
    app.connect("html-page-context", number_page)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
