"""`pumpcalc plot`."""

from typing import Any

import click

from pumpcalc.cli import options
from pumpcalc.cli.status import WARNED, say_warning
from pumpcalc.errors import input_error
from pumpcalc.warning_codes import Code


@click.command(short_help="Draw the profile, the curves, the losses or a schematic.")
@click.option(
    "--kind",
    type=click.Choice(["profile", "curves", "losses", "network", "rheogram"], case_sensitive=False),
    default="profile",
)
@click.option("--route", metavar="A,B", help="A network's profile runs through these stations.")
@options.document(".png, .svg or .pdf")
def plot(kind: str, route: str | None, **asked: Any) -> int:
    """Draws the grade lines (profile), the system and pump curves, where the head goes, or a schematic (network).

    The rheogram is for a liquid whose viscosity depends on shear.

    \b
    Example:
      pumpcalc plot line.yaml --kind curves -o curves.png
    """
    from pumpcalc.cli.documents.drawing import picture, scenes_of
    from pumpcalc.cli.documents.request import Request
    from pumpcalc.output.plots.canvas import FORMATS, LACKS_GLYPHS

    request = Request(**asked)
    ending = request.ending(*FORMATS)
    if route and kind != "profile":
        raise input_error("--route", "is for --kind profile only; remove it")
    answers, scene = request.solved(request.systems())
    drawn = picture(scene, kind, ending, scenes_of(answers), route)
    code = request.write(drawn.content, answers, scene)
    if kind != "curves":
        request.say_which(answers, scene)
    if drawn.lacks_glyphs:
        say_warning(Code.FONT, LACKS_GLYPHS)
    return WARNED if drawn.lacks_glyphs and request.strict else code
