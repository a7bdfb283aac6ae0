"""A verification in words."""

from __future__ import annotations

from collections.abc import Iterator

from gostreport.base.text import Lang, Text, joined
from gostreport.calc.checks import STATUS_WORDS
from gostreport.calc.conclusion import VERDICTS
from gostreport.records.verification.findings import Finding, Signature, Verification, iso_time
from gostreport.records.verification.roles import role_names
from gostreport.version import __version__

RESULTS: dict[str, Text] = {
    "valid": Text("лист подтверждён", "the sheet is verified"),
    "unsigned": Text(
        "лист НЕ ПОДПИСАН; числа соответствуют заданию", "the sheet is UNSIGNED; its numbers follow from its case"
    ),
    "incomplete": Text("НЕ ПОДТВЕРЖДЁН: не хватает подписи", "NOT VERIFIED: a required signature is missing"),
    "untrusted": Text(
        "НЕ ПОДТВЕРЖДЁН: есть подпись с недоверенным сертификатом", "NOT VERIFIED: a signer is untrusted"
    ),
    "not_checked": Text("НЕ ПОДТВЕРЖДЁН: есть непроверенная подпись", "NOT VERIFIED: a signature was not checked"),
    "other_version": Text(
        "НЕ ПОДТВЕРЖДЁН: запись более новой версии не воспроизводится",
        "NOT VERIFIED: the record, from a newer version, does not recompute",
    ),
    "invalid": Text("НЕ ПОДТВЕРЖДЁН: лист изменён или повреждён", "NOT VERIFIED: the sheet was altered or damaged"),
}

RESULT_WORDS = {
    "valid": Text("подтверждён", "valid"),
    "unsigned": Text("НЕ ПОДПИСАН", "UNSIGNED"),
    "incomplete": Text("НЕ ВСЕ ПОДПИСИ", "INCOMPLETE"),
    "untrusted": Text("НЕТ ДОВЕРИЯ", "UNTRUSTED"),
    "not_checked": Text("НЕ ПРОВЕРЕН", "NOT CHECKED"),
    "other_version": Text("БОЛЕЕ НОВАЯ ВЕРСИЯ", "NEWER VERSION"),
    "invalid": Text("ИЗМЕНЁН", "INVALID"),
}
_STATUSES = {
    "intact": Text("не нарушена", "intact"),
    "broken": Text("НАРУШЕНА", "BROKEN"),
    "not_checked": Text("не проверялось", "not checked"),
    "trusted": Text("есть", "trusted"),
    "untrusted": Text("НЕТ ДОВЕРИЯ", "UNTRUSTED"),
    "good": Text("не отозван", "not revoked"),
    "revoked": Text("ОТОЗВАН", "REVOKED"),
    "unchanged": Text("нет", "none"),
    "changed": Text("ФАЙЛ ИЗМЕНЁН", "CHANGED"),
    "reproduced": Text("результаты совпадают с записью", "the case gives the same record"),
    "corrected": Text("запись подлинная, но ПОЗДНЕЕ ИСПРАВЛЕНА", "the record is genuine, but CORRECTED SINCE"),
    "other_version": Text("БОЛЕЕ НОВАЯ ВЕРСИЯ, запись не воспроизводится", "A NEWER VERSION's record, not reproduced"),
    "differs": Text("оценила бы эту передачу иначе", "would judge this design otherwise"),
    "forged": Text("ЗАПИСЬ НЕ СООТВЕТСТВУЕТ ЗАДАНИЮ", "THE RECORD DOES NOT FOLLOW FROM THE CASE"),
    "unreadable": Text("НЕ ЧИТАЕТСЯ", "UNREADABLE"),
    "shown": Text("числа совпадают с записью", "show the record's numbers"),
    "partial": Text("приведена только часть чисел записи", "show a part of the record's numbers"),
    "differ": Text("РАСХОДЯТСЯ С ЗАПИСЬЮ", "DIFFER FROM THE RECORD"),
}
_KINDS = {
    "embedded": Text("Подпись", "Signature"),
    "detached": Text("Откреплённая подпись", "Detached signature"),
    "timestamp": Text("Метка времени документа", "Document time stamp"),
}
_TODAY = Text("Текущая версия ({ours})", "Today's release ({ours})", ours=__version__)
_CORRECTED_SINCE = Text("часть его значений ПОЗДНЕЕ ИСПРАВЛЕНА", "some of its values have been CORRECTED SINCE")
_UNJUDGED = Text(
    "НЕ ПОДТВЕРЖДЁН: данные, добавленные после подписания, не удалось проверить",
    "NOT VERIFIED: what was added after a signature could not be checked",
)
_MISSING = Text("Не хватает подписей: {roles}", "Missing signatures: {roles}")
_NOTE = Text("Примечание: {note}", "Note: {note}")
_CLAIMED = Text("  время: {time}, со слов подписавшего", "  time: {time}, by the signer's own word")
_STAMPED = Text("  время: {time}, по метке времени", "  time: {time}, by the time stamp")
_NO_TIME = Text("  время: неизвестно, в подписи оно не указано", "  time: unknown, as the signature states none")
_EXISTED = {
    "timestamp": Text(
        "  поставлена не позднее {time}, по метке времени документа",
        "  made no later than {time}, by the document time stamp",
    ),
    "archive": Text(
        "  поставлена не позднее {time}, по дате приёма в архив", "  made no later than {time}, by the archive's entry"
    ),
}


