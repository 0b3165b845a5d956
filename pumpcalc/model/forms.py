"""Every way in which a network is still treated otherwise than a line. The manual has the same list.

Three lie in the kernels, since they decide the flows:

- Boiling holds a line's flow back. A network keeps the flows of full pipes, and warns that the real ones are lower.
- A network may run backward, where a line has no answer. So a pump that is too weak only warns.
- Only a line may leave an end's pressure, or the pump's place, unknown.

The others are the fields of `Form`. Code outside `reading` and the kernels asks for one of those, never for the kind.
"""

from typing import NamedTuple


class Form(NamedTuple):
    noun: str
    runs_backward: bool
    has_distances: bool  # each point has one from the start, and points are listed in that order
    has_one_bore: bool  # `size` gives the same one to all its segments
    flows_while_stopped: bool  # other sources may, and a restart must then overcome what they leave


LINE = Form("line", runs_backward=False, has_distances=True, has_one_bore=True, flows_while_stopped=False)
NETWORK = Form("network", runs_backward=True, has_distances=False, has_one_bore=False, flows_while_stopped=True)
