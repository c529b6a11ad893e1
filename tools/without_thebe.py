"""A Sphinx extension that drops Thebe's scripts. The book does not use them, and they raise an error on load."""

from typing import Any


def drop_scripts(app: Any, pagename: str, templatename: str, context: dict[str, Any], doctree: Any) -> None:
    scripts = context.get("script_files", [])
    scripts[:] = [one for one in scripts if "thebe" not in f"{one.filename} {one.attributes}".lower()]


def setup(app: Any) -> dict[str, bool]:
    app.connect("html-page-context", drop_scripts, priority=900)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
