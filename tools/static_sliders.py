"""A Sphinx extension that tells the notebooks they are being built into pages with no kernel behind them."""

import os
from typing import Any


def setup(app: Any) -> dict[str, bool]:
    os.environ["SHELLTOOLS_STATIC_SLIDERS"] = "1"
    return {"parallel_read_safe": True, "parallel_write_safe": True}
