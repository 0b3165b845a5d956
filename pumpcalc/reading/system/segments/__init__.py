"""The `segments` key. A pipe's name, its fittings and its profile have modules that load only if it has them."""

from functools import partial

import numpy as np

from pumpcalc.catalog.materials import RUBBER_LINED, find_material
from pumpcalc.findings import holds_anywhere
from pumpcalc.model.fittings import EquivalentLength, Fitting, GivenK, LengthInBores
from pumpcalc.model.ground import Ground
from pumpcalc.model.system import FittingMethod, PipeSize, Segment
from pumpcalc.physics.arrays import NAN, ZERO, Real
from pumpcalc.reading import limits
from pumpcalc.reading.keys.entries import name_in
from pumpcalc.reading.keys.record import Record
from pumpcalc.reading.keys.rows import Rows
from pumpcalc.reading.keys.sections import SEGMENT
from pumpcalc.reading.keys.values import Site, read_flow
from pumpcalc.reading.syntax.nodes import ListNode
from pumpcalc.reading.system.segments.strength import read_strength
from pumpcalc.units import kinds
from pumpcalc.units.quantities import unit_for
from pumpcalc.warning_codes import Code

ONLY_FOR_WATER = "Hazen-Williams is for water, and this liquid's viscosity depends on shear"
_WALLS = SEGMENT.rivals(SEGMENT.keys["roughness"])
_ANY_C = SEGMENT.keys["hazen_williams"]._replace(low=1e-6, high=1e9)
_STAND_IN_BORE = np.float64(0.1)


def segment_rows(top: Record) -> Rows:
    node = top.values.get("segments")
    items = node.items if isinstance(node, ListNode) else []
    if not items:
        top.refuse("segments", "write a list of one segment or more, each starting with a dash")
    if len(items) > limits.SEGMENTS:
        top.refuse("segments", f"it has more than the limit of {limits.SEGMENTS} segments; join some")
        top.reader.raise_faults()
    names, taken = list(map(name_in, items)), set()
    rows = Rows(top, "segments", items, [name or str(number) for number, name in enumerate(names, 1)])
    for index, name in enumerate(names):
        if name and name in taken:
            rows[index].refuse("name", "another segment has this name; give each its own")
        taken.add(name)
    lists = (rows[index].values["fittings"] for index in rows.having("fittings"))
    if sum(len(each.items) for each in lists if isinstance(each, ListNode)) > limits.FITTINGS:
        top.refuse("segments", f"they list more than the limit of {limits.FITTINGS} fittings; give like ones a count")
        top.reader.raise_faults()
    return rows


def read_segments(rows: Rows, site: Site, method: FittingMethod, in_network: bool) -> tuple[list[Segment], list[bool]]:
    """The segments in the file's order; and, of each length that has a unit, whether that is a US one."""
    numbers = range(1, len(rows) + 1)
    names = [name or str(number) for number, name in zip(numbers, rows.texts("name"), strict=True)]
    found = rows.read(
        partial(_read_segment, site=site, method=method, alone=len(rows) == 1, in_network=in_network), names, numbers
    )
    return [segment for segment, _ in found], [is_customary for _, is_customary in found if is_customary is not None]


