"""Everything that is shown: plots of solutions, and the figures, sliders and equations of the chapters."""

from ._calotte import contours, rays, surface
from ._chart import Dots, Panel, chart
from ._cutaway import cutaway
from ._display import canvas, equations, figure, table
from ._plot import outline, plot
from ._sketch import Sketch
from ._slider import Control, slider
from ._workbench import workbench

__all__ = [
    "Control",
    "Dots",
    "Panel",
    "Sketch",
    "canvas",
    "chart",
    "contours",
    "cutaway",
    "equations",
    "figure",
    "outline",
    "plot",
    "rays",
    "slider",
    "surface",
    "table",
    "workbench",
]
