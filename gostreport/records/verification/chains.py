"""Who issued a certificate, and whether that issuer has revoked it. pyHanko can do neither for a GOST key."""

from __future__ import annotations

import datetime
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from gostreport.base.text import Text
from gostreport.records.verification import gost, hanko
from gostreport.records.verification.certificates import (
    MALFORMED,
    Certificate,
    RevocationList,
    has_gost_key,
    holder,
    validity,
)
from gostreport.records.verification.findings import iso_time

_MOST_LINKS = 8
#: A signature may carry any number of certificates of one name, and each would have to be tried at each link.
_MOST_CERTIFICATES = 100
#: The extensions that are obeyed here or where the signer is judged, and those that restrict nothing.
_UNDERSTOOD = {"basic_constraints", "key_usage", "extended_key_usage", "private_key_usage_period"}
_UNDERSTOOD |= {"certificate_policies", "subject_alt_name", "crl_distribution_points"}
#: With these reasons the key was given up, and did not fall into other hands.
_ORDERLY = {"affiliation_changed", "superseded", "cessation_of_operation"}

_OUT_OF_TERM = Text(
    "сертификат «{name}» не действовал {moment}", "the certificate of “{name}” was not valid on {moment}"
)
_RESTRICTED = Text(
    "в сертификате «{name}» есть ограничение {what}, которое программа не проверяет",
    "the certificate of “{name}” has the restriction {what}, which this program does not check",
)


class Revocation(NamedTuple):
    """A line of a revocation list. `is_orderly` says that its reason casts no doubt on the key."""

    name: str
    time: datetime.datetime
    is_orderly: bool


def chains_of(
    certificate: Certificate, others: Sequence[Certificate], trusted: Sequence[Certificate]
) -> Iterator[list[Certificate]]:
    """Yield, shortest first, the lines of issuers that lead from a certificate to a trusted one."""
    anchors, pool = {it.sha256 for it in trusted}, (*trusted, *others[:_MOST_CERTIFICATES])
    chains, seen = [[certificate]], {certificate.sha256}
    # The list grows as it is read.
    for chain in chains:
        if chain[-1].sha256 in anchors:
            yield chain
        elif len(chain) < _MOST_LINKS:
            for issuer in pool:
                if issuer.sha256 not in seen and _has_issued(issuer, chain[-1], "tbs_certificate"):
                    seen.add(issuer.sha256)
                    chains.append([*chain, issuer])


def chain_fault(
    certificate: Certificate, others: Sequence[Certificate], trusted: Sequence[Certificate], moment: datetime.datetime
) -> Text | None:
    """Say why a certificate does not lead to a trusted one, as RFC 5280 has it."""
    faults = [next(_faults(chain, moment), None) for chain in chains_of(certificate, others, trusted)]
    if not faults:
        return hanko.NO_CHAIN
    return faults[0] if all(faults) else None


def _faults(chain: list[Certificate], moment: datetime.datetime) -> Iterator[Text]:
    for place, certificate in enumerate(chain):
        name, (start, end) = holder(certificate), validity(certificate)
        if not start <= moment <= end:
            yield hanko.BAD_CHAIN.fill(reason=_OUT_OF_TERM.fill(name=name, moment=iso_time(moment)))
        unchecked = certificate.critical_extensions - _UNDERSTOOD
        if certificate.name_constraints_value is not None:
            unchecked.add("name_constraints")
        if unchecked:
            yield hanko.BAD_CHAIN.fill(reason=_RESTRICTED.fill(name=name, what=min(unchecked)))
        if place and not _may_issue(certificate, chain[1:place]):
            yield hanko.NOT_AN_AUTHORITY.fill(name=name)


def _may_issue(certificate: Certificate, authorities_below: list[Certificate]) -> bool:
    if certificate["tbs_certificate"]["version"].native == "v1":
        # Such a root has no extensions with which to say that it is an authority.
        return bool(certificate.self_issued)
    most, depth = certificate.max_path_length, sum(not it.self_issued for it in authorities_below)
    return bool(certificate.ca) and _allows(certificate, "key_cert_sign") and (most is None or depth <= most)


def _allows(certificate: Certificate, usage: str) -> bool:
    return certificate.key_usage_value is None or usage in certificate.key_usage_value.native


def _has_issued(issuer: Certificate, item: Certificate | RevocationList, body: str) -> bool:
    """Whether a certificate or a list bears this issuer's name and signature. `body` names its signed part."""
    try:
        if issuer.subject != item.issuer:
            return False
        if has_gost_key(issuer):
            return gost.has_signed(issuer, item[body].dump(), item.signature)
        return hanko.has_signed(issuer, item[body].dump(), item["signature_algorithm"], item.signature)
    except (hanko.CannotCheck, *MALFORMED):
        return False


def lists_for(
    certificate: Certificate, known: Sequence[Certificate], lists: Sequence[RevocationList]
) -> list[RevocationList]:
    """Return the lists that a certificate's own issuer has signed."""
    issuers = [it for it in known if _has_issued(it, certificate, "tbs_certificate") and _allows(it, "crl_sign")]
    return [it for it in lists if any(_has_issued(issuer, it, "tbs_cert_list") for issuer in issuers)]


def revocation_in(lists: Sequence[RevocationList], certificate: Certificate) -> Revocation | None:
    """Return the earliest revocation of a certificate in its issuer's lists. A later list may lift a suspension."""
    found = []
    latest = max((issued_on(it) for it in lists if is_complete(it)), default=None)
    for it in lists:
        for line in it["tbs_cert_list"]["revoked_certificates"] or ():
            if line["user_certificate"].native != certificate.serial_number:
                continue
            reason = _native(line.crl_reason_value)
            if reason == "remove_from_crl" or (reason == "certificate_hold" and latest and issued_on(it) < latest):
                continue
            time = _native(line.invalidity_date_value) or line["revocation_date"].native
            found.append(Revocation(holder(certificate), time, reason in _ORDERLY))
    return min(found, key=lambda it: it.time, default=None)


def issued_on(revocations: RevocationList) -> datetime.datetime:
    """Return the moment as of which a list speaks."""
    moment: datetime.datetime = revocations["tbs_cert_list"]["this_update"].native
    return moment


def is_complete(revocations: RevocationList) -> bool:
    """Whether a list's silence means anything: a delta, or a list of some certificates only, is not complete."""
    return not revocations.critical_extensions


def _native(value: Any) -> Any:
    return None if value is None else value.native
