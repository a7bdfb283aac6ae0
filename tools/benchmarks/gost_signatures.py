"""The program's check of GOST signatures against OpenSSL's engine: python -m tools.benchmarks.gost_signatures

The contents and the damage are seeded. OpenSSL draws the keys and each signature's random number itself.
"""

import random
import subprocess
import tempfile
from collections import Counter
from pathlib import Path

from asn1crypto import cms

from gostreport.records.verification.certificates import read_certificates
from gostreport.records.verification.cms import Signed, check_cms
from gostreport.records.verification.trust import Grounds
from tests.support.keys import detached, gost_identity, openssl

PARAMETER_SETS = [(256, it) for it in ("A", "B", "C", "XA", "XB", "TCA", "TCB", "TCC", "TCD")]
PARAMETER_SETS += [(512, it) for it in "ABC"]


def flipped(data, choose):
    at = choose.randrange(len(data))
    return data[:at] + bytes([data[at] ^ 1 << choose.randrange(8)]) + data[at + 1 :]


def spoiled(content, signature, choose):
    """Return what was spoiled, and the content and the signature with one bit of that changed."""
    body = cms.ContentInfo.load(signature)["content"]
    info, certificate = body["signer_infos"][0], body["certificates"][0].chosen
    parts = {"signature": info["signature"].native, "key": certificate.public_key.contents[-64:]}
    parts["certificate"] = certificate.signature
    if info["signed_attrs"]:
        parts["attributes"] = next(it for it in info["signed_attrs"] if it["type"].native == "message_digest").dump()[
            -32:
        ]
    if (how := choose.choice(["content", *parts])) == "content":
        return how, flipped(content, choose), signature
    return how, content, signature.replace(parts[how], flipped(parts[how], choose))


def both_answers(folder, content, signature):
    """Whether the program, and whether OpenSSL, finds the signature whole and its signer issued by the root."""
    (folder / "content").write_bytes(content)
    (folder / "signature").write_bytes(signature)
    line = "cms -verify -engine gost -binary -inform DER -in signature -content content -CAfile root.crt -out out"
    try:
        openssl(folder, *line.split())
        theirs = True
    except subprocess.CalledProcessError:
        theirs = False
    [found] = check_cms(signature, Signed(content, "detached", ""), Grounds(read_certificates([folder / "root.crt"])))
    return (found.integrity.status, found.trust.status) == ("intact", "trusted"), theirs


def trial(folder, rounds, seed):
    """Yield a parameter set, what was spoiled, the program's answer and OpenSSL's."""
    choose = random.Random(seed)
    for bits, name in PARAMETER_SETS:
        gost_identity(folder, "root", "Тестовый центр ГОСТ", bits=bits, curve=name)
        for _ in range(rounds):
            signer = gost_identity(folder, "signer", bits=bits, curve=name, issuer="root")
            (folder / "file").write_bytes(content := choose.randbytes(choose.choice((1, 63, 64, 65, 1000))))
            signature = detached(folder / "file", signer, options=choose.choice(((), ("-noattr",)))).read_bytes()
            for how, *data in (("good", content, signature), spoiled(content, signature, choose)):
                yield f"{bits} {name}", how, *both_answers(folder, *data)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        print(*sorted(Counter(it[1:] for it in trial(Path(name), rounds=20, seed=2)).items()), sep="\n")
