import os
import shutil
import ssl
import time

import pytest
from harness import qualify, write
from signing_tools import STORED, Company, build, files_of, keygen, list_files_again, refusal, run, sign_again, verify

FORMS = ["", "dossier.pdf", "dossier.html"]


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    home = tmp_path_factory.mktemp("signed")
    build(home, *keygen(home / "keys"))
    return home


@pytest.fixture(scope="module")
def draft(tmp_path_factory):
    folder = tmp_path_factory.mktemp("draft")
    build(folder)
    return folder / "out/arm"


@pytest.fixture
def dossier(home, tmp_path):
    return shutil.copytree(home / "out/arm", tmp_path / "moved")


@pytest.fixture
def authority(home):
    return home / "keys/ca.crt"


@pytest.mark.parametrize("form", FORMS)
def test_it_says_who_signed_and_whose_word_the_time_is(home, dossier, authority, form):
    shown = verify(dossier / form, authority).stdout
    fingerprint = run("openssl", "x509", "-noout", "-fingerprint", "-sha256", "-in", home / "keys/signer.crt")
    assert shown.startswith("VERIFIED") and "Test laboratory" in shown and "signer's own claim" in shown
    assert fingerprint.split("=")[1] in shown
    assert "expired" not in shown


@pytest.mark.parametrize("form", FORMS)
def test_a_stored_dossier_outlives_its_certificate(form):
    shown = verify(STORED / "dossier" / form, STORED / "ca.crt").stdout
    end = run("openssl", "x509", "-noout", "-enddate", "-in", STORED / "ca.crt").strip().split("=")[1]
    assert ("but was valid at the claimed time" in shown) == (ssl.cert_time_to_seconds(end) < time.time())


@pytest.mark.parametrize("form", FORMS)
def test_a_stranger_of_the_same_name_is_refused(tmp_path, dossier, form):
    keygen(tmp_path / "other")
    for trusted in ("ca.crt", "signer.crt"):
        assert "not trusted" in refusal(dossier / form, tmp_path / "other" / trusted)


@pytest.mark.parametrize("form", FORMS)
def test_a_draft_is_refused(draft, authority, form):
    assert "unsigned draft" in refusal(draft / form, authority)


def test_a_signer_cannot_act_as_an_authority(tmp_path, dossier):
    company = Company(tmp_path / "company")
    company.issue("engineer", issuer="root")
    company.issue("friend", issuer="engineer")
    sign_again(dossier, company / "friend.key", company / "friend.crt")
    assert "SHA256SUMS: error: the signer is not trusted" in refusal(dossier, company.chain("root", "engineer"))


def test_a_change_to_any_file_is_refused_by_name(dossier, authority):
    for path in files_of(dossier):
        original = path.read_bytes()
        middle = len(original) // 2
        flipped = original[:middle] + bytes([original[middle] ^ 1]) + original[middle + 1:]
        for changed in (flipped, original + b"\n", original[:-1]):
            path.write_bytes(changed)
            assert path.stem in refusal(dossier, authority)
            if path.name in FORMS:
                refusal(path, authority)
        path.unlink()
        assert path.name in refusal(dossier, authority)
        path.write_bytes(original)
    verify(dossier, authority)


@pytest.mark.parametrize("name", ["note.txt", ".hidden", "inputs/more.csv", "inputs/SHA256SUMS", "in"])
@pytest.mark.parametrize("create", [lambda path: path.touch(), os.mkdir, os.mkfifo,
                                    lambda path: path.symlink_to("nowhere")],
                         ids=["file", "folder", "pipe", "link"])
def test_anything_added_is_refused(dossier, authority, name, create):
    create(dossier / name)
    assert f"{name}: error: this was added" in refusal(dossier, authority)


@pytest.mark.parametrize("name", ["results.json", "inputs", "SHA256SUMS", "SHA256SUMS.p7s"])
def test_a_link_to_the_same_bytes_is_refused(tmp_path, dossier, authority, name):
    (dossier / name).rename(tmp_path / name)
    (dossier / name).symlink_to(tmp_path / name)
    assert name in refusal(dossier, authority)


def test_a_manifest_made_to_fit_is_refused(dossier, authority):
    write(dossier / "results.json", "{}")
    list_files_again(dossier)
    assert "SHA256SUMS: error: the file was changed" in refusal(dossier, authority)


@pytest.mark.parametrize("name", FORMS[1:])
def test_a_folder_needs_its_files_own_signatures(home, dossier, draft, authority, name):
    shutil.copy(draft / name, dossier)
    sign_again(dossier, home / "keys/signer.key", home / "keys/signer.crt")
    assert f"{name}: error: there is no signature" in refusal(dossier, authority)


def test_a_pdf_saved_by_another_program_is_refused(tmp_path, dossier, authority):
    run("qpdf", dossier / "dossier.pdf", tmp_path / "saved.pdf")
    refusal(tmp_path / "saved.pdf", authority)


@pytest.mark.parametrize("name", FORMS[1:])
def test_a_file_is_known_without_its_extension(tmp_path, dossier, authority, name):
    verify((dossier / name).rename(tmp_path / "download"), authority)


@pytest.mark.parametrize("form", FORMS[:2])
def test_a_moved_dossier_recomputes(dossier, authority, form):
    assert "Recomputed" in verify(dossier / form, authority, "--recompute").stdout


def test_recompute_catches_signed_numbers_that_the_inputs_do_not_give(home, dossier, authority):
    results = dossier / "results.json"
    assert "120000" in results.read_text()
    write(results, results.read_text().replace("120000", "190000"))
    sign_again(dossier, home / "keys/signer.key", home / "keys/signer.crt")
    verify(dossier, authority)
    assert "190000" in refusal(dossier, authority, "--recompute")


def test_bad_usage_gets_no_answer(tmp_path, dossier, authority):
    for done, words in [
        (qualify("verify", dossier, status=2), "--trust"),
        (verify(tmp_path / "nowhere", authority, status=2), "cannot read"),
        (verify(dossier, tmp_path / "nowhere", status=2), "cannot read"),
        (verify(dossier, dossier / "results.json", status=2), "no certificate"),
        (verify(dossier / "results.json", authority, status=2), "neither a PDF nor an HTML"),
        (verify(dossier / "dossier.html", authority, "--recompute", status=2), "encloses no inputs"),
    ]:
        assert words in done.stderr and not done.stdout
