"""Other pure liquids, from the optional CoolProp. It takes seconds to import, so only an unknown name loads it."""

import math
from functools import cache
from importlib.util import find_spec

from pumpcalc.catalog.liquids.liquid import Liquid, Properties

# On a drawing these are an acid, fuel grades and other services. CoolProp has them as gases and siloxanes.
_TRADE_NAMES = ("hcl", "d2", "d4", "d5", "d6", "co", "mm", "air")


def is_installed() -> bool:
    return find_spec("CoolProp") is not None


def _squeezed(name: str) -> str:
    return name.lower().replace(" ", "").replace("-", "")


@cache
def coolprop_names() -> dict[str, str]:
    """Each name and alias, without case, with CoolProp's own name. Empty without CoolProp."""
    if not is_installed():
        return {}
    from CoolProp import CoolProp

    names = CoolProp.get_global_param_string("FluidsList").split(",")
    aliases = {_squeezed(alias): name for name in names for alias in CoolProp.get_aliases(name)}
    return aliases | {_squeezed(name): name for name in names}


def find_coolprop_liquid(typed: str) -> Liquid | None:
    name = None if _squeezed(typed) in _TRADE_NAMES else coolprop_names().get(_squeezed(typed))
    if name is None:
        return None
    from CoolProp.CoolProp import PropsSI

    def saturated(output: str, temperature: float) -> float:
        try:
            return float(PropsSI(output, "T", temperature, "Q", 0, name))
        except ValueError:
            return math.nan  # many of its fluids have no viscosity

    def properties(temperature: float, _: float) -> Properties:
        return saturated("D", temperature), saturated("V", temperature), saturated("P", temperature)

    # Close to the critical point a liquid is far from incompressible.
    limits = PropsSI("Tmin", name), 0.98 * PropsSI("Tcrit", name)
    return Liquid(name, "CoolProp", properties, lambda _: limits, critical_pressure=PropsSI("pcrit", name))
