"""A Sphinx extension that keeps out of the reference what a reader cannot use."""

from typing import Any


def skip_bare_field(app: Any, what: str, name: str, member: Any, skip: bool, options: Any) -> bool | None:
    """A named tuple's fields are in its signature already, and Python's own text for them says nothing."""
    return True if str(member.__doc__).startswith("Alias for field number") else None


def hide_constructor(
    app: Any, what: str, name: str, member: Any, options: Any, signature: Any, returns: Any
) -> tuple[str, None] | None:
    """Only the solvers make a solution."""
    return ("", None) if what == "class" and name.endswith(".Solution") else None


def setup(app: Any) -> dict[str, bool]:
    app.setup_extension("sphinx.ext.autodoc")
    app.connect("autodoc-skip-member", skip_bare_field)
    app.connect("autodoc-process-signature", hide_constructor)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
