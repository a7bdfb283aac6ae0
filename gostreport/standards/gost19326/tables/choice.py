"""What the program chooses for a sheet, where the case leaves it open."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

from gostreport.calc.sheet import Sheet


@dataclass(frozen=True)
class Choice:
    """A tooth form and a cutter head, and any further values. A value of the case outranks one given here.

    What is None is chosen by the usual rule of its item.
    """

    form: str
    d0: float
    #: Whether to start from item 7's stricter width, where m_n is only known after b.
    narrow: bool = False
    b: float | None = None
    x_n1: float | None = None
    #: With double-side cutting it is moved to the nearest value that a point width gives.
    x_tau1: float | None = None
    W2: float | None = None
    K: float | None = None
    K_a1: float | None = None
    K_a2: float | None = None
    #: The K_l and β_n that item 17 moves to, by id.
    moved: Mapping[str, float] | None = None
    #: Whether, from m_te, δh_f takes up the rest of the point width's rounding, so that x_τ1 stays 0.
    deepened: bool | None = None
    #: Whether ρ_k0 is the basic rack's, though the blades have a tabulated one.
    rack_radius: bool = False

    def as_on(self, sheet: Sheet) -> Choice:
        """Return this choice with every value that a sheet took for it, so that another arithmetic takes the same."""

        def taken(*ids: str) -> float | None:
            return next((sheet[id].value for id in ids if id in sheet), None)

        return replace(
            self,
            b=taken("b"),
            x_n1=taken("x_n1"),
            x_tau1=taken("x_tau1_initial", "x_tau1"),
            W2=taken("W2"),
            K=taken("K"),
            K_a1=taken("K_a1"),
            K_a2=taken("K_a2"),
            moved={id: float(sheet[id]) for id in ("K_l", "beta_n") if f"{id}_initial" in sheet},
            deepened="delta_h_f" in sheet,
        )


def is_before_1_2(sheet: Sheet) -> bool:
    """Whether a stored sheet is being computed again that knew no standard pairs, inch heads or tabulated blades."""
    return sheet.replay is not None and sheet.replay.version < (1, 2)
