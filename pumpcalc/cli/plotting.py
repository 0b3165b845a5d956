"""The plot that a study writes beside its answer, with `-o`."""

from collections.abc import Callable
from typing import Any, TypeAlias

from pumpcalc.cli.status import say
from pumpcalc.model.system import Inputs
from pumpcalc.output.files import ending_of, write_file
from pumpcalc.output.plots.canvas import FORMATS, LACKS_GLYPHS, render

Draw: TypeAlias = Callable[[Any], None]  # on a figure


def plotter(output: str | None) -> Callable[[Draw, Inputs], None]:
    """Checks the output's name at once, so that no study runs in vain. With no output, it draws nothing."""
    ending = output and ending_of(output, *FORMATS)

    def plot(draw: Draw, inputs: Inputs) -> None:
        if output and ending:
            picture = render(draw, ending)
            write_file(output, picture.content, inputs)
            if picture.lacks_glyphs:
                say(f"note: {LACKS_GLYPHS}")

    return plot
