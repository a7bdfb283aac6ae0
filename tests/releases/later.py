"""The command as a later release might be: python -m tests.releases.later ARGUMENTS

Every name is reworded, a row and a check are added, and the program chooses otherwise. With LATER_ERRATUM set it has
also corrected a formula. LATER_NAMES is a file, named for a version, of what that release knew.
"""

import json
import os
import sys
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

sys.modules["gostreport.version"] = SimpleNamespace(__version__="99.0.0")

from gostreport.base.text import Text  # noqa: E402
from gostreport.calc.checks import Rule, at_least  # noqa: E402
from gostreport.calc.conclusion import VERDICTS  # noqa: E402
from gostreport.calc.formats import NUMBER  # noqa: E402
from gostreport.calc.rows import Term  # noqa: E402
from gostreport.calc.sheet import Sheet  # noqa: E402
from gostreport.calc.standard import Erratum  # noqa: E402
from gostreport.cli.main import run  # noqa: E402
from gostreport.records import releases  # noqa: E402
from gostreport.standards import STANDARDS  # noqa: E402

#: What this release chooses, whatever the case.
CHOICES = {"form": "II", "d0": 1000.0, "b": 9.0, "x_n1": 0.11, "x_tau1": 0.01, "z_n1": 3, "z_n2": 4}
NEW_CHECK = Text("Новая проверка", "A new check")


class Reworded(dict):
    def __init__(self, terms):
        super().__init__({id: self.reword(term) for id, term in terms.items()})
        self.terms = terms

    def __missing__(self, id):
        return self.reword(self.terms[id])

    @staticmethod
    def reword(term):
        return replace(term, ru=f"Иначе: {term.en}", en=f"Otherwise: {term.ru}")


def add_row_and_check(sheet):
    total = sheet.row("teeth_sum", sheet["z1"] + sheet["z2"], "")
    sheet.recommend("teeth_sum", at_least(total, 5000), "")


def later(standard):
    def calculate(sheet, gear):
        own = {id: value for id, value in CHOICES.items() if id in standard.choices}
        standard.calculate(sheet, gear if sheet.replay else own | gear)
        add_row_and_check(sheet)

    def check(sheet, *arguments):
        used = standard.check_mode.calculate(sheet, *arguments)
        add_row_and_check(sheet)
        return used

    terms = Reworded(standard.terms)
    terms["teeth_sum"] = Term("z_Σ", NUMBER, "Сумма зубьев", "Sum of the teeth")
    rules = {id: replace(rule, name=Text(rule.name.en, rule.name.ru)) for id, rule in standard.rules.items()}
    rules["teeth_sum"], check_mode = Rule(NEW_CHECK), replace(standard.check_mode, calculate=check)
    return replace(standard, terms=terms, rules=rules, calculate=calculate, check_mode=check_mode)


def correct_the_root_diameter():
    """From now on d_f is 0.5 m smaller; earlier releases had the standard's formula."""

    def former(sheet):
        return sheet.pairs("d")[0] - 2 * sheet["h_f_coef"] * sheet["m"]

    def pair(sheet, id, formula, *more, real=Sheet.pair, **options):
        return real(sheet, id, formula - 0.5 * sheet["m"] if id == "d_f" else formula, *more, **options)

    Sheet.pair = pair
    erratum = Erratum("99.0.0", "d_f", former, Text("ножка была мелка", "the root was too shallow"))
    STANDARDS["GOST 17744-72"] = replace(STANDARDS["GOST 17744-72"], errata=(erratum,))


if __name__ == "__main__":
    STANDARDS.update({id: later(standard) for id, standard in STANDARDS.items()})
    VERDICTS.update(
        {verdict: Text(f"Итог иными словами {verdict}", f"In other words {verdict}") for verdict in VERDICTS}
    )
    if os.environ.get("LATER_ERRATUM"):
        correct_the_root_diameter()
    if names := os.environ.get("LATER_NAMES"):
        releases._releases()[releases.parse_version(Path(names).stem)] = json.loads(Path(names).read_bytes())
    run()
