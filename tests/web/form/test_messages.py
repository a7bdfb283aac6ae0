"""Whatever is typed, a message has the form's own labels: no key, table, quoting of a file, option or command."""

import pickle
import random
import re

import pytest

from gostreport.base.errors import CaseError, GostreportError, attempt
from gostreport.base.text import LANGUAGES, Quoted, Symbol
from gostreport.cases.keys import vocabulary
from gostreport.cases.open_tables import TOLERANCE_FIELDS, WEAR
from gostreport.cases.parts import BODIES, REVISION_FIELDS, part_fields
from gostreport.document.drawing import drawing_documents
from gostreport.standards import STANDARDS
from gostreport.suggestions import answer
from gostreport.web.form.entries import example_text, name_of, read_entries
from gostreport.web.form.messages import form_problem, form_problems, in_form, sheet_problems

BEVEL, NOVIKOV = STANDARDS["GOST 19326-73"], STANDARDS["GOST 17744-72"]
STARTS = {
    BEVEL: {
        "design": "z1=20 z2=50 m_te=10 beta_n=35",
        "check": "z1=20 z2=50 m_te=10 beta_n=35 drawing.d_ae1=219",
        "suggest": "u=3 d_e2=280 count=1",
        "identify": "z1=20 z2=50 measured.d_ae2=503 measured.s_x1=13,9",
    },
    NOVIKOV: {
        "design": "z1=20 z2=50 m=4 a=145",
        "check": "z1=20 z2=50 m=4 a=145 drawing.d_a1=90",
        "suggest": "u=4 a=100 count=1",
        "identify": "z1=20 z2=50 measured.d_a2=214,3 measured.a=145 measured.W1=54",
    },
}
ODD = ["", "абв", "-1", "0", "0,5", "7", "1e9", "68 52", "20°75′", "1,250", "4,5", "1/3", "5; 5", "3 см; 4"]
ODD += ["10.05.2020", "03/04/2020", "齿", "\u202e", "да", "⌀40", "-40 °С"]
#: What only an address or an opened file can bring.
STRAYS = ["x_n2", "d_ae1", "B", "T2", "zz", "?_n", "u", "hand2", "name", "mode", "standard", "arithmetic"]
STRAYS += ["pinion.bor", "drawing.zz", "drawing.d_f", "drawing.R1", "accepted.zz"]


def start(standard, mode):
    return {"standard": standard.id, "mode": mode} | dict(it.split("=") for it in STARTS[standard][mode].split())


def fields_of(standard, mode):
    """Return every field that the form can have, by its name."""
    fields = {name_of(it.path): it.field for it in vocabulary(standard.id, mode == "suggest").slots if it.table}
    if mode != "suggest":
        fields |= {f"{body}.{it.key}": it for body in BODIES for it in part_fields(standard.id, body)}
        fields |= {f"revisions.1.{it.key}": it for it in REVISION_FIELDS}
        fields |= {f"tolerance.{it.key}": it for it in TOLERANCE_FIELDS} | {"measured.wear": WEAR}
        words, ids = vocabulary(standard.id), [it + gear for it in standard.summary for gear in ("", "1")]
        tables = [(table, id) for table in ("drawing", "tolerance", "measured") for id in ids]
        tables += [("accepted", id) for id in list(standard.rules)[:4]]
        fields |= {it.path: it.field for it in (words.open_slot(*pair) for pair in tables) if it}
    return fields


