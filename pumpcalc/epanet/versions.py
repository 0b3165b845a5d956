"""Where EPANET 2.2 and 2.3 read one model differently. A file does not say which of them it was made for."""

from collections.abc import Iterator

from pumpcalc.epanet.options import Options, is_unlike_water
from pumpcalc.epanet.snapshot import Snapshot

_UNIT_NAMES = {"PSI": "psi", "KPA": "kPa", "METERS": "metres of the liquid"}


def version_notes(snapshot: Snapshot, source: str) -> Iterator[str]:
    options = snapshot.options
    if (older := _other_unit_in_2_2(options)) and _gives_pressures(snapshot):
        yield (
            f"{source} has its pressures read in {_UNIT_NAMES[options.pressures]}, as EPANET 2.3 reads them. "
            f"Version 2.2 reads {older}."
        )
    if not options.is_us and any(link.power is not None for link in snapshot.links.values()):
        yield f"{source} has a pump's power read in kW, as in EPANET 2.2. Version 2.3.5 takes 1.341 times as much."


def _gives_pressures(snapshot: Snapshot) -> bool:
    return bool(
        snapshot.pressure_controls
        or snapshot.has_emitters
        or any(link.kind in ("PRV", "PSV", "PBV") and link.setting for link in snapshot.links.values())
    )


def _other_unit_in_2_2(options: Options) -> str | None:
    """That version takes psi with any US flow unit, and never with a metric one. It knows neither bar nor feet."""
    if options.is_us:
        return "psi" if options.pressures in ("KPA", "METERS") else None
    if options.pressures == "PSI" or (options.pressures == "METERS" and is_unlike_water(options.specific_gravity)):
        return "metres of water"
    return None
