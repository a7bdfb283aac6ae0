"""Text in both of the program's languages."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from string import Formatter
from typing import Literal

Lang = Literal["ru", "en"]
LANGUAGES: tuple[Lang, ...] = ("ru", "en")


class Symbol(str):
    """A symbol such as h′_fe within a sentence. What follows `_` is its subscript."""

    __slots__ = ()


class Quoted(str):
    """A user's own words within one of the program's sentences. A page prints them just as they are."""

    __slots__ = ()


class Prose(tuple[str, ...]):
    """A sentence in one language, as runs of words and `Symbol`s."""

    __slots__ = ()

    def __str__(self) -> str:
        return "".join(self)


class Text:
    """A phrase in Russian and English.

    `{name}` takes a parameter: a number, a string, a `Symbol`, or anything with `say`. `$b$` marks a symbol in the
    phrase itself. A string parameter is always plain words, so users' text goes there.
    """

    __slots__ = ("en", "params", "ru")

    def __init__(self, ru: str, en: str, /, **params: object) -> None:
        self.ru, self.en, self.params = ru, en, params

    def fill(self, **params: object) -> Text:
        """Return the same phrase with more parameters."""
        return Text(self.ru, self.en, **self.params, **params)

    def say(self, lang: Lang) -> str:
        """Return the phrase in one language."""
        phrase = (self.ru if lang == "ru" else self.en).replace("$", "")
        if not self.params:
            return phrase
        return phrase.format_map({name: said(value, lang) for name, value in self.params.items()})

    def prose(self, lang: Lang, reword: Callable[[object], object] = lambda part: part) -> Prose:
        """Return the phrase in one language, with its symbols set apart.

        `reword` may put something else in the place of the phrase, and of each parameter at any depth.
        """
        return Prose(_runs(self, lang, reword))

    def kind(self) -> tuple[object, ...]:
        """Return what is the same in phrases that differ only in their numbers."""
        return self.en, *(part.kind() for part in self.params.values() if isinstance(part, Text))

    def __repr__(self) -> str:
        return f"Text({self.say('en')!r})"


def same(phrase: str, /, **params: object) -> Text:
    """Return a phrase of the program's that is the same in both languages."""
    return Text(phrase, phrase, **params)


def verbatim(words: object) -> Text:
    """Wrap a value, or a user's words."""
    return same("{words}", words=words)


def in_both(say: Callable[[Lang], str]) -> Text:
    """Return what a function says in each language, as plain words that hold nothing else in memory."""
    return Text("{ru}", "{en}", ru=say("ru"), en=say("en"))


def joined(parts: Iterable[object], separator: str = "; ") -> Text:
    """Join phrases, numbers or strings."""
    params = {f"p{index}": part for index, part in enumerate(parts)}
    phrase = separator.join(f"{{{name}}}" for name in params)
    return same(phrase, **params)


def decimal(digits: str, lang: Lang) -> str:
    """Give a printed number its language's decimal mark and a true minus sign."""
    return (digits.replace(".", ",") if lang == "ru" else digits).replace("-", "−")


def said(value: object, lang: Lang) -> str:
    """Return a parameter as a phrase has it."""
    if isinstance(value, float):
        return decimal(f"{value:.10g}", lang)
    say = getattr(value, "say", None)
    return str(say(lang) if say else value)


def _runs(part: object, lang: Lang, reword: Callable[[object], object]) -> list[str]:
    part = reword(part)
    if isinstance(part, Symbol | Quoted):
        return [part] if part else []
    if not isinstance(part, Text):
        return [words] if (words := said(part, lang)) else []
    runs: list[str] = []
    # Every second piece stands between two dollar signs.
    for index, piece in enumerate((part.ru if lang == "ru" else part.en).split("$")):
        inner: list[str] = []
        for words, name, _, _ in Formatter().parse(piece) if part.params else [(piece, None, None, None)]:
            if words:
                inner.append(words)
            if name is not None:
                inner += _runs(part.params[name], lang, reword)
        runs += [Symbol("".join(inner))] if index % 2 else inner
    return runs


def uncapitalised(name: Text) -> Text:
    """Return a name for the middle of a sentence."""
    for key, part in name.params.items():
        if isinstance(part, Text) and name.ru.startswith(f"{{{key}}}"):
            return Text(name.ru, name.en, **name.params | {key: uncapitalised(part)})
    return Text(*(words[0].lower() + words[1:] for words in (name.ru, name.en)), **name.params)