def texts_of(case):
    """Yield all that the form may say of a case that was read."""
    if case.mode == "suggest":
        found = answer(case)
        yield from (*found.notes, *(text for _, text in found.relaxations))
        yield from (text for pair in found.pairs for text in pair.notices)
    elif case.mode == "identify":
        measured = {id: value for id, value in case.measured.items() if id != WEAR.key}
        errors = {"length": 0.1, "angle": 0.5, **case.tolerance}
        yield from case.standard.check_mode.identify.recover(case.inputs, measured, errors, None).notes
    else:
        computed = case.compute()
        yield from computed.sheet.notices
        for check in computed.sheet.checks.values():
            yield from filter(None, (check.name, check.note, check.rule.explanation))
            yield from (remedy.text for remedy in check.remedies)
        for document in drawing_documents(computed, case.pinion, case.wheel, "ru") if case.pinion or case.wheel else ():
            yield from (it.text for it in document.drawing.warnings)


def messages(entries, *, calculate=True):
    """Return each message with the name of its field, as it comes back from a worker."""

    def said():
        case = read_entries(entries)
        doubts = [(name_of(it.field), it.text) for it in (*case.warnings, *sheet_problems(case))]
        return [*doubts, *(("", text) for text in (texts_of(case) if calculate else ()))]

    result = attempt("case", said)
    if isinstance(result, GostreportError):
        return [(name_of(it.field), it.text) for it in pickle.loads(pickle.dumps(result)).problems]
    return result


def file_terms(standard):
    """Return what matches a key that is no symbol of the form's, and whatever else only a file or a terminal has."""
    fields = [it for mode in ("design", "suggest") for it in fields_of(standard, mode).values()]
    keys = {*(it.key for it in fields), *standard.terms, *standard.rules}
    keys -= {it.symbol for it in (*fields, *standard.terms.values())}
    # In English a key such as "form" is a plain word too.
    unlike_words = {key for key in keys if not (key.isalpha() and key.islower())}
    syntax = (
        r'["\[\]`${}]|--\w|gostreport|\btrue\b|\bfalse\b|\bmode =|\bkeys?\b|ключ(а|и|ом|ей)?\b|файл|\bfile\b|failed \('
    )
    return {
        lang: re.compile(rf"{syntax}|(?<![\w*′])({'|'.join(names)})(?![\w*′])")
        for lang, names in (("ru", keys), ("en", unlike_words))
    }


def leaks(standard, found):
    terms = file_terms(standard)
    for name, text in found:
        for lang in LANGUAGES:
            # These two fields take the program's own names, which their messages list.
            runs = in_form(text, standard, lang, name) if name not in ("confirmed", "sections") else ()
            words = "".join("…" if isinstance(run, Symbol | Quoted) else run for run in runs)
            quoted = (run for run in runs if isinstance(run, Quoted) and run.isascii() and "_" in run)
            if terms[lang].search(words) or any(map(terms[lang].search, quoted)):
                yield name, "".join(runs)


def odd_entries(standard, mode, chance):
    """Yield entries with an odd text in each field, and then with several fields that may not go together."""
    fields, usual = fields_of(standard, mode), start(standard, mode)
    for name in (*fields, *STRAYS):
        yield from (usual | {name: text} for text in chance.sample(ODD, 3))
    examples = {name: example_text(it, "ru") for name, it in fields.items() if it.example not in ("", '""')}
    for _ in range(150):
        yield usual | {name: chance.choice([examples[name]] * 4 + ODD[:6]) for name in chance.sample(list(examples), 4)}


@pytest.mark.slow
@pytest.mark.parametrize("standard", STARTS, ids=lambda it: it.id)
@pytest.mark.parametrize("mode", STARTS[BEVEL])
def test_no_refusal_or_warning_speaks_of_a_file(standard, mode):
    found = [
        it for entries in odd_entries(standard, mode, random.Random(1)) for it in messages(entries, calculate=False)
    ]
    assert len({text.kind() for _, text in found}) > 15
    assert not set(leaks(standard, found))


