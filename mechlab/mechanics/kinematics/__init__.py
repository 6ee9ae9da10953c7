"""Positions, velocities and accelerations, group by group and for all positions at once."""
