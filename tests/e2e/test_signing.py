"""`build` with every kind of identity, judged by other programs than ours."""
import base64
import json
import os
import re
import shutil
import subprocess
import textwrap

import pytest
from harness import PROGRAM, ROOT, SETTINGS, qualify, write
from signing_tools import PASSWORD, Company, approve, build, keygen, run, sign_again, valid_signatures, verify, write_campaign

WITH_PASSWORD = {"QUALIFY_KEY_PASSWORD": PASSWORD}


@pytest.fixture(scope="module")
def company(tmp_path_factory):
    company = Company(tmp_path_factory.mktemp("company"))
    company.issue("rsa", key="rsa:2048")
    company.issue("ec")
    company.issue("p384", key="ec -pkeyopt ec_paramgen_curve:P-384")
    company.openssl("pkey", "-in", "ec.key", "-aes256", "-passout", f"pass:{PASSWORD}", "-out", "locked.key")
    company.openssl("pkcs8", "-topk8", "-in", "ec.key", "-passout", f"pass:{PASSWORD}", "-outform", "DER", "-out", "locked.der")
    return company


def documented_commands():
    """The making and approving of a dossier, and the checks of it by other programs."""
    (making, approving), checks = (re.findall(r"```sh\n(.*?)```", (ROOT / "docs" / page).read_text(), re.S)
                                   for page in ("guide-signing.md", "signing.md"))
    assert len(checks) == 4
    return making + approving, checks


def shell(script, folder):
    environment = {name: value for name, value in os.environ.items() if name not in SETTINGS}
    script = f'qualify() {{ "{PROGRAM}" "$@"; }}\n{script}'
    return subprocess.run(["bash", "-eo", "pipefail", "-c", script], cwd=folder, env=environment,
                          capture_output=True, text=True)


def assert_runs(script, folder):
    done = shell(script, folder)
    assert done.returncode == 0, script + done.stdout + done.stderr


def test_the_manual_s_commands_accept_a_dossier_and_refuse_a_changed_one(tmp_path):
    making, checks = documented_commands()
    write_campaign(tmp_path)
    for script in [making, *checks]:
        assert_runs(script, tmp_path)

    assert_runs("rm -r trusted attached; sed -i 's/Control arm/Control leg/' out/arm/{*.html,*.json}", tmp_path)
    pdf = tmp_path / "out/arm/dossier.pdf"
    pdf.write_bytes(pdf.read_bytes().replace(b"%PDF-1.4", b"%PDF-1.3"))
    assert all(shell(script, tmp_path).returncode != 0 for script in checks)


@pytest.mark.parametrize("kind", ["rsa", "ec", "p384", "pkcs12"])
def test_other_programs_accept_all_three_signatures(tmp_path, company, kind):
    if kind == "pkcs12":
        build(tmp_path, "--key", company.bundle("rsa"), env=WITH_PASSWORD)
    else:
        build(tmp_path, "--key", company / f"{kind}.key", "--cert", company.chain("intermediate", kind))
    dossier = tmp_path / "out" / "arm"
    root = write(tmp_path / "keys" / "ca.crt", (company / "root.crt").read_text())

    for script in documented_commands()[1]:
        assert_runs(script.replace("-purpose any", "-cades"), tmp_path)
    assert "ETSI.CAdES.detached" in (tmp_path / "signature.txt").read_text()
    assert "No syntax or stream encoding errors" in run("qpdf", "--check", dossier / "dossier.pdf")
    inputs = {path.name: path.read_bytes() for path in (dossier / "inputs").rglob("*") if path.is_file()}
    assert {name: (tmp_path / "attached" / name).read_bytes() for name in inputs} == inputs
    for trusted in (root, company / "intermediate.crt", company / ("rsa.crt" if kind == "pkcs12" else f"{kind}.crt")):
        verify(dossier, trusted)


def test_the_pdf_is_pades_and_keeps_its_outline_and_tags(tmp_path):
    build(tmp_path, *keygen(tmp_path / "keys"))
    pdf = tmp_path / "out/arm/dossier.pdf"
    run("pdfsig", "-dump", pdf, cwd=tmp_path)
    cms = run("openssl", "cms", "-cmsout", "-print", "-inform", "DER", "-in", tmp_path / "dossier.pdf.sig0")
    assert "signingCertificateV2" in cms and "signingTime" not in cms
    assert json.loads(run("qpdf", "--json", "--json-key=outlines", pdf))["outlines"]
    assert re.search(r"Tagged: +yes", run("pdfinfo", pdf))


