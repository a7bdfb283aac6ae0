"""The card that says what a dropped file is, and what `verify` finds in a sheet."""

from __future__ import annotations

import datetime
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gostreport.base.signed import SIGNING_ROLES
from gostreport.base.text import Lang, Prose, Text
from gostreport.records.verification.as_text import finding_line, findings_of
from gostreport.records.verification.findings import Finding, Signature, Verification
from gostreport.records.verification.roles import role_names
from gostreport.web.form.entries import Entries
from gostreport.web.form.messages import in_form

#: For each result: its colour, the verdict, and what that means.
_VERDICTS = {
    "valid": (
        "pass",
        Text("Подлинность подтверждена", "Signed and genuine"),
        Text("Подписи верны, и после подписания ничего не изменено.", "Nothing has changed since it was signed."),
    ),
    "unsigned": (
        "none",
        Text("Электронных подписей нет", "Not signed electronically"),
        Text("Числа в файле соответствуют его исходным данным.", "Its numbers follow from its inputs."),
    ),
    "untrusted": (
        "warn",
        Text("Подписи не подтверждены", "The signers are not confirmed"),
        Text(
            "После подписания файл не изменён, но кто его подписал, установить нельзя.",
            "The file has not changed since it was signed, but nothing proves who signed it.",
        ),
    ),
    "not_checked": (
        "warn",
        Text("Подлинность не установлена", "Not verified"),
        Text(
            "Подпись или то, что добавлено после неё, проверить не удалось.",
            "A signature, or what was added after it, could not be checked.",
        ),
    ),
    "other_version": (
        "warn",
        Text("Подлинность не установлена", "Not verified"),
        Text(
            "Файл создан более новой версией программы, и эта версия его чисел не повторяет.",
            "A newer version of the program made it, and this one does not give its numbers.",
        ),
    ),
    "invalid": (
        "fail",
        Text("Файл изменён или повреждён", "Altered or damaged"),
        Text("Пользоваться им нельзя: возьмите подлинник.", "Do not use it: take the original."),
    ),
}
_STATES = {
    "valid": ("pass", Text("подпись верна", "valid")),
    "stamp": ("pass", Text("метка верна", "valid")),
    "broken": ("fail", Text("подпись нарушена", "broken")),
    "changed": ("fail", Text("файл изменён после подписания", "the file was changed afterwards")),
    "revoked": ("fail", Text("сертификат отозван", "the certificate is revoked")),
    "not_checked": ("warn", Text("не удалось проверить", "could not be checked")),
    "untrusted": ("warn", Text("сертификат не подтверждён", "the certificate is not confirmed")),
    "of_no_use": ("none", Text("подпись не нарушена", "the signature is unbroken")),
}
_STAMP, _SIGNATURE = Text("Метка времени", "Time stamp"), Text("Подпись", "Signature")
_STAMPED, _CLAIMED = Text("по метке времени", "by a time stamp"), Text("со слов подписавшего", "by the signer's word")
_NO_LATER = Text("не позднее", "at the latest")
_NO_TRUST = Text(
    "У этой формы нет списка доверенных сертификатов; его задаёт тот, кто её запускает.",
    "This form has no list of trusted certificates; whoever starts it can give one.",
)
#: By the status of a finding.
_FAULTS = {
    "changed": Text("Файл не тот, который был подписан.", "It is not the file that was signed."),
    "unreadable": Text("Расчёт в нём не читается.", "Its calculation cannot be read."),
    "forged": Text("Результаты не следуют из исходных данных.", "Its results do not follow from its inputs."),
    "differ": Text("Напечатанное расходится с расчётом.", "What its pages show differs from its calculation."),
}
_CORRECTED = Text(
    "Часть значений этого листа позднее исправлена в программе.",
    "Some values of this sheet have since been corrected in the program.",
)
_CERTIFICATE = Text("{name}: сертификат SHA-256 {digest}", "{name}: certificate SHA-256 {digest}")
_NO_LISTS = Text("Отзыв сертификатов не проверялся", "The certificates were not checked for revocation")


class Signer(NamedTuple):
    """Who signed and when. `basis` says what vouches for that time."""

    role: str
    name: str
    time: datetime.datetime | None
    basis: str
    tone: str
    state: str
    notes: Sequence[Prose]


class Detail(NamedTuple):
    """A finding with its reasons."""

    line: str
    notes: Sequence[Prose] = ()
    is_fault: bool = False


