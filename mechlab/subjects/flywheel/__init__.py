"""The true motion of a machine with one crank, and its flywheel."""
