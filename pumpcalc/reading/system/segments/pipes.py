"""A segment's `pipe`, which names a size in the catalogue."""

from pumpcalc.catalog.materials import LINED_STEEL, RUBBER_LINED, find_material
from pumpcalc.catalog.pipes.callouts import find_pipe, made_of
from pumpcalc.catalog.pipes.metals import LINED_IRON
from pumpcalc.model.system import PipeSize
from pumpcalc.reading.keys.record import Record
from pumpcalc.warning_codes import Code

_LININGS = {
    RUBBER_LINED: "Add that to the pipe's name, as in: with 6 mm rubber lining.",
    **dict.fromkeys((LINED_IRON, LINED_STEEL), "Give the bore inside the lining as its diameter."),
}
_ROUGHEST_SMOOTH_PIPE = 1e-5  # m; the catalogue's plastics and copper are all below this


def read_pipe(record: Record) -> PipeSize | None:
    """None after a fault."""
    if pipe := record.named("pipe", lambda name: find_pipe(name, record.typed_name("material"))):
        record.understood("pipe", "bore", pipe.bore)
        template = "{key} " + pipe.doubt
        record.reader.findings.warn(Code.PIPE_MATERIAL, bool(pipe.doubt), template, key=record.key_path("pipe"))
    return pipe


def in_material(record: Record, name: str, pipe: PipeSize, material: str) -> PipeSize:
    """The pipe of the segment `name`, as it is made in the material that the segment gives."""
    pipe = made_of(pipe, record.text("material"))
    _warn_of_material(record, name, pipe, material)
    return pipe


def _warn_of_material(record: Record, name: str, pipe: PipeSize, material: str) -> None:
    findings, values = record.reader.findings, {"name": name, "pipe": pipe.name, "material": material}
    if pipe.series.startswith(("PVC", "CPVC", "PE", "copper")):
        template = "Segment {name} is {pipe}, but has the friction of {material}. Check its material."
        findings.warn(Code.PIPE_MATERIAL, find_material(material).roughness > _ROUGHEST_SMOOTH_PIPE, template, **values)
    if material in _LININGS and pipe.material != material:
        template = "Segment {name} has the bore of {pipe}, with nothing taken off for its lining. " + _LININGS[material]
        findings.warn(Code.PIPE_MATERIAL, True, template, **values)