class Card(NamedTuple):
    """What is said of a file. `tone` is its colour, `about` names the document, and `result` is `verify`'s word."""

    name: str
    tone: str = ""
    headline: str = ""
    sentence: str = ""
    about: str = ""
    result: str = ""
    signers: Sequence[Signer] = ()
    errors: Sequence[Prose] = ()
    remarks: Sequence[Prose] = ()
    details: Sequence[Detail] = ()
    entries: Entries | None = None
    #: Whether the case waits to be asked for, as its verdict in the form would not be the file's.
    is_held: bool = False
    #: What tells a sheet that can be revised from any other.
    sheet_id: str = ""
    #: Whether the file has several cases, and so is for the list to open.
    is_table: bool = False

    @property
    def stands_alone(self) -> bool:
        """Whether the fields keep what they had, so that their results are not this file's."""
        return self.entries is None or self.is_held


def verification_card(name: str, found: Verification, lang: Lang, *, has_trust: bool) -> Card:
    """Say whether a file is genuine. What its calculation comes to is for the results to say."""
    tone, headline, sentence = _VERDICTS[found.result]
    signers = [_signer(it, found, lang, has_trust) for it in sorted(found.signatures, key=_place)]
    remarks = [*found.notes, *([] if has_trust or found.result != "untrusted" else [_NO_TRUST])]
    if found.record.status == "corrected":
        tone = "fail" if tone == "fail" else "warn"
        remarks += [_CORRECTED, *found.record.notes[1:]]
    return Card(
        name,
        "fail" if any(it.tone == "fail" for it in signers) else tone,
        headline.say(lang),
        sentence.say(lang),
        result=found.result,
        signers=signers,
        errors=[_FAULTS[it.status].prose(lang) for _, it in findings_of(found) if it.status in _FAULTS],
        remarks=[_worded(it, lang) for it in remarks],
        details=list(_details(found, lang)),
    )


def _worded(note: Text, lang: Lang) -> Prose:
    """A note calls a signature by its field in the PDF, whose name is the key of a role."""
    return Prose(role_names([it]).say(lang) if it in SIGNING_ROLES else it for it in in_form(note, None, lang))


def _place(signature: Signature) -> int:
    """Signers stand in the title block's order."""
    return SIGNING_ROLES.index(signature.signs_for[0]) if signature.signs_for else len(SIGNING_ROLES)


def _signer(signature: Signature, found: Verification, lang: Lang, has_trust: bool) -> Signer:
    is_stamp = signature.kind == "timestamp"
    role = role_names(signature.signs_for) if signature.signs_for else _SIGNATURE
    time, basis = signature.time, _STAMPED if is_stamp or signature.timestamp.status == "trusted" else _CLAIMED
    if not time and signature.existed:
        time, basis = signature.existed.time, _NO_LATER
    tone, state = _STATES[_state(signature, found)]
    notes = [*signature.integrity.notes, *(signature.trust.notes if has_trust else ())]
    if signature.revocation.status == "revoked":
        notes += signature.revocation.notes
    return Signer(
        (_STAMP if is_stamp else role).say(lang),
        signature.signer or "—",
        time.astimezone(datetime.UTC) if time else None,
        basis.say(lang),
        tone,
        state.say(lang),
        list(dict.fromkeys(_worded(it, lang) for it in notes)),
    )


def _state(signature: Signature, found: Verification) -> str:
    """No signature is green on a file that is not genuine."""
    if signature.integrity.status != "intact":
        return signature.integrity.status
    if found.result == "invalid":
        return "changed" if found.changes.status == "changed" else "of_no_use"
    if signature.trust.status != "trusted":
        return "revoked" if signature.revocation.status == "revoked" else "untrusted"
    if found.result in ("not_checked", "other_version"):
        return "of_no_use"
    return "stamp" if signature.kind == "timestamp" else "valid"


def _details(found: Verification, lang: Lang) -> Iterator[Detail]:
    def reasons(finding: Finding) -> list[Prose]:
        return [_worded(it, lang) for it in finding.notes]

    for label, finding in findings_of(found):
        if finding.status != "not_checked" or finding.notes:
            yield Detail(finding_line(label, finding).say(lang), reasons(finding), finding.status in _FAULTS)
    if any(it.revocation.status == "not_checked" for it in found.signatures):
        yield Detail(_NO_LISTS.say(lang))
    for it in (it for it in found.signatures if it.certificate_sha256):
        line = _CERTIFICATE.fill(name=it.signer or "?", digest=it.certificate_sha256)
        yield Detail(line.say(lang), reasons(it.timestamp))