def _read_segment(
    record: Record, name: str, number: int, site: Site, method: FittingMethod, alone: bool, in_network: bool
) -> tuple[Segment, bool | None]:
    """The segment, and whether its length is in US units (None if it has no unit)."""
    (length, unit), ground = record.measure("length"), _ground(record, site)
    if ground:
        is_short = length < 0.99 * ground.span
        record.reject(
            "length", is_short, "its profile spans {span:length}; mend one, or leave the length out", span=ground.span
        )
        length, unit = (length, unit) if "length" in record else (ground.span, unit_for(ground.unit, kinds.LENGTH))
    elif "length" not in record and "profile" not in record:
        record.missing("length", "add length: 12 m")
    if "profile" not in record:
        record.refuse("cover", "only a profile of the ground takes a cover; remove it, and give the pipe's own levels")
    is_unsized = record.reader.is_sizing and "diameter" not in record and "pipe" not in record
    pipe, diameter = (None, _STAND_IN_BORE) if is_unsized else _bore(record)
    material, roughness = _wall(record, pipe, length, site.needs_c)
    if site.needs_c and "hazen_williams" not in record and holds_anywhere(length > 0):
        _ask_for_c(record, material)
    if site.fluid.flow_curve:
        record.refuse("hazen_williams", f"{ONLY_FOR_WATER}; remove it, and let a roughness or a material stand")
    if pipe and material:
        from pumpcalc.reading.system.segments.pipes import in_material

        pipe = in_material(record, name, pipe, material)
    if roughness is not None:
        template = "a roughness of {roughness:bore} would close a bore of {diameter:bore}; check both units"
        key = "material" if material else "roughness"
        record.reject(key, roughness >= diameter / 2, template, roughness=roughness, diameter=diameter)
    factor = 4 * record.number("fanning_factor") if "fanning_factor" in record else record.optional("friction_factor")
    hazen_williams, fittings = _hazen_williams(record, in_network), []
    if "fittings" in record:
        from pumpcalc.reading.system.segments.fittings import Host, read_fittings

        fittings = read_fittings(record, Host(length, diameter, pipe, alone), site, method)
    if "k" in record:
        fittings.append(Fitting("lumped K", GivenK(record.number("k"))))
    segment = Segment(
        name,
        number,
        number - 1,  # its stations are known once the route is
        number,
        length,
        diameter,
        pipe,
        material,
        roughness,
        factor,
        hazen_williams,
        tuple(fittings),
        read_flow(record, "flow", site.fluid.density),
        "status" in record and record.choice("status") == "closed",
        read_flow(record, "max_flow", site.fluid.density),
        ground=ground,
        copies=record.whole("count"),
        strength=read_strength(record, pipe, material, site.atmosphere),
        is_unsized=is_unsized,
    )
    is_wall_assumed = roughness is ZERO
    if is_wall_assumed and any(isinstance(each.rule, EquivalentLength | LengthInBores) for each in segment.fittings):
        record.missing("roughness", "an equivalent length needs one; add it, a material, or a C")
    return segment, unit.customary if unit.dimension == "length" else None


def _hazen_williams(record: Record, in_network: bool) -> Real | None:
    """A calibrated model of a town may use any C, to stand for a throttled valve or a pipe with no loss."""
    if "hazen_williams" not in record or not in_network:
        return record.optional("hazen_williams")
    value = record.measure("hazen_williams", _ANY_C).value
    template = "{key} is {value:number}, and real pipes have from 20 to 200."
    record.reader.findings.warn(
        Code.OUTSIDE_RANGE, (value < 20) | (value > 200), template, key=record.key_path("hazen_williams"), value=value
    )
    return value


def _ask_for_c(record: Record, material: str) -> None:
    usual = find_material(material).usual_c if material else None
    mend = f"add c: {usual}, which is usual for {material}" if usual else "add it, as in c: 120"
    if others := [key for key in _WALLS if key in record and key != "material"]:
        mend += f", and remove {others[0]}"
    record.reader.fault(
        record.node, record.key_path("hazen_williams"), f"is missing; that friction law needs it; {mend}"
    )


def _ground(record: Record, site: Site) -> Ground | None:
    if "profile" not in record:
        return None
    from pumpcalc.reading.system.profiles.points import read_profile

    return read_profile(record, site.folder)


def _bore(record: Record) -> tuple[PipeSize | None, Real]:
    if "diameter" in record:
        return None, record.number("diameter")
    if "pipe" not in record:
        record.missing("diameter", "add the bore (diameter: 100 mm) or a size (pipe: DN100 sch 40)")
        return None, NAN
    from pumpcalc.reading.system.segments.pipes import read_pipe

    pipe = read_pipe(record)
    return pipe, np.float64(pipe.bore) if pipe else NAN


def _wall(record: Record, pipe: PipeSize | None, length: Real, needs_c: bool) -> tuple[str, Real | None]:
    if not any(key in record for key in _WALLS):
        if pipe and pipe.material:
            record.reader.assume(record.key_path("material"), pipe.material)
            return pipe.material, np.float64(find_material(pipe.material).roughness)
        if not holds_anywhere(length != 0):
            return "", ZERO  # only an equivalent length would feel it, and that is refused below
        if needs_c or ("pipe" in record and not pipe):
            return "", NAN  # it is asked for its C; or, once mended, the pipe may imply its material
        record.missing("roughness", f"add one of {', '.join(_WALLS)}, as in material: commercial steel")
    if material := record.named("material", find_material):
        if pipe and pipe.material == RUBBER_LINED and material.name == "commercial steel":
            material = find_material(RUBBER_LINED)  # the liquid meets only the lining
        if "hazen_williams" in record:
            record.understood("material", None, material.name)
            return material.name, None
        record.understood("material", "roughness", material.roughness)
        return material.name, np.float64(material.roughness)
    return "", record.optional("roughness")
