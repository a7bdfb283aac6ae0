"""The series of modules that the program guesses from, in mm. No check rests on them unless an office confirms it."""

from __future__ import annotations

#: The usual modules of bevel gears.
# fmt: off
BEVEL_MODULES = (
    0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.125, 1.25, 1.375, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8,
    9, 10, 11, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50,
)
# fmt: on
#: Those that a remedy offers: an existing pair may have the finest steps, but a new one needs none.
OFFERED_MODULES = tuple(it for it in BEVEL_MODULES if it <= 25 and it not in (0.7, 0.9, 1.125, 1.375))

#: The preferred numbers R10, and those that R20 adds. Novikov gears have these.
R10, R20 = (
    tuple(round(number * scale, 3) for scale in (0.1, 1, 10, 100, 1000) for number in numbers)
    for numbers in ((1, 1.25, 1.6, 2, 2.5, 3.15, 4, 5, 6.3, 8), (1.12, 1.4, 1.8, 2.24, 2.8, 3.55, 4.5, 5.6, 7.1, 9))
)
