"""The errors a user can mend."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeVar

from gostreport.base.escaping import printable
from gostreport.base.text import Lang, Text, detached, in_both, joined

T = TypeVar("T")

_FAULT = Text(
    "внутренняя ошибка программы ({kind}: {error}; {place}); сообщите о нём разработчикам и приложите это задание",
    "the program itself failed ({kind}: {error}; {place}); report it to the developers, with this case",
)


class GostreportError(Exception):
    """A wrong input or call. The message says what is wrong and how to mend it."""

    def __init__(self, text: Text) -> None:
        super().__init__(text)
        self._text = text

    def say(self, lang: Lang) -> str:
        """Return the message in Russian ("ru") or English ("en")."""
        return self._text.say(lang)

    def __str__(self) -> str:
        return self.say("en")


@dataclass(frozen=True)
class Problem:
    """One thing wrong with a case: the field (empty for the whole file), and what to do."""

    field: str
    text: Text
    #: What to name in place of the case, if many cases share the problem: their table, for its header.
    source: str = ""

    def say(self, lang: Lang) -> str:
        """Return the field and the message."""
        return f"{self.field}: {self.text.say(lang)}" if self.field else self.text.say(lang)


class CaseError(GostreportError):
    """A case that cannot be calculated, with all of its problems."""

    def __init__(self, source: str, problems: Iterable[Problem]) -> None:
        self.source, self.problems = source, tuple(problems)
        super().__init__(joined((joined((it.source or source, it), ": ") for it in self.problems), "\n"))

    def __reduce__(self) -> tuple[type[CaseError], tuple[str, tuple[Problem, ...]]]:
        return type(self), (self.source, self.problems)


def text_of(error: GostreportError) -> Text:
    """Return an error's message with its parts, for whoever words it in a way of their own."""
    return error._text


def attempt(source: str, action: Callable[[], T]) -> T | GostreportError:
    """Return an action's result, or its error in a form that can be pickled and holds no sheet in memory."""
    try:
        return action()
    except CaseError as error:
        return CaseError(error.source, [replace(it, text=detached(it.text)) for it in error.problems])
    except GostreportError as error:
        return GostreportError(detached(text_of(error)))
    except Exception as error:
        import traceback

        frame = traceback.extract_tb(error.__traceback__)[-1]
        place = f"{Path(frame.filename).name}:{frame.lineno}"
        text = _FAULT.fill(kind=type(error).__name__, error=str(error)[:300], place=place)
        return CaseError(source, [Problem("", text)])


def combined(problems: Iterable[GostreportError]) -> GostreportError:
    """Return one error that lists them all, a line each."""
    problems = list(problems)

    def say(lang: Lang) -> str:
        return "\n".join(dict.fromkeys(printable(line) for it in problems for line in it.say(lang).split("\n")))

    return GostreportError(in_both(say))
