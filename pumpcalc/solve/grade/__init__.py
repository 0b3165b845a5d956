"""From a kernel's flows and heads to the solved state: every point's pressure, the throttling, valves and pumps."""
