"""Kinetostatics: with the inertia loads added, every link is in equilibrium."""
