"""Changes to the pump in question, which `select` and `energy` share."""

from dataclasses import replace

from pumpcalc.errors import input_error
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import NAN, ONE
from pumpcalc.reading.keys.entries import member_path
from pumpcalc.reading.requests.overrides import values_at


def is_switched_off(system: System) -> bool:
    """Whether the pump in question does not run in this case."""
    pumps = system.pumps if system.sized_pump is None else [system.pumps[system.sized_pump]]
    return bool(pumps) and all(pump.is_off for pump in pumps)


def require_centrifugal(system: System, index: int, command: str) -> None:
    if not system.pumps[index].is_centrifugal:
        mend = f"{command} is for centrifugal pumps, since only they follow the affinity laws; see pumpcalc head"
        raise input_error(system.origin.source, mend, key=f"{pump_path(system, index)}.type")


def without_pump(system: System, index: int) -> System:
    """The system with this pump still to be chosen. It has an efficiency only so that no warning asks for one."""
    pumps = list(system.pumps)
    pumps[index] = replace(
        pumps[index], curve=None, head=None, power=None, efficiency=ONE, npsh_required=NAN, switch=None
    )
    return replace(system, pumps=tuple(pumps), sized_pump=index)


def pump_path(system: System, index: int) -> str:
    """As `--set` takes it."""
    is_listed = any(values_at(system.origin.document.root, ("pumps",)))
    return member_path("pumps", system.pumps[index].name) if is_listed else "pump"
