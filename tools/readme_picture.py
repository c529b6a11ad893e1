"""Draw the picture at the top of the README."""

import io
from pathlib import Path

from PIL import Image

import shelltools as st
from shelltools.literature import zingoni_pavlovic

solutions = [st.solve(zingoni_pavlovic.dome("clamped"), method) for method in ("exact", "geckeler", "membrane")]
units = ("mm", "N")
halves = []
for figure in (st.cutaway(solutions[0], "sigma_s_outer", units=units), st.plot(*solutions, fields="M_s", units=units)):
    figure.set_size_inches(5.2, 2.7)
    figure.savefig(buffer := io.BytesIO(), dpi=120)
    halves.append(Image.open(buffer))
picture = Image.new("RGB", (2 * halves[0].width, halves[0].height))
for position, half in enumerate(halves):
    picture.paste(half, (position * half.width, 0))
picture.save(Path(__file__).parent.parent / "book" / "figures" / "dome.png", optimize=True)
