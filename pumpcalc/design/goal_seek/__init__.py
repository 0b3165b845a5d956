"""`solve`: the value of one input at which a figure of the answer meets a target."""
