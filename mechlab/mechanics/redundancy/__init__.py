"""A planar chain as it is built in space: its redundant constraints, and the choices of pairs that have none."""
