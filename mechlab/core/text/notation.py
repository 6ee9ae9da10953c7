"""The notation of American textbooks. It is a variant of English, so whatever follows the language follows it."""

import re

from mechlab.core.text.language import current_variant

AMERICAN = "en-x-us"  # not en-us, which gettext would also take for plain English
_WORDS = (
    (r"Chebyshev's formula", "Gruebler's equation"),
    (r"with α the angle", "with β the angle"),
    (r"ε(?!_α)", "α"),  # ε_α is a contact ratio
    (r"(?<!%\()(?<!{)\bplan(s?)\b(?! of positions)", r"polygon\1"),
    (r"\bPlan(s?)\b(?! of positions)", r"Polygon\1"),
)


def angular_acceleration() -> str:
    return "α" if current_variant() == AMERICAN else "ε"


def slope_angle() -> str:
    """The letter for the angle of a guide or a force, which must not be that of an angular acceleration."""
    return "β" if current_variant() == AMERICAN else "α"


def in_american_words(text: str) -> str:
    """For the program's own texts. It must never be given a user's."""
    for usual, american in _WORDS:
        text = re.sub(usual, american, text)
    return text


def in_current_notation(formula: str) -> str:
    return in_american_words(formula) if current_variant() == AMERICAN else formula
