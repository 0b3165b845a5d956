"""Which of a system's pumps a question is about."""

from pumpcalc.errors import input_error
from pumpcalc.model.system import System


def pump_to_size(system: System) -> int:
    if system.sized_pump is not None and not system.pumps[system.sized_pump].is_off:
        return system.sized_pump
    running = [index for index, pump in enumerate(system.pumps) if not pump.is_off]
    if system.sized_pump is None and len(running) == 1:
        return running[0]
    unknown = [pump.name for pump in system.pumps if not pump.gives_head and not pump.is_off]
    if not system.pumps:
        message = "is missing; add pump: {at: STATION} to size one, or run pumpcalc flow, with no top-level flow"
    elif system.sized_pump is not None or not running:
        message = "the pump to size is off; switch it on, or name another with --pump"
    elif unknown:
        message = f"{' and '.join(unknown)} have no head or curve; name one with --pump, and give the others theirs"
    else:
        message = f"each has its own head or curve; name the one to size, as in --pump {system.pumps[running[0]].name}"
    key = "pumps" if system.pumps else "pump"
    raise input_error(system.origin.source, message, system.origin.lines.get(key), key)
