"""GOST 19326-73: the geometry of spiral bevel gear pairs."""

from __future__ import annotations

from gostreport.base.text import Text
from gostreport.calc.standard import Standard
from gostreport.standards.gost19326.aliases import ALIASES, RESTATEMENTS
from gostreport.standards.gost19326.design.alerts import alerts_of_design
from gostreport.standards.gost19326.design.calculate import calculate
from gostreport.standards.gost19326.design.proposals import proposer
from gostreport.standards.gost19326.design.suggestions import SUGGESTER
from gostreport.standards.gost19326.drawings import drawings_of
from gostreport.standards.gost19326.existing.calculate import CHECK_MODE, CHECK_MODE_RULES
from gostreport.standards.gost19326.fields import FIELDS, validate
from gostreport.standards.gost19326.form_layout import FORM_LAYOUT
from gostreport.standards.gost19326.history import CHOICES, ERRATA, RULE_CHANGES
from gostreport.standards.gost19326.interchange import INTERCHANGE
from gostreport.standards.gost19326.rules import RULES
from gostreport.standards.gost19326.terms import OPPOSITES, TERMS
from gostreport.standards.gost19326.tolerances.rows import add_tolerances
from gostreport.standards.gost19326.tolerances.terms import TOLERANCE_FIELDS, TOLERANCE_RULES, TOLERANCE_TERMS
from gostreport.standards.gost19326.working_drawing import DRAFTER

STANDARD = Standard(
    id="GOST 19326-73",
    subject=Text("Передача коническая с круговыми зубьями", "Spiral bevel gear pair"),
    task=Text(
        "Определить номинальные геометрические параметры конической передачи с круговыми зубьями и измерительные "
        "размеры зубьев, проверить качество зацепления.",
        "Find the nominal geometry of a spiral bevel gear pair and the dimensions by which its teeth are measured, "
        "and check the quality of the mesh.",
    ),
    fields=(*FIELDS, *TOLERANCE_FIELDS),
    aliases=ALIASES,
    restatements=RESTATEMENTS,
    terms=TERMS | TOLERANCE_TERMS,
    rules=RULES | CHECK_MODE_RULES | TOLERANCE_RULES,
    validate=validate,
    calculate=calculate,
    proposer=proposer,
    alerts=alerts_of_design,
    summary=("z", "m_n", "beta_n", "form", "R_e", "b", "delta", "d_ae"),
    form_layout=FORM_LAYOUT,
    drawings=drawings_of,
    drafter=DRAFTER,
    interchange=INTERCHANGE,
    check_mode=CHECK_MODE,
    add_tolerances=add_tolerances,
    tables_section=2,
    other_standards=("2.405-75", "1758-81", "12289-66", "16202-70"),
    often_accepted=("face_width_cone", "taper_ratio", "axial_overlap"),
    opposites=OPPOSITES,
    choices=CHOICES,
    rule_changes=RULE_CHANGES,
    errata=ERRATA,
    suggester=SUGGESTER,
)
