"""What a warning says when it rests on the place that a fitting is only assumed to have."""

from pumpcalc.model.fittings import Fitting
from pumpcalc.model.system import Segment

_GIVE_AT = ". If it stands elsewhere, give its place, as in at: 20 m."


def own_place(fitting: Fitting, segment: Segment) -> str:
    """For a warning about this fitting; empty if its place is known."""
    if fitting.at is not None or not segment.has_length:
        return ""
    where = "at its segment's start" if fitting.is_placed else "where its segment's pressure is lowest"
    return f" Its place is not given, so it is taken to stand {where}{_GIVE_AT}"


def places_in(segment: Segment) -> str:
    """For a warning about a low pressure in this segment; empty if no loss is assumed to come ahead of it."""
    assumed = [each for each in segment.fittings if each.at is None and (each.is_equipment or each.limits_flow)]
    if not assumed or not segment.has_length:
        return ""
    return f" That takes {assumed[0].name} to stand at the segment's start{_GIVE_AT}"
