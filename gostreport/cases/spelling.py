"""The differences in typing that carry no meaning: spaces, letter case, look-alike letters and signs."""

from __future__ import annotations

import unicodedata
from functools import cache, lru_cache

_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u2060\ufeff"))
_SIGNS = {
    **{code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)},  # full-width ASCII
    **dict.fromkeys(map(ord, "−‐‑‒–—―"), "-"),
    **dict.fromkeys(map(ord, "′’‘ʹʼ´`"), "'"),
    **dict.fromkeys(map(ord, "″”“ʺ"), '"'),
    **dict.fromkeys(map(ord, "º˚⁰ᵒ∘"), "°"),
    **dict.fromkeys(map(ord, "·⋅∙•×∗"), "*"),
    ord("∑"): "σ",
    ord("ß"): "β",
}
_LOOK_ALIKES = str.maketrans("авеёікмнорстухκοχ", "abeeikmhopctyxkox")


def tidy(text: str) -> str:
    """Return text with single spaces, none at its ends, and no zero-width ones."""
    return " ".join((text if text.isascii() else unicodedata.normalize("NFC", text.translate(_INVISIBLE))).split())


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """Return tidy text in lower case, with one spelling of each dash, prime and degree sign."""
    return tidy(text).translate(_SIGNS).casefold()


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Return a form for comparison only, in which a Cyrillic letter equals its Latin twin."""
    return unicodedata.normalize("NFKC", plain(text)).translate(_LOOK_ALIKES)


# Other words for a choice, a flag or a key. They hold for any standard that has that choice or key.

_CHOICES = {
    "right": "правое правая правый прав right-hand rh",
    "left": "левое левая левый лев left-hand lh",
    "double": "двухсторонняя двусторонняя двухсторонний двусторонний двухстороннее двустороннее double-side",
    "single": "односторонняя односторонний одностороннее single-side",
    "standard": "стандартная",
    "exact": "точная",
    "design": "проектный проектирование",
    "check": "проверочный проверка поверочный",
    "suggest": "подбор",
    "identify": "восстановление",
    "full": "полная полный",
    "brief": "краткая краткий",
    "summary": "сводный сводная",
    "compact": "компактное компактный",
    "strict": "строгое строгий",
    "ru": "русский russian",
    "en": "английский english",
    "I": "1",
    "II": "2",
    "III": "3",
    "true": "да истина yes 1",
    "false": "нет ложь no 0",
}

#: Beside a key itself, its symbol and its field's name: the title block's and the standards' own wording.
KEY_NAMES = {
    "standard": ("ГОСТ", "GOST"),
    "name": ("Имя",),
    "mode": ("Режим",),
    "developer": ("Разраб.",),
    "checker": ("Пров.",),
    "norm_controller": ("Н. контр.",),
    "approver": ("Утв.",),
    "organization": ("Organisation",),
    "b": ("Ширина венца",),
    "alpha_n": ("Угол профиля",),
    "d0": ("Номинальный диаметр зуборезной головки (шлифовального круга)",),
    "rho_f_coef": ("Коэффициент радиуса кривизны переходной кривой в граничной точке профиля зуба",),
    "x_tau1": ("Коэффициент изменения расчётной толщины зуба шестерни",),
    "W2": ("Развод резцов", "Развод резцов зуборезной головки для чистовой двухсторонней обработки колеса"),
}


@cache
def choice_words(choices: tuple[str, ...]) -> dict[str, str]:
    """Return each folded word with the choice that it means."""
    others = {fold(word): choice for choice in choices for word in _CHOICES.get(choice, "").split()}
    return others | {fold(choice): choice for choice in choices}
