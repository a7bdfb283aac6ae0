"""Keys and certificates for tests, made afresh in each run, and a time stamp service on this machine."""

import contextlib
import datetime
import http.server
import os
import shutil
import subprocess
import threading
from dataclasses import dataclass
from functools import cache

import pytest
from asn1crypto import keys as asn1_keys
from asn1crypto import tsp
from asn1crypto import x509 as asn1_x509
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import Encoding, PrivateFormat, pkcs12

NAMES = {
    "developer": "Тестовый разработчик",
    "checker": "Тестовый проверяющий",
    "norm_controller": "Тестовый нормоконтролёр",
    "approver": "Тестовый утверждающий",
}
GOST_NAME = "Тестовый подписант ГОСТ"
NOW = datetime.datetime.now(datetime.UTC)
DAY = datetime.timedelta(days=1)

_USAGES = (
    "digital_signature content_commitment key_encipherment data_encipherment key_agreement key_cert_sign crl_sign "
    "encipher_only decipher_only"
)


@dataclass(frozen=True)
class Identity:
    key: object
    certificate: x509.Certificate

    def p12(self, path, password=None):
        path.write_bytes(pkcs12.serialize_key_and_certificates(None, self.key, self.certificate, None, _lock(password)))
        return path

    def pem_key(self, path, password=None):
        path.write_bytes(self.key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, _lock(password)))
        return path

    def pem(self, path):
        path.write_bytes(self.certificate.public_bytes(Encoding.PEM))
        return path

    @property
    def asn1(self):
        """The certificate and the key as pyHanko takes them."""
        return (
            asn1_x509.Certificate.load(self.certificate.public_bytes(Encoding.DER)),
            asn1_keys.PrivateKeyInfo.load(self.key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, _lock(None))),
        )


def _lock(password):
    return serialization.BestAvailableEncryption(password.encode()) if password else serialization.NoEncryption()


@cache
def rsa_key(label, bits=2048):
    """One key for each label: making one is slow."""
    return rsa.generate_private_key(65537, bits)


def identity(
    name, issuer=None, *, key=None, days=(-3650, 3650), usage="digital_signature", stamps=False, extensions=()
):
    """Return a certificate, self-signed unless it has an issuer, for these days from now."""
    key = key or rsa_key(name if name in NAMES.values() else usage)
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    issuer_name = issuer.certificate.subject if issuer else subject
    allowed = (usage, "crl_sign") if usage == "key_cert_sign" else (usage,)
    builder = (
        x509.CertificateBuilder(issuer_name, subject, key.public_key(), x509.random_serial_number())
        .not_valid_before(NOW + days[0] * DAY)
        .not_valid_after(NOW + days[1] * DAY)
        .add_extension(x509.BasicConstraints(usage == "key_cert_sign", None), critical=True)
        .add_extension(x509.KeyUsage(**{it: it in allowed for it in _USAGES.split()}), critical=True)
    )
    if stamps:
        builder = builder.add_extension(x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.TIME_STAMPING]), critical=True)
    for extension, critical in extensions:
        builder = builder.add_extension(extension, critical)
    return Identity(key, builder.sign(issuer.key if issuer else key, hashes.SHA256()))


@cache
def authority():
    return identity("Тестовый центр", usage="key_cert_sign")


@cache
def signer(role):
    return identity(NAMES[role], authority())


def stamper(issuer=None, moment=None):
    """Return pyHanko's own time stamp service, with a certificate from this issuer."""
    from pyhanko.sign.timestamps import DummyTimeStamper

    return DummyTimeStamper(*identity("Тестовая служба времени", issuer, stamps=True).asn1, fixed_dt=moment)


@contextlib.contextmanager
def stamp_service(answer):
    """Serve RFC 3161 on the loopback, and yield the address. `answer` turns a parsed request into a reply's bytes."""

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_POST(self):
            reply = answer(tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"]))))
            self.send_response(200 if reply else 503)
            self.send_header("Content-Type", "application/timestamp-reply")
            self.end_headers()
            self.wfile.write(reply)

        def log_message(self, *args):
            pass

    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as server:
        thread = threading.Thread(target=server.serve_forever, args=(0.01,))
        thread.start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()
            thread.join()


def need(program, *probe):
    """Skip a test that lacks a system tool; in CI, which installs them all, fail."""
    if not shutil.which(program) or (probe and subprocess.run([program, *probe], capture_output=True).returncode):
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {program} {' '.join(probe)}")


def openssl(folder, *arguments, **environment):
    subprocess.run(
        ["openssl", *map(str, arguments)], cwd=folder, env=os.environ | environment, check=True, capture_output=True
    )


def gost_identity(folder, stem, name=GOST_NAME, *, bits=256, curve="A", issuer=None, stamps=False, extensions=()):
    """Write `stem.key` and `stem.crt` for GOST R 34.10-2012, self-signed or issued by another stem."""
    need("openssl", "engine", "gost")
    engine = ("-engine", "gost")
    openssl(
        folder,
        "genpkey",
        *engine,
        "-algorithm",
        f"gost2012_{bits}",
        "-pkeyopt",
        f"paramset:{curve}",
        "-out",
        f"{stem}.key",
    )
    by = ("-CA", f"{issuer}.crt", "-CAkey", f"{issuer}.key") if issuer else ()
    by += ("-addext", "extendedKeyUsage=critical,timeStamping") if stamps else ()
    by += tuple(word for it in extensions for word in ("-addext", it))
    subject = ("-utf8", "-subj", f"/CN={name}")
    openssl(folder, "req", *engine, "-x509", "-new", "-key", f"{stem}.key", *subject, *by, "-out", f"{stem}.crt")
    return folder / f"{stem}.crt"


def detached(pdf, *certificates, options=(), gost=True):
    """Sign a file as an office's own software does, with the keys beside these certificates. Return the `.sig`."""
    need("openssl")
    out = pdf.with_name(pdf.name + ".sig")
    signers = [word for it in certificates for word in ("-signer", it, "-inkey", it.with_suffix(".key"))]
    engine = ("-engine", "gost") if gost else ()
    openssl(
        pdf.parent, "cms", "-sign", *engine, "-binary", "-in", pdf, *signers, "-outform", "DER", *options, "-out", out
    )
    return out
