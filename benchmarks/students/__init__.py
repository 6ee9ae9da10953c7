"""Simulated students. They take the scheme's geometry and the given data, and do all the arithmetic themselves."""
