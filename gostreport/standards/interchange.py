"""What the standards share in holding a changed gear against the old one. docs/changes.md has the rules.

The limits are the program's own, in normal modules. Only nominal teeth are compared.
"""

from __future__ import annotations

from gostreport.base.text import Text, in_both
from gostreport.calc.formats import Format
from gostreport.calc.standard import Values

#: How far a flank may turn out of the old one, from end to end or from the pitch line to the tip.
FLANK = 0.005
#: A tooth's thickness is chosen in steps of this size, so a smaller difference is only rounding.
THICKNESS = 0.01
#: How far a tip or a root may move.
HEIGHT = 0.02
#: How far a rim may move or grow before the housing has to be drawn again.
ROOM = 1.0

OTHER_TEETH = Text("изменено число зубьев", "the number of teeth differs")
OTHER_HAND = Text("изменено направление линии зуба", "the hand is reversed")
OTHER_LINE = Text("линия зуба отклоняется от прежней на {by}", "the tooth's line departs from the old one by {by}")
OTHER_PROFILE = Text("изменён профиль зуба", "the tooth's profile differs")
OTHER_TIPS = Text("высота головки изменена на {by}", "the tips move by {by}")
OTHER_ROOTS = Text("высота ножки изменена на {by}", "the roots move by {by}")
NO_CLEARANCE = Text("радиальный зазор уменьшается до {left}", "the bottom clearance falls to {left}")
OTHER_WIDTH = Text("ширина венца {new} вместо {old}", "the face is {new} wide instead of {old}")
GREATER = Text("диаметр вершин больше на {by}", "the tip diameter grows by {by}")


def millimetres(length: float, digits: int = 3) -> Text:
    """Return a length for a sentence."""
    number = in_both(lambda lang: Format("mm", digits).print(length, lang, trim=True))
    return Text("{number}\u00a0мм", "{number}\u00a0mm", number=number)


def is_other_hand(old: Values, new: Values) -> bool:
    """Whether the hands are known to differ. An existing pair's may not be known."""
    return {old["hand"], new["hand"]} == {"left", "right"}
