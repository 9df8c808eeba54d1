"""--timestamp, against `openssl ts` on the loopback interface."""
import calendar
import re
import shutil
import ssl
import threading
import time

import arm
import pytest
from harness import qualify, write
from pdf_revisions import Revision
from signing_tools import (LOOPBACK, Company, TimeAuthority, approve, build, keygen, refusal, run, valid_signatures, verify,
                           write_campaign)

FORMS = ["", "dossier.pdf", "dossier.html"]
DAY = 24 * 3600
STUDY = "truth: {mean: 100, sd: 8}\nprotocol: {type: locati, specimens: 7}\nruns: 5\nestimators: [dixon-mood]\n"


class Site:
    """A signer whose certificate lasts 30 days, and a dossier that a clock 10 days ahead has stamped."""

    def __init__(self, folder, clock):
        self.folder, self.clock = folder, clock
        self.company = Company(folder / "company")
        self.keys = self.company.issue("engineer", issuer="root")
        self.trusted = write(folder / "trusted.pem", (self.company / "root.crt").read_text() + clock.certificate.read_text())
        clock.answer = lambda query: clock.reply(query, days_ahead=10)
        self.build(folder)
        self.manifest_query = clock.queries[-1]

    def build(self, folder, env=None, **settings):
        return build(folder, *self.keys, "--timestamp", self.clock.url, env={**LOOPBACK, **(env or {})}, **settings)


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stamped")
    with TimeAuthority(folder / "clock") as clock:
        yield Site(folder, clock)


@pytest.fixture
def dossier(site, tmp_path):
    site.clock.answer = site.clock.reply
    return shutil.copytree(site.folder / "out/arm", tmp_path / "out/arm")


def parts(der):
    """The values that follow one another in DER, each as its tag and content."""
    while der:
        start = 2 + (der[1] - 0x80 if der[1] > 0x80 else 0)
        end = start + (int.from_bytes(der[2:start], "big") if start > 2 else der[1])
        yield der[0], der[start:end]
        der = der[end:]


