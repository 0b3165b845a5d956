"""The tables of a transfer."""

from pumpcalc.model.results.transfer import TransferResult
from pumpcalc.model.studies.transfer import Transfer
from pumpcalc.output.tables.answer_tables import answer_table
from pumpcalc.output.tables.grid import Grid, numbers
from pumpcalc.units.display import Display, significant

_EVERY = 8  # samples, to a row of the course


def duration(seconds: float) -> str:
    """
    >>> duration(42.04), duration(4641), duration(200000)
    ('42 s', '1 h 17 min', '55 h 33 min')
    """
    if seconds < 99.5:
        return f"{significant(seconds, 3)} s"
    large, small = ("min", "s") if seconds < 3599.5 else ("h", "min")
    whole, rest = divmod(round(seconds if small == "s" else seconds / 60), 60)
    return f"{whole} {large} {rest} {small}"


def transfer_tables(transfer: Transfer, result: TransferResult, show: Display) -> list[Grid]:
    columns = [numbers("Time"), numbers("Moved", show.unit("volume")), numbers("Flow", show.unit("flow"))]
    columns += [numbers(name, show.unit("length")) for name in transfer.levels]
    rows = [
        (
            duration(transfer.times[index]),
            show.number("volume", transfer.volumes[index], 3, pad=True),
            show.number("flow", transfer.flows[index], 3, pad=True),
            *(show.head(round(levels[index], 4)) for levels in transfer.levels.values()),
        )
        for index in range(0, len(transfer.times), _EVERY)
    ]
    first, last = show("flow", result.start_flow_m3_s, 3), show("flow", result.end_flow_m3_s, 3)
    answer = [
        ("Time", duration(result.time_s)),
        ("Volume", show("volume", result.volume_m3)),
        ("Flow", f"{first} at first, and {last} at last"),
        ("Energy", show("energy", result.energy_kwh, 3) * bool(result.energy_kwh)),
        ("Least NPSH", show.said("{head:head} available", head=result.least_npsh_available_m)),
    ]
    return [Grid(columns, rows), answer_table(answer)]
