"""Join codes, which are read off a blackboard and typed on any keyboard."""

import secrets

LENGTH = 8
_ALPHABET = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"  # no 0, O, 1, I or L
_CYRILLIC_TWINS = str.maketrans("АВСЕНКМРТХУ", "ABCEHKMPTXY")


def new_code() -> str:
    return "".join(secrets.choice(_ALPHABET) for _ in range(LENGTH))


def read_code(typed: str) -> str:
    return "".join(filter(str.isalnum, typed.upper().translate(_CYRILLIC_TWINS)))
