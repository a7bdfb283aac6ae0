"""A case and a record keep their words and formulas in English. This says them in the language of the output."""

from __future__ import annotations

import re

from gostreport.base.text import Lang, decimal

_WORDS = {
    "right": "правое",
    "left": "левое",
    "not given": "не задано",
    "double": "двухсторонняя",
    "single": "односторонняя",
    "pitch_chord": "по постоянной или делительной хорде",
    "concentric_chord": "по хорде на концентрической окружности",
    "generation_allowed": "обкатка допускается",
    "plunge_only": "только врезанием",
    "span": "по длине общей нормали",
    "chord": "по хорде",
    "standard": "стандартная",
    "exact": "точная",
    "full": "полный",
    "brief": "краткий",
    "design": "проектный",
    "check": "проверочный",
    "compact": "компактное",
    "strict": "строгое",
    "summary": "сводный",
    "identify": "восстановление по измерениям",
    "constant_chord": "постоянная хорда",
    "mean_chord": "хорда в расчётном сечении",
    "outer_chord": "хорда в измерительном сечении",
    "both": "по длине общей нормали и по хорде",
}
_NUMBERS = re.compile(r"[0-9.; ]+")


def say_word(key: str, lang: Lang) -> str:
    """Return a choice's key, a standard's name or a list of numbers. What is none of these stays as it is."""
    if lang != "ru":
        return key
    return decimal(key, lang) if _NUMBERS.fullmatch(key) else _WORDS.get(key, re.sub("^GOST ", "ГОСТ ", key))


def say_formula(formula: str, lang: Lang) -> str:
    """Return a record's formula as a sheet in this language writes it."""
    if lang != "ru":
        return formula
    return re.sub(r"(?<=[0-9])\.(?=[0-9])", ",", formula).replace("tan", "tg").replace("cot", "ctg")
