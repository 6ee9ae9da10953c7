"""A changed tree back to text. The sections that did not change keep their text, and no comment is lost."""

import re
from itertools import pairwise
from typing import Any

import yaml

from mechlab.core.files.tree import read_tree
from mechlab.mechanics.files.schema import Document

Tree = dict[str, Any]
_ORDER = list(Document.model_fields)
_WIDTH = 110


class _Dumper(yaml.SafeDumper):
    """Every value is a string to the reader, so only what it takes for nothing needs quotes."""

    yaml_implicit_resolvers: dict[Any, Any] = {}


_Dumper.add_implicit_resolver("tag:yaml.org,2002:null", re.compile(r"^(~|null|Null|NULL|)$"), [*"~nN", ""])


def written(tree: Tree) -> str:
    return "".join(_section(key, tree[key]) for key in sorted(tree, key=_place))


def rewritten(text: str, tree: Tree) -> str:
    old, lines = read_tree(text)
    rows = text.replace("\r\n", "\n").rstrip().split("\n")
    starts = [lines.by_path.get((key,), 1) - 1 for key in old]
    if any(not rows[start].startswith(key) for key, start in zip(old, starts, strict=True)) or re.search(r"&\w", text):
        return _comments(text) + written(tree)  # JSON, or sections that refer to each other
    kept = {key: "\n".join(rows[a:b]) + "\n" for key, (a, b) in zip(old, pairwise([*starts, None]), strict=True)}
    order = list(old)
    for key in (key for key in tree if key not in old):
        order.insert(next((k for k, present in enumerate(order) if _place(present) > _place(key)), len(order)), key)
    sections = [row + "\n" for row in rows[: starts[0]]]
    for key in order:
        if key in old and key in tree and repr(old[key]) == repr(tree[key]):  # the order of keys counts too
            sections.append(kept[key])
        else:
            sections.append(_comments(kept.get(key, "")) + (_section(key, tree[key]) if key in tree else ""))
    return "".join(sections)


def _place(key: str) -> int:
    return _ORDER.index(key) if key in _ORDER else len(_ORDER)


def _section(key: str, value: Any) -> str:
    """One line if it is short, or else a line for each entry."""
    whole = _inline(value)
    listed = key in ("links", "sliders", "drivers", "loads", "contacts", "slots", "rolling", "parameters")
    if not value or isinstance(value, str) or not (listed or len(whole) > _WIDTH):
        return f"{key}: {whole}\n"
    if isinstance(value, list):
        return f"{key}:\n" + "".join(f"  - {_inline(entry)}\n" for entry in value)
    return f"{key}:\n" + "".join(f"  {_inline(name)}: {_inline(entry)}\n" for name, entry in value.items())


def _inline(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_inline(key)}: {_inline(child)}" for key, child in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_inline, value)) + "]"
    style = '"' if value and not value.isprintable() else None
    text = yaml.dump(
        [value], Dumper=_Dumper, default_flow_style=True, default_style=style, allow_unicode=True, width=10**6
    )
    return text.strip()[1:-1]


def _comments(text: str) -> str:
    try:
        tokens = [token for token in yaml.scan(text, yaml.SafeLoader) if isinstance(token, yaml.ScalarToken)]
    except yaml.YAMLError:
        tokens = []
    edges = [0, *(mark.index for token in tokens for mark in (token.start_mark, token.end_mark)), len(text)]
    gaps = (text[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True))
    return "".join(comment.rstrip() + "\n" for gap in gaps for comment in re.findall(r"#.*", gap))
