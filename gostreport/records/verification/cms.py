"""A CMS signature over some bytes: its integrity, its time and its signer's trust."""

from __future__ import annotations

import datetime
import hashlib
from dataclasses import dataclass, replace
from typing import Any

from asn1crypto import cms, parser, tsp
from pyhanko.sign.general import match_issuer_serial
from pyhanko.sign.validation.generic_cms import extract_self_reported_ts, extract_tst_data_iter

from gostreport.base.text import Text, Twofold
from gostreport.records.verification import gost, hanko
from gostreport.records.verification.certificates import (
    MALFORMED,
    Certificate,
    der_of,
    has_gost_key,
    holder,
    is_gost,
    key_digest,
)
from gostreport.records.verification.findings import Kind, Proof, Signature, found
from gostreport.records.verification.trust import Grounds, with_trust

UNREADABLE = found("broken", Text("подпись повреждена или это не CMS", "the signature is damaged, or is not CMS"))
_MISMATCH = Text(
    "подписано другое содержимое: файл или подпись изменены",
    "it signs other content: the file or the signature was changed",
)
_BAD_STAMP = Text("метка времени повреждена", "the time stamp is damaged")
_NO_CERTIFICATE = Twofold(
    Text(
        "в подписи нет сертификата подписавшего; задайте его через --trust",
        "the signature does not carry its signer's certificate; give it with --trust",
    ),
    Text("в подписи нет сертификата подписавшего", "the signature does not carry its signer's certificate"),
)
_STAMP_ALGORITHM = Text(
    "метка времени с хеш-функцией {name} не проверяется", "a time stamp with the digest {name} is not checked"
)


@dataclass(frozen=True)
class Signed:
    """What a signature should cover, and where it was found."""

    content: bytes
    kind: Kind
    source: str
    #: The time that the PDF gives for it.
    claimed: datetime.datetime | None = None
    #: The certificates of the PDF's validation data. They are not trusted, but may complete a chain.
    stored: tuple[Certificate, ...] = ()
    #: The earliest trusted document time stamp that covers it.
    stamped: Proof | None = None


def is_time_stamp(der: bytes) -> bool:
    """Whether a CMS structure is an RFC 3161 token."""
    try:
        return bool(cms.ContentInfo.load(der)["content"]["encap_content_info"]["content_type"].native == "tst_info")
    except MALFORMED:
        return False


def check_cms(data: bytes, signed: Signed, grounds: Grounds) -> list[Signature]:
    """Check each signer of a CMS structure, given in DER or base64."""
    unreadable = [Signature(signed.kind, signed.source, UNREADABLE)]
    try:
        der = der_of(data)
        message = cms.ContentInfo.load(der)
        # A PDF pads its signature with zeros, which no signature covers.
        if message["content_type"].native != "signed_data" or der[parser.peek(der) :].strip(b"\0\r\n"):
            return unreadable
        body = message["content"]
        if signed.kind == "timestamp":
            return [_check_stamp(body, signed, grounds)]
        return [_check_signer(body, info, signed, grounds) for info in body["signer_infos"]] or unreadable
    except MALFORMED:
        return unreadable


def _check_signer(body: Any, info: Any, signed: Signed, grounds: Grounds) -> Signature:
    others = [choice.chosen for choice in body["certificates"] or () if choice.name == "certificate"]
    known = (*others, *grounds.trusted, *signed.stored)
    certificate = next((it for it in known if _identifies(info["sid"], it)), None)
    if certificate is None:
        return Signature(signed.kind, signed.source, found("not_checked", _NO_CERTIFICATE))
    others += [it for it in signed.stored if is_gost(it) == is_gost(certificate)]
    claimed = signed.claimed or extract_self_reported_ts(info)
    proofs = filter(None, (signed.stamped, grounds.filed(info["signature"].native)))
    signature = Signature(
        signed.kind,
        signed.source,
        found("intact"),
        signer=holder(certificate),
        certificate_sha256=certificate.sha256.hex(),
        key_sha256=key_digest(certificate),
        value_sha256=hashlib.sha256(info["signature"].native).hexdigest(),
        time=claimed and claimed.replace(tzinfo=claimed.tzinfo or datetime.UTC).astimezone(datetime.UTC),
        existed=min(proofs, default=None),
    )
    try:
        checker = gost if has_gost_key(certificate) else hanko
        if not checker.is_intact(body, info, certificate, signed.content):
            return replace(signature, integrity=found("broken", _MISMATCH))
        signature = _with_stamp(signature, info, signed, grounds)
        if signature.timestamp.status == "broken":
            return replace(signature, integrity=found("broken", _BAD_STAMP))
        return with_trust(signature, info, certificate, others, grounds)
    except hanko.CannotCheck as error:
        return replace(signature, integrity=found("not_checked", error.text))


def _identifies(identifier: Any, certificate: Certificate) -> bool:
    if identifier.name == "subject_key_identifier":
        return bool(certificate.key_identifier == identifier.chosen.native)
    return match_issuer_serial(identifier.chosen, certificate)


def _with_stamp(signature: Signature, info: Any, signed: Signed, grounds: Grounds) -> Signature:
    """Add what the signature's time stamp says. Only a trusted stamp's time replaces the signer's own."""
    for token in extract_tst_data_iter(info, signed=False):
        value = replace(signed, content=info["signature"].native, kind="timestamp")
        stamp = _check_stamp(token, value, grounds)
        if stamp.trust.status == "trusted":
            return replace(signature, timestamp=stamp.trust, time=stamp.time)
        signature = replace(signature, timestamp=stamp.trust if stamp.integrity.status == "intact" else stamp.integrity)
    return signature


def _check_stamp(token: Any, signed: Signed, grounds: Grounds) -> Signature:
    """Check an RFC 3161 token: it signs a statement, which holds the time and the digest of what was stamped."""
    content = bytes(token["encap_content_info"]["content"])
    statement = tsp.TSTInfo.load(content)
    imprint = statement["message_imprint"]
    algorithm = imprint["hash_algorithm"]["algorithm"]
    if algorithm.dotted in gost.DIGESTS:
        digest = gost.digest(algorithm.dotted, signed.content)
    elif algorithm.native in hashlib.algorithms_guaranteed:
        digest = hashlib.new(algorithm.native, signed.content).digest()
    else:
        return Signature(signed.kind, signed.source, found("not_checked", _STAMP_ALGORITHM.fill(name=algorithm.native)))
    if digest != imprint["hashed_message"].native:
        return Signature(signed.kind, signed.source, found("broken", _MISMATCH))
    stated = replace(signed, content=content, claimed=statement["gen_time"].native)
    return _check_signer(token, token["signer_infos"][0], stated, grounds)
