"""MechLab: analysis and marking for a course in the Theory of Machines and Mechanisms."""

__version__ = "0.1.0"
