"""Reading an answer, and then judging it. docs/interface.md lists what is public."""

from mechlab.marking.numbers import Unreadable, read_number

__all__ = ["Unreadable", "read_number"]
