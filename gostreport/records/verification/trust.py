"""Whether an intact signature's certificate is trusted, as of the time of signing.

A sheet outlives every certificate on it. So a certificate is judged at a moment when the signature is shown to have
existed, and failing that at the moment that its signer states. No other date is assumed.
"""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from gostreport.base.text import Text
from gostreport.records.verification import chains, hanko
from gostreport.records.verification.certificates import (
    Certificate,
    RevocationList,
    has_gost_key,
    holder,
    is_gost,
    may_sign,
    may_stamp,
    signing_term,
    validity,
)
from gostreport.records.verification.findings import Filed, Finding, Signature, found, iso_time, never_filed

#: How far a signer's clock may be ahead. One that is set in the wrong time zone is off by less.
_CLOCK_ERROR = datetime.timedelta(days=1)

_NO_TRUST = Text("доверенные сертификаты не заданы; задайте их через --trust", "no certificate was given with --trust")
_WRONG_USE = Text("сертификат выдан не для этой цели", "the certificate was not issued for this use")
_WEAK = Text("алгоритм или длина ключа уже ненадёжны", "the algorithm or the key's length is no longer safe")
_AHEAD = Text(
    "в подписи указано время {claimed}, хотя она существовала уже {moment}",
    "the signature claims a time in the future, {claimed}: it already existed on {moment}",
)
_CERTIFICATE_TERM = Text("сертификат действует с {start} по {end}", "the certificate runs from {start} to {end}")
_KEY_TERM = Text("ключ разрешено применять с {start} по {end}", "the key may be used from {start} to {end}")
_OUT_OF_TERM = Text("{term}, а подпись поставлена {moment}", "{term}, but the signature dates from {moment}")
_TIME_UNKNOWN = Text(
    "{term}; время подписания неизвестно, и ничто не подтверждает, что подпись поставлена в этот срок",
    "{term}; time unknown: nothing shows that the signature was made within that term",
)
_SINCE_EXPIRED = Text(
    "срок действия сертификата или ключа истёк {end}; что подпись поставлена раньше, известно только со слов "
    "подписавшего",
    "the certificate or its key expired on {end}; that the signature is older rests on the signer's own word",
)
_STAMP_EXPIRED = Text(
    "срок действия сертификата службы меток времени истёк {end}; что метка поставлена раньше, известно только из неё "
    "самой",
    "the time stamp's own certificate expired on {end}; that the stamp is older rests on the stamp alone",
)
_NO_LISTS = Text("списки отзыва не заданы; их задают через --crl", "no revocation list was given with --crl")
_NO_LIST = Text(
    "для сертификата «{name}» нет полного списка отзыва, подписанного его издателем в срок действия сертификата и "
    "не устаревшего ко времени подписания",
    "for the certificate of “{name}” there is no full list that its issuer signed within the certificate's term and "
    "that was not out of date at the signing",
)
_NOT_REVOKED = Text("по списку отзыва от {time}", "by the revocation list of {time}")
_SELF_SIGNED = Text("самоподписанный сертификат отозвать некому", "a self-signed certificate has nobody to revoke it")
_REVOKED = Text("сертификат «{name}» отозван {time}", "the certificate of “{name}” was revoked on {time}")
_NOT_BEFORE = Text(
    "{revoked}, и ничто не подтверждает, что подпись поставлена раньше",
    "{revoked}, and nothing shows that the signature is older",
)
_BEFORE = Text("{revoked}, уже после подписания", "{revoked}, which was after the signing")
_BEFORE_BY_WORD = Text(
    "{revoked}; что подпись поставлена раньше, известно только со слов подписавшего",
    "{revoked}; that the signature is older rests on the signer's own word",
)


@dataclass(frozen=True)
class Grounds:
    """What signers are judged by: the trusted certificates, the revocation lists, and an archive's dates of entry."""

    trusted: Sequence[Certificate] = ()
    lists: Sequence[RevocationList] = ()
    filed: Filed = never_filed


class _Moment(NamedTuple):
    time: datetime.datetime
    #: Whether the signature is shown to have existed then, rather than said to.
    is_proven: bool


def with_trust(
    signature: Signature, info: Any, certificate: Certificate, others: Sequence[Certificate], grounds: Grounds
) -> Signature:
    """Return an intact signature with its `trust` and its `revocation`."""
    now = datetime.datetime.now(datetime.UTC)
    if fault := _unfitness(signature, info, certificate, grounds) or _false_time(signature, now):
        return replace(signature, trust=found("untrusted", fault))
    moments, (start, end) = _moments(signature, now), signing_term(certificate)
    checker = chains if any(map(is_gost, (certificate, *others))) else hanko
    fault = _out_of_term(signature, certificate)
    within_term = [it for it in moments if start <= it.time <= end]
    for moment in within_term:
        if fault := checker.chain_fault(certificate, others, grounds.trusted, moment.time):
            continue
        notes = []
        if end < now and not moment.is_proven:
            notes.append((_STAMP_EXPIRED if signature.kind == "timestamp" else _SINCE_EXPIRED).fill(end=iso_time(end)))
        revocation, stands = _revocation(certificate, others, grounds, moments)
        trust = found("trusted", *notes) if stands else found("untrusted", *revocation.notes)
        return replace(signature, trust=trust, revocation=revocation)
    assert fault
    return replace(signature, trust=found("untrusted", fault))


