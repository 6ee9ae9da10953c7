"""What a text is made of once it is read."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from mechlab.documents.maths import Pieces


class Node(NamedTuple):
    """`tag` is as in HTML, or else text, math, or equation for a formula on a line of its own."""

    tag: str
    text: str = ""  # also a link's address, a picture's name, a formula's LaTeX, and a list's first number
    children: tuple["Node", ...] = ()
    pieces: Pieces = ()

    @property
    def words(self) -> str:
        return "".join(node.text for node in walk(self.children) if node.tag in ("text", "code"))


class Picture(NamedTuple):
    content: bytes
    extension: str  # png or jpg
    width: int  # in pixels


class Prose(NamedTuple):
    nodes: Sequence[Node] = ()
    pictures: Mapping[str, Picture] = {}  # by their names, for a file that holds them

    @classmethod
    def of_plain(cls, text: str) -> "Prose":
        return cls([Node("p", "", (Node("text", line),)) for line in text.splitlines() if line.strip()])

    @property
    def picture_names(self) -> list[str]:
        return list(dict.fromkeys(node.text for node in walk(self.nodes) if node.tag == "img"))


def walk(nodes: Sequence[Node]) -> Iterator[Node]:
    for node in nodes:
        yield node
        yield from walk(node.children)
