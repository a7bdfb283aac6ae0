"""Write docs/reference.md from the command's parser and the standards' fields: python -m tools.reference"""

import argparse

from gostreport.cases.keys import vocabulary
from gostreport.cases.parts import REVISION_FIELDS, part_fields
from gostreport.cli import main
from gostreport.standards import STANDARDS
from tests.support import ROOT

PAGE = ROOT / "docs" / "reference.md"
HEAD = """# Reference of commands and keys

`python -m tools.reference` writes this page from the program itself. [cases.md](cases.md) says how values are written.
Every command also takes `--lang ru` or `--lang en`, and `--help`."""
UNITS = {"length": " mm", "lengths": " mm", "angle": "°", "torque": " N·m", "microns": " µm"}
KINDS = {"flag": "true or false", "date": "a date", "count": "a whole number", "lengths": "a list"}


def table(heads, rows):
    lines = ["| " + " | ".join(cell.replace("|", "\\|").replace("*", "\\*") for cell in row) + " |" for row in rows]
    return "\n".join([f"| {' | '.join(heads)} |", "|---" * len(heads) + "|", *lines])


def commands(parser, name="gostreport"):
    """Yield each command that does something, with its parser."""
    inner = [it for it in parser._actions if isinstance(it, argparse._SubParsersAction)]
    if not inner:
        yield name, parser
    for action in inner:
        for word, command in action.choices.items():
            yield from commands(command, f"{name} {word}")


def arguments(parser):
    return [action for action in parser._actions if action.dest not in ("help", "lang")]


def spelled(action):
    value = "|".join(map(str, action.choices)) if action.choices else action.metavar or action.dest.upper()
    if not action.option_strings:
        return value + "..." * (action.nargs in ("+", "*"))
    return ", ".join(action.option_strings) + f" {value}" * (action.nargs != 0)


def command_section(name, parser):
    usage = [spelled(it).partition(", ")[2] or spelled(it) for it in arguments(parser) if it.required]
    rows = [(f"`{spelled(action)}`", action.help or "") for action in arguments(parser)]
    about = parser.description[0].upper() + parser.description[1:]
    yield f"### {name.removeprefix('gostreport ')}\n\n`{' '.join([name, *usage])}`\n\n{about}."
    yield table(("Argument", "Meaning"), rows)


def values(field):
    if field.choices:
        return ", ".join(f'`"{choice}"`' for choice in field.choices)
    if field.kind not in (*UNITS, *KINDS, "number"):
        return f"text, up to {field.high:g} characters" if field.high else "text"
    limits = None not in (field.low, field.high) and f"{field.low:.10g} to {field.high:.10g}{UNITS.get(field.kind, '')}"
    return ", ".join(filter(None, (KINDS.get(field.kind), limits))).replace("-", "−") or UNITS[field.kind].strip()


def key_table(slots):
    return field_table([slot.field for slot in slots])


def field_table(fields):
    rows = [
        (f"`{it.key}`" + " (required)" * it.required, it.name.say("en"), it.name.say("ru"), values(it)) for it in fields
    ]
    return table(("Key", "Meaning", "In Russian", "Values"), rows)


def reference():
    parts = [HEAD, "## Commands"]
    for name, parser in commands(main._parser("en")):
        parts += command_section(name, parser)
    common = vocabulary(None).slots
    parts += ["## Keys", "### At the top of a case", key_table(it for it in common if not it.table)]
    parts += ["### `[document]`", key_table(it for it in common if it.table == "document")]
    for id in STANDARDS:
        parts += [f"### `[gear]` for {id}", key_table(it for it in vocabulary(id).slots if it.table == "gear")]
        parts += [f"### `[pinion]` and `[wheel]` for {id}", field_table(part_fields(id, "pinion"))]
    parts += ["### `[[revisions]]`", field_table(REVISION_FIELDS)]
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8")
