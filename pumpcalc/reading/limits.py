"""Limits on the input, well above real use. Below them, time and memory grow linearly."""

MEGABYTE = 1_000_000
SYSTEM_BYTES = 25 * MEGABYTE
EPANET_BYTES = 50 * MEGABYTE
CURVE_BYTES = 1 * MEGABYTE
CASES_BYTES = 50 * MEGABYTE
SEGMENTS = 120_000
FITTINGS = 500_000
DEPTH = 20
ALIASED_VALUES = 2_000_000
CURVE_POINTS = 2_000
BANDS = 10_000
CASES = 100_000_000
FAULTS = 100

TOO_DEEP = f"the nesting is deeper than the limit of {DEPTH} levels; look for stray brackets"
PROFILE_BYTES = 10 * MEGABYTE
PROFILE_POINTS = 100_000
TOO_LONG = f"this list is past the limit of {SEGMENTS} segments, or {PROFILE_POINTS} points of a profile; join some"