def _unfitness(signature: Signature, info: Any, certificate: Certificate, grounds: Grounds) -> Text | None:
    if not grounds.trusted:
        return _NO_TRUST
    if not (may_stamp if signature.kind == "timestamp" else may_sign)(certificate):
        return _WRONG_USE
    return None if has_gost_key(certificate) or hanko.is_strong(info, certificate) else _WEAK


def _false_time(signature: Signature, now: datetime.datetime) -> Text | None:
    existed = min(signature.existed.time, now) if signature.existed else now
    if signature.time and signature.time - existed > _CLOCK_ERROR:
        return _AHEAD.fill(claimed=iso_time(signature.time), moment=iso_time(existed))
    return None


def _moments(signature: Signature, now: datetime.datetime) -> list[_Moment]:
    """Return the moments at which the certificate may be judged, the best founded first."""
    if signature.time and signature.timestamp.status == "trusted":
        return [_Moment(min(signature.time, now), True)]
    moments = [_Moment(min(signature.existed.time, now), True)] if signature.existed else []
    # A signature that states no time is at least known to exist today.
    return [*moments, _Moment(min(signature.time, now), False) if signature.time else _Moment(now, True)]


def _out_of_term(signature: Signature, certificate: Certificate) -> Text:
    start, end = signing_term(certificate)
    text = _CERTIFICATE_TERM if (start, end) == validity(certificate) else _KEY_TERM
    term = text.fill(start=iso_time(start), end=iso_time(end))
    if signature.time:
        return _OUT_OF_TERM.fill(term=term, moment=iso_time(signature.time))
    return _TIME_UNKNOWN.fill(term=term)


def _revocation(
    certificate: Certificate, others: Sequence[Certificate], grounds: Grounds, moments: list[_Moment]
) -> tuple[Finding, bool]:
    """Return what the lists say of a certificate and of the authorities above it, and whether the signature stands."""
    if not grounds.lists:
        return found("not_checked", _NO_LISTS), True
    chain = next(chains.chains_of(certificate, others, grounds.trusted), [certificate])
    # A trusted authority is trusted as it is; a signer's own certificate is looked up even so.
    issued = [it for it in chain[:-1] or chain if not it.self_issued]
    revocations, gaps, dates = [], [], []
    signed = min(it.time for it in moments)
    for it in issued:
        lists = chains.lists_for(it, (*grounds.trusted, *others), grounds.lists)
        if revocation := chains.revocation_in(lists, it):
            revocations.append(revocation)
        elif telling := [chains.issued_on(one) for one in lists if _tells_of(one, it, signed)]:
            dates.append(max(telling))
        else:
            gaps.append(_NO_LIST.fill(name=holder(it)))
    if revocations:
        judged = [_against(it, moments) for it in revocations]
        fatal = [(finding, stands) for finding, stands in judged if not stands]
        return (fatal or judged)[0]
    if gaps or not dates:
        return found("not_checked", *(gaps or [_SELF_SIGNED])), True
    return found("good", _NOT_REVOKED.fill(time=iso_time(min(dates)))), True


def _tells_of(revocations: RevocationList, certificate: Certificate, signed: datetime.datetime) -> bool:
    """Whether a list would name the certificate, had it been revoked. Authorities drop those that have expired."""
    issued, (start, end) = chains.issued_on(revocations), validity(certificate)
    due = revocations["tbs_cert_list"]["next_update"].native or issued
    return chains.is_complete(revocations) and issued <= end and max(signed, start) <= due


def _against(revocation: chains.Revocation, moments: list[_Moment]) -> tuple[Finding, bool]:
    """Whoever has stolen a key can state any time, so the signer's word counts only if the key was given up."""
    revoked = _REVOKED.fill(name=revocation.name, time=iso_time(revocation.time))
    earlier = [it for it in moments if it.time < revocation.time]
    if any(it.is_proven for it in earlier):
        return found("revoked", _BEFORE.fill(revoked=revoked)), True
    if earlier and revocation.is_orderly:
        return found("revoked", _BEFORE_BY_WORD.fill(revoked=revoked)), True
    return found("revoked", _NOT_BEFORE.fill(revoked=revoked)), False