#: Each gives advice, notes or a refusal that only a calculation finds.
CALCULATED = [
    (BEVEL, "design", "z1=6 z2=8 m_te= m_n=8 beta_n=0"),
    (BEVEL, "design", "m_te=4 beta_n=25 b=12 d0_stock=125 W2_stock=0,5 cutting=double"),
    (BEVEL, "design", "m_te=2,5 z2=40 b=24 hardened=да accuracy_grade=77-Я"),
    (BEVEL, "design", "m_n_target=1"),
    (BEVEL, "design", "pinion.bore=40H7 pinion.base_distance=100 wheel.bore=80H7"),
    (BEVEL, "check", "drawing.x_n2=0,9 drawing.h_e1=25"),
    (BEVEL, "suggest", "modules=1;2 z1=9 u_tolerance=0"),
    (BEVEL, "suggest", "u=3,17 u_tolerance=0 size_tolerance=0"),
    (BEVEL, "identify", ""),
    (NOVIKOV, "design", "b=20 wheel.groove_width=10 wheel.groove_diameter=150"),
    (NOVIKOV, "check", "beta=12 drawing.W1=60"),
    (NOVIKOV, "suggest", ""),
    (NOVIKOV, "suggest", "modules=20"),
    (NOVIKOV, "identify", ""),
]


def changed(standard, mode, changes):
    return start(standard, mode) | dict(it.split("=") for it in changes.split())


@pytest.mark.slow
@pytest.mark.parametrize(("standard", "mode", "changes"), CALCULATED, ids=lambda it: getattr(it, "id", it))
def test_no_advice_or_note_speaks_of_a_file(standard, mode, changes):
    found = messages(changed(standard, mode, changes))
    assert found
    assert not set(leaks(standard, found))


@pytest.mark.parametrize(
    ("mode", "changes", "name", "message"),
    [
        ("design", "z1=абв", "z1", "значение «абв» не подходит; введите число без единиц, например 20"),
        ("design", "K_be=абв", "K_be", "значение «абв» не подходит; введите число без единиц, например 0,285"),
        ("design", "beta_n=", "beta_n", "заполните это поле, например 35°"),
        ("design", "z1=60", "z1", "z₁ = 60 больше z₂ = 50; шестерня — меньшее колесо, поменяйте числа местами"),
        ("design", "layout=x", "layout", "значение «x» не подходит; задайте одно из: «компактное», «ГОСТ Р 2.105»"),
        (
            "design",
            "cutting=single W2=5",
            "W2",
            "не применяется, когда задано «Чистовая обработка колеса» = «односторонняя»; уберите одно из двух",
        ),
        (
            "identify",
            "measured.d_ae2= measured.s_x1=",
            "measured.d_ae1",
            "нет размера, по которому можно найти модуль; измерьте d_ae1, d_ae2 или R_e",
        ),
    ],
    ids=lambda it: it if it.isascii() else "",
)
def test_a_problem_stands_at_its_field_in_its_words(mode, changes, name, message):
    with pytest.raises(CaseError) as refused:
        read_entries(changed(BEVEL, mode, changes))
    assert form_problems(refused.value, BEVEL, "ru") == [(name, message)]


def test_the_terminal_still_names_the_keys_after_a_worker():
    error = attempt("case", lambda: read_entries(changed(BEVEL, "design", "beta_n= cutting=single W2=5")))
    assert pickle.loads(pickle.dumps(error)).say("en").split("\n") == [
        'case: gear.beta_n: is missing; add, say, beta_n = "35°"',
        'case: gear.W2: has no use with cutting = "single"; remove one',
    ]


def test_what_would_stop_the_sheet_is_known_while_typing():
    typed = {"title": "Вал ⌀40", "pinion.bore": "⌀40H7", "pinion.base_distance": "270", "checker": "齿"}
    typed |= {"sections": "maths", "layout": "strict", "purpose": "до -40 °С"}
    case = read_entries(start(BEVEL, "design") | typed)
    assert [form_problem(it, BEVEL, "en")[0] for it in sheet_problems(case)] == ["checker", "sections"]
    assert [form_problem(it, BEVEL, "en")[0] for it in case.warnings] == ["purpose"]
