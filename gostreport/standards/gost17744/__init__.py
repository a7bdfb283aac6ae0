"""GOST 17744-72: the geometry of cylindrical Novikov gear pairs with two lines of action."""

from __future__ import annotations

from collections import ChainMap

from gostreport.base.text import Text
from gostreport.calc.standard import Standard
from gostreport.standards.accuracy import ACCURACY_RULES
from gostreport.standards.gost17744.aliases import ALIASES, RESTATEMENTS
from gostreport.standards.gost17744.drawings import drawings_of
from gostreport.standards.gost17744.existing.calculate import CHECK_MODE, CHECK_MODE_RULES
from gostreport.standards.gost17744.fields import FIELDS, validate
from gostreport.standards.gost17744.form_layout import FORM_LAYOUT
from gostreport.standards.gost17744.history import CHOICES, ERRATA, RULE_CHANGES
from gostreport.standards.gost17744.interchange import INTERCHANGE
from gostreport.standards.gost17744.proposals import proposer
from gostreport.standards.gost17744.rules import RULES
from gostreport.standards.gost17744.suggestions import SUGGESTER
from gostreport.standards.gost17744.tables.fill import calculate
from gostreport.standards.gost17744.terms import TERMS
from gostreport.standards.gost17744.tolerances import TOLERANCE_FIELDS, TOLERANCE_TERMS, add_tolerances
from gostreport.standards.gost17744.working_drawing import DRAFTER

STANDARD = Standard(
    id="GOST 17744-72",
    subject=Text("Передача Новикова цилиндрическая", "Cylindrical Novikov gear pair"),
    task=Text(
        "Определить номинальные геометрические параметры цилиндрической передачи Новикова с двумя линиями зацепления, "
        "размеры для контроля зубьев и характер зацепления.",
        "Find the nominal geometry of a cylindrical Novikov gear pair with two lines of action, the dimensions by "
        "which its teeth are measured, and the nature of the mesh.",
    ),
    fields=(*FIELDS, *TOLERANCE_FIELDS),
    aliases=ALIASES,
    restatements=RESTATEMENTS,
    terms=ChainMap(TOLERANCE_TERMS, TERMS),  # type: ignore[arg-type]  # it is never written to
    rules=RULES | CHECK_MODE_RULES | ACCURACY_RULES,
    validate=validate,
    calculate=calculate,
    summary=("z", "m", "beta", "a", "b", "d", "d_a", "d_f"),
    form_layout=FORM_LAYOUT,
    drawings=drawings_of,
    drafter=DRAFTER,
    interchange=INTERCHANGE,
    check_mode=CHECK_MODE,
    add_tolerances=add_tolerances,
    tables_section=2,
    other_standards=("2.422-70", "14186-69", "15023-69"),
    often_accepted=("face_width", "axial_overlap"),
    choices=CHOICES,
    rule_changes=RULE_CHANGES,
    errata=ERRATA,
    suggester=SUGGESTER,
    proposer=proposer,
)
