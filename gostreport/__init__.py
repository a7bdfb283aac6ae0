"""Gear calculation sheets to GOST 19326-73 and GOST 17744-72. What `__all__` lists is the public API."""

from __future__ import annotations

from gostreport.base.system import collector_paused as _collector_paused

with _collector_paused():
    from gostreport.base.errors import CaseError, GostreportError
    from gostreport.batch.build import build
    from gostreport.batch.outcome import Outcome
    from gostreport.comparison import Comparison, compare
    from gostreport.drawings import GearDrawing, draw
    from gostreport.identification import Identification, IdentifiedPair, identify
    from gostreport.records.archive.add import archive_add
    from gostreport.records.archive.attach import archive_attach
    from gostreport.records.archive.audit import ArchiveAudit, archive_verify
    from gostreport.records.archive.entry import ArchiveEntry
    from gostreport.records.archive.query import archive_get, archive_list
    from gostreport.records.attestation.job import attest
    from gostreport.records.changes.notice import ChangeNotice, notice
    from gostreport.records.changes.revise import NextRevision, revise
    from gostreport.records.diff.job import Diff, accept_baseline, diff
    from gostreport.records.interchangeability import Interchangeability
    from gostreport.records.signing.job import sign
    from gostreport.records.signing.trial import trial_certificate
    from gostreport.records.verification.findings import Verification
    from gostreport.records.verification.job import verify, verify_all
    from gostreport.report import Report, calculate, new_case
    from gostreport.suggestions import Suggestion, Suggestions, suggest, suggest_from
    from gostreport.version import __version__
    from gostreport.web.server import serve

__all__ = [
    "ArchiveAudit",
    "ArchiveEntry",
    "CaseError",
    "ChangeNotice",
    "Comparison",
    "Diff",
    "GearDrawing",
    "GostreportError",
    "Identification",
    "IdentifiedPair",
    "Interchangeability",
    "NextRevision",
    "Outcome",
    "Report",
    "Suggestion",
    "Suggestions",
    "Verification",
    "__version__",
    "accept_baseline",
    "archive_add",
    "archive_attach",
    "archive_get",
    "archive_list",
    "archive_verify",
    "attest",
    "build",
    "calculate",
    "compare",
    "diff",
    "draw",
    "identify",
    "new_case",
    "notice",
    "revise",
    "serve",
    "sign",
    "suggest",
    "suggest_from",
    "trial_certificate",
    "verify",
    "verify_all",
]