def encoded(tag, content):
    digits = len(content).to_bytes((len(content).bit_length() + 7) // 8, "big")
    return bytes([tag, len(content)] if len(content) < 0x80 else [tag, 0x80 + len(digits), *digits]) + content


def last_value(der, depth):
    *_, (tag, content) = parts(der)
    return encoded(tag, content) if depth == 0 else last_value(content, depth - 1)


def with_last_value(der, depth, value):
    *others, (tag, content) = parts(der)
    return b"".join(encoded(*other) for other in others) + (
        value if depth == 0 else encoded(tag, with_last_value(content, depth - 1, value)))


# In a CMS: the signed data, its signer, the unsigned attributes, and the token in the only one.
SIGNER, UNSIGNED, TOKEN = 4, 5, 8


@pytest.mark.parametrize("form", FORMS)
def test_the_proved_time_is_shown_once_its_authority_is_trusted(site, dossier, form):
    shown = verify(dossier / form, site.trusted).stdout
    when = re.search(r"Signed on +(.*) UTC, proved by a time-stamp of Test clock", shown)[1]
    assert abs(calendar.timegm(time.strptime(when, "%Y-%m-%d %H:%M:%S")) - time.time() - 10 * DAY) < DAY
    assert "own claim" not in shown
    assert "time-stamping authority is not trusted" in refusal(dossier / form, site.company / "root.crt")


def test_other_programs_accept_the_signatures_and_the_token(site, dossier, tmp_path):
    assert valid_signatures(dossier / "dossier.pdf") == 1
    run("openssl", "cms", "-verify", "-binary", "-inform", "DER", "-in", "SHA256SUMS.p7s", "-content", "SHA256SUMS",
        "-CAfile", site.trusted, cwd=dossier)
    cms = (dossier / "SHA256SUMS.p7s").read_bytes()
    (tmp_path / "token").write_bytes(last_value(cms, TOKEN))
    (tmp_path / "value").write_bytes(list(parts(next(parts(last_value(cms, SIGNER)))[1]))[-2][1])
    run("openssl", "ts", "-verify", "-token_in", "-in", "token", "-data", "value", "-CAfile", site.clock.certificate,
        cwd=tmp_path)


def test_a_forged_moved_late_or_missing_token_is_refused(site, dossier, tmp_path):
    path = dossier / "SHA256SUMS.p7s"
    cms = path.read_bytes()
    token = last_value(cms, TOKEN)
    assert with_last_value(cms, TOKEN, token) == cms
    namesake = TimeAuthority(tmp_path / "namesake")
    for other, words in [
        (namesake.reply(site.manifest_query, "-token_out"), "time-stamping authority is not trusted"),
        (re.sub(rb"\x18\x0f20", b"\x18\x0f19", token, count=1), "changed or forged"),
        (token[:-1] + bytes([token[-1] ^ 1]), "changed or forged"),
        (site.clock.token(b"other bytes"), "changed or forged"),
        (site.clock.reply(site.manifest_query, "-token_out", days_ahead=60), "not valid at the proved signing time"),
    ]:
        path.write_bytes(with_last_value(cms, TOKEN, other))
        assert words in refusal(dossier, site.trusted)
    path.write_bytes(with_last_value(cms, UNSIGNED, b""))
    assert "the signature was changed" in refusal(dossier, site.trusted)


def test_a_time_stamp_of_the_whole_pdf_must_be_trusted_and_its_own(site, dossier, tmp_path):
    for stamp, words in [(TimeAuthority(tmp_path / "namesake").token, "not trusted"),
                         (lambda content: site.clock.token(content[1:]), "changed or forged")]:
        pdf = shutil.copyfile(dossier / "dossier.pdf", tmp_path / "copy.pdf")
        Revision(pdf).write(stamp, "/ETSI.RFC3161")
        assert words in refusal(pdf, site.trusted)


def test_every_signing_command_takes_it(site, dossier, tmp_path):
    stamp = ["--timestamp", site.clock.url]
    approve(dossier, site.trusted, *site.company.issue("chief", issuer="root"), *stamp, env=LOOPBACK)
    qualify("diff", dossier, write_campaign(tmp_path), "-o", tmp_path / "diff", *site.keys, *stamp, env=LOOPBACK)
    study = write(tmp_path / "study.yaml", STUDY)
    qualify("simulate", study, "-o", tmp_path / "study", *site.keys, *stamp, env=LOOPBACK)
    for path, count in [(dossier, 2), (dossier / "dossier.pdf", 2), (tmp_path / "diff", 1), (tmp_path / "study/study", 1)]:
        assert verify(path, site.trusted).stdout.count("proved by a time-stamp") == count


def test_nothing_is_asked_without_the_option(site, dossier, tmp_path):
    asked = len(site.clock.queries)
    verify(dossier, site.trusted)
    build(tmp_path, *site.keys)
    assert "own claim" in verify(dossier, site.trusted).stdout and len(site.clock.queries) == asked


@pytest.mark.parametrize("fault, words", [
    ("error", "code=500"), ("page", "no time-stamp came"), ("refusal", "refused the request"),
    ("replay", "no sound time-stamp"), ("late", "expired on"), ("silence", "timeout"),
])
def test_a_failure_leaves_the_previous_dossier(site, dossier, tmp_path, fault, words):
    clock, released = site.clock, threading.Event()
    clock.answer = {
        "error": lambda query: None,
        "page": lambda query: b"<html>Log in first</html>",
        "refusal": lambda query: clock.reply(clock.run("openssl", "ts", "-query", "-sha1")),
        "replay": lambda query: clock.reply(site.manifest_query),
        "late": lambda query: clock.reply(query, days_ahead=60),
        "silence": lambda query: released.wait() and None,
    }[fault]
    before = arm.contents(tmp_path / "out")
    try:
        assert words in site.build(tmp_path, {"QUALIFY_TIMESTAMP_WAIT": "1" if fault == "silence" else ""}, status=2).stderr
    finally:
        released.set()
    assert arm.contents(tmp_path / "out") == before


def test_a_failure_at_the_second_signature_approves_nothing(site, dossier, tmp_path):
    answers = iter([site.clock.reply, lambda query: None])
    site.clock.answer = lambda query: next(answers)(query)
    before = arm.contents(tmp_path / "out")
    approve(dossier, site.trusted, *keygen(tmp_path / "keys"), "--timestamp", site.clock.url, env=LOOPBACK, status=2)
    assert arm.contents(tmp_path / "out") == before


def test_bad_usage_asks_nothing(site, tmp_path):
    asked = len(site.clock.queries)
    assert "no signature to time-stamp" in build(tmp_path, "--timestamp", site.clock.url, status=2).stderr
    for scheme in ("", "ftp://", "http://me:sesame@"):
        message = build(tmp_path, *site.keys, "--timestamp", site.clock.url.replace("http://", scheme), status=2).stderr
        assert "starts with http://" in message and "sesame" not in message
    assert len(site.clock.queries) == asked


def test_https_needs_a_server_that_the_system_trusts(site, dossier, tmp_path):
    run("openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-noenc", "-subj", "/CN=Server",
        "-addext", "subjectAltName=IP:127.0.0.1", "-keyout", "tls.key", "-out", "tls.crt", cwd=tmp_path)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(tmp_path / "tls.crt", tmp_path / "tls.key")
    with TimeAuthority(tmp_path / "clock", "Other clock", tls) as clock:
        options = [*site.company.issue("chief", issuer="root"), "--timestamp", clock.url]
        assert "certificate verify failed" in approve(dossier, site.trusted, *options, env=LOOPBACK, status=2).stderr
        approve(dossier, site.trusted, *options, env={**LOOPBACK, "SSL_CERT_FILE": str(tmp_path / "tls.crt")})
    assert "time-stamp of Other clock" in verify(dossier, site.trusted, "--trust", clock.certificate).stdout