def test_an_old_build_date_does_not_backdate_the_signature(tmp_path):
    build(tmp_path, *keygen(tmp_path / "keys"), env={"SOURCE_DATE_EPOCH": "1000000000"})
    assert "2001-" not in verify(tmp_path / "out/arm", tmp_path / "keys/ca.crt").stdout


@pytest.mark.parametrize("form", ["paths", "text", "one line", "indented", "windows", "base64 of an old pkcs12"])
def test_an_identity_from_the_environment_signs_and_stays_secret(tmp_path, company, form):
    key, chain = company / "locked.key", company.chain("ec", "intermediate")
    spell = {
        "paths": str,
        "text": lambda path: path.read_text().strip(),
        "one line": lambda path: path.read_text().replace("\n", "\\n"),
        "indented": lambda path: textwrap.indent(path.read_text(), "    "),
        "windows": lambda path: "\ufeff" + path.read_text().replace("\n", "\r\n"),
    }.get(form)
    if spell:
        identity = {"QUALIFY_KEY": spell(key), "QUALIFY_CERT": spell(chain)}
    else:
        bundle = company.bundle("ec", "-legacy").read_bytes()
        identity = {"QUALIFY_KEY": base64.encodebytes(bundle).decode(), "QUALIFY_CERT": ""}

    done = build(tmp_path, env={**identity, **WITH_PASSWORD})
    verify(tmp_path / "out/arm", company / "root.crt")
    written = b"".join(path.read_bytes() for path in (tmp_path / "out").rglob("*") if path.is_file())
    for secret in (PASSWORD, "PRIVATE KEY", str(key), key.read_text().splitlines()[2]):
        assert secret.encode() not in written + (done.stdout + done.stderr).encode()


def test_der_files_sign_and_outrank_the_environment(tmp_path, company):
    company.openssl("pkey", "-in", "ec.key", "-outform", "DER", "-out", "ec-key.der")
    company.openssl("x509", "-in", "ec.crt", "-outform", "DER", "-out", "ec.der")
    build(tmp_path, "--key", company / "ec-key.der", "--cert", company / "ec.der",
          env={"QUALIFY_KEY": "nowhere", "QUALIFY_CERT": "nowhere"})
    verify(tmp_path / "out/arm", company / "ec.der")


@pytest.mark.parametrize("encoding, line_end", [("utf-16", "\r\n"), ("utf-8", "\r")])
def test_pem_files_may_be_saved_by_any_editor(tmp_path, company, encoding, line_end):
    for name in ("ec.key", "ec.crt"):
        (tmp_path / name).write_text((company / name).read_text(), encoding=encoding, newline=line_end)
    build(tmp_path, "--key", tmp_path / "ec.key", "--cert", tmp_path / "ec.crt")
    verify(tmp_path / "out/arm", tmp_path / "ec.crt")


@pytest.mark.parametrize("form, label", [("DER", "PKCS7"), ("PEM", "PKCS7"), ("PEM", "CERTIFICATE")])
def test_an_encrypted_der_key_signs_with_a_p7b_chain(tmp_path, company, form, label):
    for name, members in (("chain", ("root", "ec", "intermediate")), ("trusted", ("root",))):
        path = tmp_path / f"{name}.p7b"
        company.openssl("crl2pkcs7", "-nocrl", "-certfile", company.chain(*members), "-outform", form, "-out", path)
        path.write_bytes(path.read_bytes().replace(b"PKCS7-", f"{label}-".encode()))
    build(tmp_path, "--key", company / "locked.der", "--cert", tmp_path / "chain.p7b", env=WITH_PASSWORD)
    verify(tmp_path / "out/arm", tmp_path / "trusted.p7b")


def test_a_pkcs12_file_needs_no_mac(tmp_path, company):
    build(tmp_path, "--key", company.bundle("ec", "-nomac"), env=WITH_PASSWORD)
    verify(tmp_path / "out/arm", company / "root.crt")


def test_expired_certificates_may_stand_before_their_renewals(tmp_path, company):
    past = ["-startdate", "20200101000000Z", "-enddate", "20210101000000Z"]
    company.certify("intermediate", "old-intermediate", *past, issuer="root", profile="authority")
    company.certify("ec", "old-ec", *past)
    key = ["--key", company / "ec.key", "--cert"]
    assert "'intermediate' expired" in refusal(tmp_path, *key, company.chain("ec", "old-intermediate", "root"))
    build(tmp_path, *key, company.chain("old-ec", "old-intermediate", "ec", "intermediate", "root"))
    for trusted in (["root"], ["old-intermediate", "root"], ["old-intermediate", "intermediate"]):
        verify(tmp_path / "out/arm", company.chain(*trusted))


