"""The translations. They are kept as .po files alone, so nobody needs gettext's own programs."""

import os
from functools import cache
from pathlib import Path
from typing import Any

from mechlab.core.paths import RESOURCES
from mechlab.core.text.notation import AMERICAN, in_american_words

LANGUAGES = {"en": "English", "ru": "Русский", "uk": "Українська"}


def _source(language: str) -> Path:
    """The American wording is made from the English texts, which any catalog lists."""
    return RESOURCES / "locale" / f"{'ru' if language == AMERICAN else language}.po"


def _catalog(language: str) -> Any:
    import polib

    catalog = polib.pofile(str(_source(language)))
    if language == AMERICAN:
        catalog.metadata |= {"Language": "en", "Plural-Forms": "nplurals=2; plural=(n != 1);"}
        catalog[:] = [entry for entry in catalog if in_american_words(entry.msgid) != entry.msgid]
        for entry in catalog:
            if entry.msgid_plural:
                entry.msgstr_plural = dict(enumerate(map(in_american_words, (entry.msgid, entry.msgid_plural))))
            else:
                entry.msgstr = in_american_words(entry.msgid)
    return catalog


@cache
def translations(language: str) -> dict[str, str]:
    """For a command, which has no Django."""
    return {entry.msgid: entry.msgstr for entry in _catalog(language) if entry.msgstr} if language != "en" else {}


def compiled_into(folder: Path) -> Path:
    """For Django. They are compiled again whenever their source has changed."""
    for language in (*list(LANGUAGES)[1:], AMERICAN):
        target = folder / ("en_X-us" if language == AMERICAN else language) / "LC_MESSAGES" / "django.mo"
        changed = int(_source(language).stat().st_mtime)
        if not target.exists() or int(target.stat().st_mtime) != changed:
            target.parent.mkdir(parents=True, exist_ok=True)
            draft = target.with_suffix(f".{os.getpid()}")
            _catalog(language).save_as_mofile(str(draft))
            os.utime(draft, (changed, changed))
            draft.replace(target)
    return folder
