"""A model's options and times, as far as they bear on time 0."""

from collections.abc import Sequence
from dataclasses import dataclass

from pumpcalc.epanet.sections import InpRow
from pumpcalc.errors import Unreadable, quote
from pumpcalc.physics.constants import FOOT, REFERENCE_DENSITY

# Each of EPANET's flow units, in our spelling.
US_FLOWS = {"CFS": "cfs", "GPM": "gpm", "MGD": "MGD", "IMGD": "IMGD", "AFD": "AFD"}
SI_FLOWS = {"LPS": "L/s", "LPM": "L/min", "MLD": "ML/d", "CMH": "m3/h", "CMD": "m3/d", "CMS": "m3/s", "SI": "L/s"}
PSI_PER_FOOT = 0.4333
# What a specific gravity of 1 stands for. 62.4 lb/ft3 is what gives that many psi a foot.
WATER = {"si": (REFERENCE_DENSITY, "kg/m3"), "us": (62.4, "lb/ft3")}
REFERENCE_VISCOSITY = 1.1e-5 * FOOT**2
_PRESSURES = {"PSI": 1.0, "KPA": 6.895, "BAR": 0.068948}  # to a psi, as EPANET has them
_HARMLESS = (
    *("HYDR", "QUAL", "MAP", "VERI", "UNBA", "SEGM", "TOLER", "DIFF", "DAMPLIMIT", "FLOWCHANGE", "HEADERROR", "MINI"),
    *("REQ", "TRIAL", "ACCU", "HTOL", "QTOL", "RQTOL", "CHECKFREQ", "MAXCHECK", "PREC"),
)
_HARMLESS_TIMES = ("DURA", "HYDR", "QUAL", "RULE", "REPO", "STAT", "MINI")
_HOURS = {"SEC": 1 / 3600, "MIN": 1 / 60, "HOU": 1.0, "DAY": 24.0}


@dataclass
class Options:
    flow_units: str = "GPM"
    pressure_units: str = ""
    is_darcy: bool = False
    specific_gravity: float = 1.0
    viscosity: float = 1.0
    pattern: str = "1"
    multiplier: float = 1.0
    emitter_exponent: float = 0.5
    emitters_suck: bool = True
    pattern_step: int = 3600
    pattern_start: int = 0
    clock: int = 0

    @property
    def is_us(self) -> bool:
        return self.flow_units in US_FLOWS

    @property
    def pressures(self) -> str:
        """The unit of its pressures, which follows the flow's unless it is given."""
        return self.pressure_units or ("PSI" if self.is_us else "METERS")

    @property
    def kinematic_viscosity(self) -> float:
        return self.viscosity * (REFERENCE_VISCOSITY if self.viscosity > 1e-3 else FOOT**2 if self.is_us else 1.0)

    def head_of(self, pressure: float) -> float:
        """In metres of the liquid."""
        units = self.pressures
        if units in _PRESSURES:
            return pressure / (_PRESSURES[units] * PSI_PER_FOOT * self.specific_gravity) * FOOT
        return pressure * (FOOT if units == "FEET" else 1.0)

    def read_option(self, row: InpRow) -> None:
        if len(row.words) < 2 or row.says(0, *_HARMLESS) or (row.says(0, "PRESSURE") and row.says(1, "EXP")):
            return
        if row.says(0, "UNIT"):
            self.flow_units = _one_of(row, 1, [*US_FLOWS, *SI_FLOWS])
        elif row.says(0, "PRESSURE"):
            self.pressure_units = _one_of(row, 1, [*_PRESSURES, "METERS", "FEET"])
        elif row.says(0, "HEADL"):
            if (law := _one_of(row, 1, ["H-W", "D-W", "C-M"])) == "C-M":
                raise Unreadable("Chezy-Manning (C-M) is not modelled; give the pipes a roughness, under D-W or H-W")
            self.is_darcy = law == "D-W"
        elif row.says(0, "PATT"):
            self.pattern = row.words[1]
        elif row.says(0, "DEMAND") and row.says(1, "MODEL"):
            if row.word(2) and _one_of(row, 2, ["DDA", "PDA"]) == "PDA":
                raise Unreadable("pressure-driven demands (PDA) are not modelled; use DDA, or emitters")
        elif row.says(0, "BACK"):
            self.emitters_suck = not row.says(2, "NO")
        else:
            self._read_number(row)

    def _read_number(self, row: InpRow) -> None:
        if row.says(0, "VISC"):
            self.viscosity = _positive(row, 1)
        elif row.says(0, "SPEC"):
            self.specific_gravity = _positive(row, 2)
        elif row.says(0, "EMIT"):
            self.emitter_exponent = _positive(row, 2)
        elif row.says(0, "DEMAND"):
            self.multiplier = row.number(2, "value", 1.0)
        else:
            raise Unreadable("this option is not known, and may change the answer; remove it")

    def read_time(self, row: InpRow) -> None:
        if row.says(0, "PATT") and row.says(1, "TIME"):
            self.pattern_step = max(seconds_of(row, 2), 0) or 3600
        elif row.says(0, "PATT") and row.says(1, "STAR"):
            self.pattern_start = seconds_of(row, 2)
        elif row.says(0, "STAR"):
            self.clock = seconds_of(row, 1 + row.word(1).isalpha()) % 86400
        elif not row.says(0, *_HARMLESS_TIMES):
            raise Unreadable("this time is not known, and may change the answer; check its spelling")


def is_unlike_water(specific_gravity: float) -> bool:
    """Whether it matters that a pressure is in metres of the liquid, and not of water."""
    return abs(specific_gravity - 1) > 0.01


def _one_of(row: InpRow, index: int, choices: Sequence[str]) -> str:
    if chosen := next((choice for choice in choices if row.says(index, choice)), None):
        return chosen
    raise Unreadable(f"found {quote(row.word(index))}; use one of: {', '.join(choices)}")


def _positive(row: InpRow, index: int) -> float:
    if not 1e-30 < (value := row.number(index, "value")) < 1e30:
        raise Unreadable("its value must be above 0")
    return value


def seconds_of(row: InpRow, index: int) -> int:
    """Decimal hours or h:mm:ss, and then perhaps a unit, AM or PM.

    >>> [seconds_of(InpRow(1, text.split()), 0) for text in ("1.5", "0:30", "90 min", "12 am", "1:00 PM")]
    [5400, 1800, 5400, 0, 46800]
    """
    parts = InpRow(row.line, [part for part in row.word(index).split(":") if part])
    hours = parts.number(0, "time") + parts.number(1, "time", 0.0) / 60 + parts.number(2, "time", 0.0) / 3600
    if not 0 <= hours < 1e9:
        raise Unreadable("its time must be 0 or later")
    if (half := row.word(index + 1).upper().replace(".", "")[:2]) in ("AM", "PM"):
        hours = hours % 12 + 12 * (half == "PM")
    elif len(parts.words) == 1:
        hours *= next((size for unit, size in _HOURS.items() if row.says(index + 1, unit)), 1.0)
    return int(3600 * hours + 0.5)
