"""The units of a task. Its unit of length decides them: with inches or feet, forces are in pounds."""

CUSTOMARY_LENGTHS = ("in", "ft")
_CUSTOMARY = {
    "in": {"N": "lbf", "N*m": "lbf*in", "N*mm": "lbf*mm", "kg": "lbf*s^2/in", "kg*m^2": "lbf*in*s^2", "W": "lbf*in/s"},
    "ft": {"N": "lbf", "N*m": "lbf*ft", "N*mm": "lbf*mm", "kg": "slug", "kg*m^2": "slug*ft^2", "W": "lbf*ft/s"},
}
_OF_DATA = {"MPa": "psi", "cm^2": "in^2", "kg": "slug"}


def shown_unit(unit: str, length: str) -> str:
    """For an SI unit: cm/s for m/s. A moment keeps its metres beside centimetres."""
    return length + unit[1:] if unit.startswith("m") else _CUSTOMARY.get(length, {}).get(unit, unit)


def is_of_forces(unit: str) -> bool:
    """A formula for such a quantity is worked in `working_unit`s."""
    return "N" in unit or unit == "W"


def working_unit(unit: str, length: str) -> str:
    """In the equations of forces, which need a coherent system. A newton has no centimetres in it."""
    return shown_unit(unit, length) if length in CUSTOMARY_LENGTHS else unit


def unit_of_data(usual: str, length: str) -> str:
    """For a given value whose author wrote no unit."""
    return _OF_DATA.get(usual, shown_unit(usual, length)) if length in CUSTOMARY_LENGTHS else usual
