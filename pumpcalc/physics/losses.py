"""Loss coefficients of fittings and valves.

`fluids` has these formulas for scalars only. They stand here for arrays, and the tests hold them to it.
"""

import math

import numpy as np

from pumpcalc.physics.arrays import Real, where
from pumpcalc.physics.constants import BAR, HOUR, REFERENCE_DENSITY
from pumpcalc.physics.friction import colebrook

CV_PER_KV = 1.156
USUAL_RECOVERY = 0.9  # F_L of a globe valve
TURBULENT_VALVE = 10_000.0  # the valve Reynolds number above which the sizing equation needs no correction
_GLOBE_STYLE = 0.46  # F_d of a single-seat globe valve
GENTLE_CONE = 45.0  # degrees; Crane changes formula here


def bore_for(flow: Real, velocity: Real) -> Real:
    """The bore in which a flow has that velocity."""
    return np.sqrt(flow / velocity / bore_area(1.0))


def bore_area(diameter: Real) -> Real:
    return math.pi / 4 * diameter * diameter


def crane_friction_factor(diameter: Real) -> Real:
    """Crane's f_T for clean steel, by the fit that `fluids.ft_Crane` makes to Crane's table.

    >>> round(float(crane_friction_factor(0.1)), 5)
    0.01629
    """
    return colebrook(7.5e6 * diameter, 3.4126825352925e-5 * diameter**-1.0112)


def darby_turbulent_k(ki: float, kd: float, nominal_inches: Real) -> Real:
    """The part of Darby's K = K₁/Re + Kᵢ(1 + K_d/Dₙ^0.3) that does not depend on the flow."""
    return ki * (1 + kd / nominal_inches**0.3)


def bore_change_k(upstream: Real, downstream: Real, angle: Real) -> Real:
    """Crane's K of a cone, on the smaller pipe. `angle` is the whole cone's, in degrees."""
    blocked = 1 - (np.minimum(upstream, downstream) / np.maximum(upstream, downstream)) ** 2
    sine = np.sin(np.radians(angle) / 2)
    gentle = angle <= GENTLE_CONE
    contraction = where(gentle, 0.8 * sine, 0.5 * np.sqrt(sine)) * blocked
    expansion = where(gentle, 2.6 * sine, 1.0) * blocked**2
    return where(downstream < upstream, contraction, expansion)


def k_of_kv(kv: Real, diameter: Real) -> Real:
    """The K of a valve that passes `kv` m³/h of water with a drop of 1 bar."""
    return 2 * BAR / REFERENCE_DENSITY * (bore_area(diameter) * HOUR / kv) ** 2


def kv_needed(flow: Real, density: Real, drop: Real) -> Real:
    """IEC 60534-2-1 for turbulent flow, with no reducers: Kv = Q √(SG/Δp), in m³/h and bar."""
    return flow * HOUR * np.sqrt(density / REFERENCE_DENSITY * BAR / drop)


def choked_drop(inlet_pressure: Real, vapor_pressure: Real, critical_pressure: Real, recovery: Real) -> Real:
    """The drop past which a valve passes no more: F_L²(p₁ − F_F p_v), by IEC 60534-2-1."""
    return recovery**2 * (inlet_pressure - contracta_pressure(vapor_pressure, critical_pressure))


def contracta_pressure(vapor_pressure: Real, critical_pressure: Real) -> Real:
    """F_F p_v: the pressure in the throat of a choked valve."""
    return (0.96 - 0.28 * np.sqrt(vapor_pressure / critical_pressure)) * vapor_pressure


def valve_reynolds(flow: Real, kinematic_viscosity: Real, kv: Real, recovery: Real, bore: Real) -> Real:
    """Re_v of IEC 60534-2-1, for a single-seat globe valve of the pipe's size."""
    approach = ((recovery * kv) ** 2 / (0.0016 * (1000 * bore) ** 4) + 1) ** 0.25
    return 0.0707 * _GLOBE_STYLE * flow * HOUR / (kinematic_viscosity * np.sqrt(kv * recovery)) * approach