def test_a_chain_that_verify_would_refuse_signs_nothing(tmp_path, company):
    company.issue("plain", profile="server_and_mail")
    company.issue("protege", issuer="plain")
    options = ["--key", company / "protege.key", "--cert", company.chain("protege", "plain", "intermediate")]
    assert "'qualify verify' would refuse" in refusal(tmp_path, *options)


def test_a_server_s_certificate_is_pointed_out_on_a_stored_dossier(tmp_path, company):
    build(tmp_path, *company.issue("mail", profile="server_and_mail"))
    assert "TLS" not in verify(tmp_path / "out/arm", company / "intermediate.crt").stdout
    sign_again(tmp_path / "out/arm", *company.issue("www", profile="server")[1::2])
    assert "only for TLS servers" in verify(tmp_path / "out/arm", company / "intermediate.crt").stdout


@pytest.mark.parametrize("language", ["en", "fr"])
def test_the_dossier_s_own_commands_work_for_a_document_signer_and_after_expiry(tmp_path, company, language):
    campaign = write_campaign(tmp_path)
    write(campaign, campaign.read_text() + f"report: {{language: {language}}}\n")
    qualify("build", campaign, "-o", tmp_path, *company.issue("clerk", profile="documents"))
    dossier, trusted = tmp_path / "arm", shutil.copyfile(company / "intermediate.crt", tmp_path / "ca.crt")
    own, others = re.findall(r"^```\w*\n((?:qualify verify|pdfsig) .*?)^```", (dossier / "dossier.md").read_text("utf-8"), re.S | re.M)
    later = 'for tool in openssl pdfsig; do eval "$tool() { faketime -f +400d $tool \\"\\$@\\"; }"; done\n'

    def assert_all_run():
        assert_runs(own.replace("DOSSIER", "arm"), tmp_path)
        for clock in ("", later):
            done = shell(clock + others.replace("ca.crt", "../ca.crt"), dossier)
            assert done.returncode == 0 and "Signature is Valid" in done.stdout, done.stdout + done.stderr

    assert_all_run()
    approve(dossier, trusted, *company.issue("chief", profile="documents"))
    assert_all_run()
    shutil.copyfile(company / "ec.crt", trusted)
    assert shell(later + others.replace("ca.crt", "../ca.crt"), dossier).returncode != 0


@pytest.fixture(scope="module")
def token(company):
    """The environment of a software token, with the keys `ec` and `rsa` and the certificate of the first."""
    (company / "tokens").mkdir()
    settings = write(company / "softhsm2.conf", f"directories.tokendir = {company / 'tokens'}\n")
    tool = ["env", f"SOFTHSM2_CONF={settings}", "softhsm2-util"]
    run(*tool, "--init-token", "--free", "--label", "Lab", "--pin", "271828", "--so-pin", "314159")
    for number, name in enumerate(["ec", "rsa"]):
        run(*tool, "--import", company / f"{name}.key", "--token", "Lab", "--label", name, "--id", f"0{number}", "--pin", "271828")
    driver = "/usr/lib/softhsm/libsofthsm2.so"
    company.openssl("x509", "-in", "ec.crt", "-outform", "DER", "-out", "ec.der")
    run(*tool[:2], "pkcs11-tool", "--module", driver, "--token-label", "Lab", "--write-object", company / "ec.der",
        "--type", "cert", "--label", "ec", "--id", "00")
    return {"SOFTHSM2_CONF": str(settings), "PKCS11_MODULE_PATH": driver, "QUALIFY_KEY_PASSWORD": "271828"}


def test_keys_in_a_token_sign_several_dossiers_and_approve(tmp_path, company, token):
    campaigns = [write_campaign(tmp_path), shutil.copyfile(tmp_path / "arm.yaml", tmp_path / "leg.yaml")]
    qualify("build", *campaigns, "-j", "2", "-o", tmp_path, "--key", "pkcs11:token=Lab;object=ec", env=token)
    trusted = company / "intermediate.crt"
    approve(tmp_path / "arm", trusted, "--cert", company / "rsa.crt",
            env={**token, "QUALIFY_KEY_PASSWORD": "", "QUALIFY_KEY": "pkcs11:token=Lab;object=rsa?pin-value=271828"})
    verify(tmp_path / "leg", trusted)
    verify(tmp_path / "arm", trusted, "--approvals", "1")
    assert valid_signatures(tmp_path / "arm/dossier.pdf") == 2


