"""Text in both of the program's languages."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from functools import partial
from string import Formatter
from typing import Literal

Lang = Literal["ru", "en"]
LANGUAGES: tuple[Lang, ...] = ("ru", "en")

#: Parts a phrase into its plain pieces, and those that are marked as a symbol or as a key.
_MARKED = re.compile(r"(\$[^$]*\$|`[^`]*`)")


class Symbol(str):
    """A symbol such as h′_fe within a sentence. What follows `_` is its subscript."""

    __slots__ = ()


class Quoted(str):
    """A user's own words within one of the program's sentences. A page prints them just as they are."""

    __slots__ = ()


class Key(str):
    """A case's key within a sentence. The form calls that field as it labels it."""

    __slots__ = ()


class ChoiceValue(str):
    """A choice or a flag as a file spells it: `"strict"`, `true`. The form has words for it."""

    __slots__ = ()


class Example(str):
    """Where the form gives the example of the field that a message stands at, if it has one: ", such as 20"."""

    __slots__ = ()


class Prose(tuple[str, ...]):
    """A sentence in one language, as runs of words and `Symbol`s."""

    __slots__ = ()

    def __str__(self) -> str:
        return "".join(self)


class Text:
    """A phrase in Russian and English.

    `{name}` takes a parameter: a number, a string, a `Symbol`, or anything with `say`. `$b$` marks a symbol in the
    phrase itself, and backticks a `Key`. A string parameter is always plain words, so users' text goes there.
    """

    __slots__ = ("en", "params", "ru")

    def __init__(self, ru: str, en: str, /, **params: object) -> None:
        self.ru, self.en, self.params = ru, en, params

    def fill(self, **params: object) -> Text:
        """Return the same phrase with more parameters."""
        return Text(self.ru, self.en, **self.params, **params)

    def say(self, lang: Lang) -> str:
        """Return the phrase in one language."""
        phrase = (self.ru if lang == "ru" else self.en).replace("$", "").replace("`", "")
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


class Twofold(Text):
    """A phrase that speaks of a file or a command. The form says `in_form` in its place, with the same parameters."""

    __slots__ = ("in_form",)

    def __init__(self, in_file: Text, in_form: Text) -> None:
        super().__init__(in_file.ru, in_file.en, **in_file.params)
        self.in_form = in_form

    def fill(self, **params: object) -> Text:
        """Return both wordings with more parameters."""
        return Twofold(super().fill(**params), self.in_form.fill(**params))


def same(phrase: str, /, **params: object) -> Text:
    """Return a phrase of the program's that is the same in both languages."""
    return Text(phrase, phrase, **params)


def verbatim(words: object) -> Text:
    """Wrap a value, or a user's words."""
    return same("{words}", words=words)


def in_quotes(words: str) -> Text:
    """Return a value as it is to be typed, or as it was: in a file's quotes, or in those of the form's language."""
    return Twofold(verbatim(f'"{words}"'), Text("«{words}»", "“{words}”", words=Quoted(words)))


def in_both(say: Callable[[Lang], str]) -> Text:
    """Return what a function says in each language, as plain words that hold nothing else in memory."""
    return Text("{ru}", "{en}", ru=say("ru"), en=say("en"))


def detached(text: Text) -> Text:
    """Return a phrase that can be pickled and holds no sheet in memory. Its keys and its wordings stay apart."""
    params = dict(text.params)
    for name, part in params.items():
        if isinstance(part, Text):
            params[name] = detached(part)
        elif not isinstance(part, str | int | float):
            params[name] = in_both(partial(said, part))
    phrase = Text(text.ru, text.en, **params)
    return Twofold(phrase, detached(text.in_form)) if isinstance(text, Twofold) else phrase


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
    if isinstance(part, Symbol | Quoted | Key):
        return [part] if part else []
    if not isinstance(part, Text):
        return [words] if (words := said(part, lang)) else []
    runs: list[str] = []
    for piece in filter(None, _MARKED.split(part.ru if lang == "ru" else part.en)):
        inner: list[str] = []
        bare = piece.strip("$`")
        for words, name, _, _ in Formatter().parse(bare) if part.params else [(bare, None, None, None)]:
            if words:
                inner.append(words)
            if name is not None:
                inner += _runs(part.params[name], lang, reword)
        if piece.startswith("`"):
            inner = _runs(Key("".join(inner)), lang, reword)
        runs += [Symbol("".join(inner))] if piece.startswith("$") else inner
    return runs


def uncapitalised(name: Text) -> Text:
    """Return a name for the middle of a sentence."""
    for key, part in name.params.items():
        if isinstance(part, Text) and name.ru.startswith(f"{{{key}}}"):
            return Text(name.ru, name.en, **name.params | {key: uncapitalised(part)})
    return Text(*(words[0].lower() + words[1:] for words in (name.ru, name.en)), **name.params)
