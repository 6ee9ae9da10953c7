"""The reader's language. The site plugs Django's translation in; a command says which it speaks."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass

# Not only the site's own: a student's browser may be in any of these.
_COMMA_LANGUAGES = ("ru", "uk", "be", "bg", "kk", "uz", "az", "pl", "cs", "sk", "ro", "lt", "lv", "de", "fr", "it")


@dataclass
class _Translator:
    translate: Callable[[str], str] = str
    language: Callable[[], str | None] = str


_translator = _Translator()


def use_translator(translate: Callable[[str], str], language: Callable[[], str | None]) -> None:
    _translator.translate, _translator.language = translate, language


@contextmanager
def speaking(language: str) -> Iterator[None]:
    """For a command. It is not safe among threads: the site has Django's own way."""
    from mechlab.core.text.catalogs import translations

    usual, known = (_translator.translate, _translator.language), translations(language)
    use_translator(lambda text: known.get(text, text), lambda: language)
    try:
        yield
    finally:
        use_translator(*usual)


def gettext(text: str) -> str:
    return _translator.translate(text)


def current_variant() -> str:
    """The language with its notation, as en-x-us."""
    return _translator.language() or "en"


def current_language() -> str:
    return current_variant()[:2]


def uses_decimal_comma(language: str) -> bool:
    return language[:2].lower() in _COMMA_LANGUAGES


def in_current_language(texts: Mapping[str, str]) -> str:
    """Pick from a mapping of language code to text, falling back to English and then to any."""
    return texts.get(current_language()) or texts.get("en") or next(iter(texts.values()), "")