@pytest.mark.parametrize("uri, settings, words", [
    ("object=ec", {"QUALIFY_KEY_PASSWORD": "161803"}, "PIN incorrect"),
    ("object=ec", {"QUALIFY_KEY_PASSWORD": ""}, "the PIN in QUALIFY_KEY_PASSWORD"),
    ("object=none?pin-value=271828", {}, "check the URI"),
    ("object=rsa", {}, "does not match"),
    ("object=ec", {"OPENSSL_ENGINES": "/nonexistent"}, "install the package libengine-pkcs11-openssl"),
])
def test_a_token_s_faults_are_named_and_its_pin_is_not(tmp_path, company, token, uri, settings, words):
    message = refusal(tmp_path, "--key", f"pkcs11:token=Lab;{uri}", "--cert", company / "ec.crt", env={**token, **settings})
    assert words in message and "271828" not in message and "161803" not in message and message.count("\n") == 1


def refusal(folder, *options, env=None):
    message = build(folder, *options, env=env, status=2, stdin=subprocess.DEVNULL).stderr
    assert not (folder / "out" / "arm").exists()
    return message


@pytest.mark.parametrize("options, settings, words", [
    (["-startdate", "20200101000000Z", "-enddate", "20210101000000Z"], {}, "expired on 2021-01-01"),
    (["-startdate", "21000101000000Z", "-enddate", "21010101000000Z"], {}, "not yet valid"),
    (["-md", "sha1"], {}, "SHA-1"),
    ([], {"profile": "encrypter"}, "not for signing"),
    ([], {"key": "rsa:1024"}, "too weak"),
    ([], {"key": "ed25519"}, "unsupported kind (ED25519)"),
    ([], {"key": "ec -pkeyopt ec_paramgen_curve:secp256k1"}, "unsupported kind (secp256k1)"),
    ([], {"key": "ec -pkeyopt ec_paramgen_curve:P-256 -pkeyopt ec_param_enc:explicit"}, "explicit curve parameters"),
    ([], {"profile": "qualified"}, "qcStatements as critical"),
    ([], {"profile": "server"}, "only for TLS servers"),
])
def test_an_unfit_identity_is_refused(tmp_path, company, options, settings, words):
    assert words in refusal(tmp_path, *company.issue("unfit", *options, **settings))


def test_a_wrong_or_missing_password_is_named_and_never_asked_for(tmp_path, company):
    for key in (company / "locked.key", company / "locked.der", company.bundle("ec"), company.bundle("ec", "-nomac")):
        options = ["--key", key, "--cert", company / "ec.crt"]
        assert "needs a password" in refusal(tmp_path, *options)
        message = refusal(tmp_path, *options, env={"QUALIFY_KEY_PASSWORD": "open sesame"})
        assert "wrong password" in message and "sesame" not in message


@pytest.mark.parametrize("key, certificate, words", [
    ("ec.key", "rsa.crt", "does not match"),
    ("ec.p12", "rsa.crt", "does not match"),
    ("ec.key", None, "without a certificate"),
    (None, "ec.crt", "without a key"),
    ("ec.crt", "ec.crt", "no private key"),
    ("ec.key", "ec.key", "no certificate"),
    ("nowhere.key", "ec.crt", "cannot read"),
])
def test_files_that_make_no_identity_are_refused(tmp_path, company, key, certificate, words):
    company.bundle("ec")
    options = (["--key", company / key] if key else []) + (["--cert", company / certificate] if certificate else [])
    assert words in refusal(tmp_path, *options, env=WITH_PASSWORD)


def test_a_mangled_or_misplaced_key_is_never_printed(tmp_path, company):
    text = (company / "ec.key").read_text()
    secret = text.splitlines()[2]
    messages = [
        refusal(tmp_path, env={"QUALIFY_KEY": text.replace("\n", " ")}),
        refusal(tmp_path, env={"QUALIFY_KEY": secret}),
        refusal(tmp_path, env={"QUALIFY_CERT": text, "QUALIFY_KEY": text}),
        refusal(tmp_path, f"--key={text}"),
        refusal(tmp_path, "--key", text),
        refusal(tmp_path, "--key", *text.split()),
    ]
    assert not any(secret in message for message in messages)