def verification_text(verification: Verification, lang: Lang) -> str:
    """Return the report that `verify` prints."""
    lines = [line for signature in verification.signatures for line in _signature(signature, lang)]
    lines = lines or [Text("Подписи: нет", "Signatures: none").say(lang)]
    if verification.missing:
        lines.append(_MISSING.fill(roles=role_names(verification.missing)).say(lang))
    lines += [_NOTE.fill(note=note).say(lang) for note in verification.notes]
    for label, finding in findings_of(verification):
        lines += _finding(label, finding, lang)
    if verdict := VERDICTS.get(verification.verdict or ""):
        lines.append(Text("Итог расчёта по записи: {it}", "The record's verdict: {it}", it=verdict).say(lang))
    if verification.today.notes:
        lines += _finding(_TODAY, verification.today, lang)
    lines.append(Text("Итог: {it}", "Result: {it}", it=result_text(verification)).say(lang))
    return "\n".join(lines) + "\n"


def findings_of(verification: Verification) -> list[tuple[Text, Finding]]:
    """Return what was found of the file as a whole, each under its name."""
    return [
        (Text("Изменения после подписания", "Changes after signing"), verification.changes),
        (Text("Пересчёт", "Recomputation"), verification.record),
        (Text("Страницы", "Pages"), verification.pages),
    ]


def finding_line(label: Text, finding: Finding) -> Text:
    """Return a finding without its notes."""
    return joined((label, _STATUSES[finding.status]), ": ")


def result_text(verification: Verification) -> Text:
    """Return the result in a sentence."""
    unjudged = verification.result == "not_checked" and verification.has_unjudged_changes
    result = _UNJUDGED if unjudged else RESULTS[verification.result]
    return joined((result, _CORRECTED_SINCE)) if verification.record.status == "corrected" else result


def verification_row(verification: Verification, lang: Lang) -> list[str]:
    """Return a sheet's cells in the table of several: its result, the calculation's verdict, and who has signed."""
    signed = (it for it in verification.signatures if it.kind != "timestamp" and it.integrity.status != "broken")
    signers = (role_names(it.signs_for).say(lang) or it.signer or "?" for it in signed)
    verdict = STATUS_WORDS.get(verification.verdict or "")
    return [
        RESULT_WORDS[verification.result].say(lang),
        verdict.say(lang) if verdict else "—",
        ", ".join(signers) or "—",
    ]


def verification_notes(verification: Verification) -> Iterator[Text]:
    """Yield what the table has no room for: why a sheet is not valid, and what else its reader should know."""
    if verification.missing:
        yield _MISSING.fill(roles=role_names(verification.missing))
    for it in verification.signatures:
        if it.integrity.status == "not_checked" or it.trust.status == "untrusted":
            yield from (joined((it.signer or it.source, note), ": ") for note in it.integrity.notes + it.trust.notes)
    yield from verification.changes.notes
    if verification.record.status != "reproduced":
        yield from verification.record.notes
    if verification.pages.status == "differ":
        yield from verification.pages.notes
    yield from verification.notes
    yield from (joined((_TODAY, note), ": ") for note in verification.today.notes)


def _signature(signature: Signature, lang: Lang) -> Iterator[str]:
    place = role_names([signature.role]).say(lang) if signature.role else signature.source
    yield f"{_KINDS[signature.kind].say(lang)} ({place}): {signature.signer or '?'}"
    if signature.signs_for and not signature.role:
        yield Text("  роль: {it}", "  role: {it}", it=role_names(signature.signs_for)).say(lang)
    yield from _finding(Text("целостность", "integrity"), signature.integrity, lang, "  ")
    yield from _finding(Text("доверие", "trust"), signature.trust, lang, "  ")
    if signature.time:
        stamped = signature.timestamp.status == "trusted" or signature.kind == "timestamp"
        yield (_STAMPED if stamped else _CLAIMED).fill(time=iso_time(signature.time)).say(lang)
    elif signature.integrity.status == "intact":
        yield _NO_TIME.say(lang)
    if signature.existed:
        yield _EXISTED[signature.existed.by].fill(time=iso_time(signature.existed.time)).say(lang)
    if signature.timestamp.notes:
        yield from _finding(Text("метка времени", "time stamp"), signature.timestamp, lang, "  ")
    if signature.revocation.notes:
        yield from _finding(Text("отзыв сертификата", "revocation"), signature.revocation, lang, "  ")
    if signature.certificate_sha256:
        yield f"  {Text('сертификат', 'certificate').say(lang)}: SHA-256 {signature.certificate_sha256}"


def _finding(label: Text, finding: Finding, lang: Lang, indent: str = "") -> Iterator[str]:
    yield indent + finding_line(label, finding).say(lang)
    yield from (f"{indent}  – {note.say(lang)}" for note in finding.notes)
