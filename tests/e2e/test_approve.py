"""Approvals: those of `qualify approve`, and signatures that other programs add to the PDF."""
import shutil

import arm
import pytest
from harness import ROOT, qualify, write
from pdf_revisions import Revision, cms_signer
from signing_tools import (PASSWORD, STORED, Company, TimeAuthority, approve, build, files_of, keygen, refusal, run,
                           sign_again, valid_signatures, verify)

FORMS = ["", "dossier.pdf"]
PEOPLE = {"signer": "Test laboratory", "first": "Design office", "second": "Quality office", "stranger": "Design office"}


class Office:
    """Identities, of which all but the stranger's are trusted, and a dossier before and after one approval."""

    def __init__(self, folder):
        self.folder = folder
        self.keys = {person: keygen(folder / person, name) for person, name in PEOPLE.items()}
        self.clock = TimeAuthority(folder / "clock")
        authorities = [folder / person / "ca.crt" for person in ("signer", "first", "second")]
        self.trusted = write(folder / "trusted.pem", "".join(path.read_text() for path in [*authorities, self.clock.certificate]))
        build(folder, *self.keys["signer"])
        self.approve(shutil.copytree(folder / "out/arm", folder / "approved/arm"), "first", "--role", "Chef d’études")

    def approve(self, dossier, person, *options, **settings):
        return approve(dossier, self.trusted, *self.keys[person], *options, **settings)

    def files(self, person):
        return self.keys[person][1::2]


@pytest.fixture(scope="module")
def office(tmp_path_factory):
    return Office(tmp_path_factory.mktemp("office"))


@pytest.fixture
def signed(office, tmp_path):
    return shutil.copytree(office.folder / "out/arm", tmp_path / "signed")


@pytest.fixture
def approved(office, tmp_path):
    return shutil.copytree(office.folder / "approved/arm", tmp_path / "out/arm")


@pytest.mark.parametrize("form", FORMS)
def test_an_approved_dossier_names_both_and_recomputes(office, approved, form):
    shown = verify(approved / form, office.trusted, "--approvals", "1", "--recompute").stdout
    assert "Signed by    Test laboratory" in shown and "Approved by  Design office\n  Role         Chef d’études" in shown
    assert "has 1 of the 2 approvals" in refusal(approved / form, office.trusted, "--approvals", "2")


def test_other_programs_accept_an_approved_dossier(office, signed, approved):
    assert valid_signatures(approved / "dossier.pdf") == 2
    run("qpdf", "--check", approved / "dossier.pdf")
    run("sha256sum", "--check", "--strict", "SHA256SUMS", cwd=approved)
    assert (approved / "dossier.pdf").read_bytes().startswith((signed / "dossier.pdf").read_bytes())
    for name in ("SHA256SUMS", "SHA256SUMS.p7s"):
        assert (approved / "approvals/1" / name).read_bytes() == (signed / name).read_bytes()
    assert (approved / "approvals/1/role.txt").read_text("utf-8") == "Chef d’études\n"


@pytest.mark.parametrize("form", [*FORMS, "dossier.html"])
def test_without_an_approval_none_is_counted(office, signed, form):
    assert "Approved" not in verify(signed / form, office.trusted).stdout
    assert "has 0 of the 1 approvals" in refusal(signed / form, office.trusted, "--approvals", "1")


def test_page_one_shows_no_approval(tmp_path):
    qualify("build", arm.campaign(tmp_path / "arm.yaml", report={"approvers": ["Head of validation"]}), "-o", tmp_path)
    page = " ".join(run("pdftotext", "-l", "1", tmp_path / "arm/dossier.pdf", "-").split())
    assert "Head of validation" in page and "For approval by" in page and "Approved by" not in page


@pytest.mark.parametrize("form", FORMS)
def test_people_are_counted_and_not_their_signatures(office, approved, form, tmp_path):
    assert "already approved" in office.approve(approved / form, "first", "--role", "Chef d’études", status=2).stderr
    assert "cannot also approve" in office.approve(approved / form, "signer", status=2).stderr
    office.approve(approved / form, "first", "--role", "Budget")
    namesake = ["--trust", office.folder / "stranger/ca.crt"]
    office.approve(approved / form, "stranger", *namesake)
    refusal(approved / form, office.trusted, *namesake, "--approvals", "2")
    office.approve(approved / form, "second", *namesake)
    verify(approved / form, office.trusted, *namesake, "--approvals", "2")
    assert valid_signatures(approved / "dossier.pdf") == 5


def test_the_signer_s_own_countersignature_is_no_approval(office, signed):
    Revision(signed / "dossier.pdf").write(cms_signer(*office.files("signer")))
    assert "Signed again" in verify(signed / "dossier.pdf", office.trusted).stdout
    refusal(signed / "dossier.pdf", office.trusted, "--approvals", "1")


def test_a_stranger_s_approval_is_refused(office, signed):
    assert "not under --trust" in office.approve(signed, "stranger").stderr
    for form in FORMS:
        assert "not trusted" in refusal(signed / form, office.trusted)


def test_what_does_not_verify_is_not_approved(office, signed, tmp_path):
    assert "needs the dossier's PDF" in office.approve(signed / "dossier.html", "first", status=2).stderr
    assert "--key" in approve(signed, office.trusted, status=2).stderr
    assert "--role" in office.approve(signed, "first", "--role", "\t", status=2).stderr
    assert "cannot read" in office.approve(tmp_path / "no/where", "first", status=2).stderr
    write(signed / "results.json", "{}")
    before = arm.contents(tmp_path)
    assert office.approve(signed, "first", status=1).stdout.startswith("NOT APPROVED")
    assert arm.contents(tmp_path) == before and not (tmp_path / "no").exists()


def test_every_edit_after_approval_is_refused(office, signed, approved):
    for path in files_of(approved):
        original = path.read_bytes()
        edits = [original + b"\n", *(original[:at] + bytes([original[at] ^ 1]) + original[at + 1:]
                                     for at in (len(original) // 2, len(original) - 2))]
        if path.name in ("dossier.pdf", "SHA256SUMS", "SHA256SUMS.p7s") and path.parent == approved:
            edits.append((signed / path.name).read_bytes())
        for edit in edits:
            path.write_bytes(edit)
            refusal(approved, office.trusted)
            if path.name == "dossier.pdf":
                refusal(path, office.trusted, "--approvals", "1")
        path.unlink()
        refusal(approved, office.trusted)
        path.write_bytes(original)
    verify(approved, office.trusted)


@pytest.mark.parametrize("name", ["results.json", "note.txt", "approvals/1/role.txt", "approvals/1/note.txt"])
def test_an_approver_cannot_change_what_was_signed(office, approved, name):
    sign_again(approved, *office.files("first"))
    verify(approved, office.trusted, "--approvals", "1")
    write(approved / name, "{}")
    sign_again(approved, *office.files("first"))
    assert "are not those that 'Test laboratory' signed" in refusal(approved, office.trusted)


def test_a_signer_cannot_move_an_approval_to_other_files(office, approved):
    sign_again(approved, *office.files("signer"))
    refusal(approved, office.trusted)
    shutil.rmtree(approved / "approvals")
    write(approved / "results.json", "{}")
    sign_again(approved, *office.files("signer"))
    assert "the PDF only" in refusal(approved, office.trusted, "--approvals", "1")


def test_a_rebuild_keeps_an_approved_dossier_unless_forced(office, approved, tmp_path):
    before = arm.contents(approved)
    for keys in (office.keys["signer"], []):
        assert "approvals would be lost" in build(tmp_path, *keys, status=2).stderr
    assert arm.contents(approved) == before
    build(tmp_path, *office.keys["first"], "--force")
    assert not (approved / "approvals").exists()
    assert "another signer, 'Design office'" in build(tmp_path, *office.keys["signer"], status=2).stderr
    assert "same name with another certificate" in build(tmp_path, *office.keys["stranger"]).stderr
    approve(approved / "dossier.pdf", office.folder / "stranger/ca.crt", *office.keys["second"])
    assert "dossier.pdf' was changed" in build(tmp_path, *office.keys["stranger"], status=2).stderr


@pytest.mark.parametrize("release", [ROOT / "tests/compatibility/1.0.0", STORED], ids=["1.0.0", "expired"])
def test_a_dossier_of_the_first_release_can_be_approved(office, tmp_path, release):
    dossier = shutil.copytree(release / "dossier", tmp_path / "copy")
    theirs = ["--trust", release / "ca.crt"]
    office.approve(dossier, "first", *theirs)
    for form in FORMS:
        verify(dossier / form, office.trusted, *theirs, "--approvals", "1", *([] if release == STORED else ["--recompute"]))
    assert valid_signatures(dossier / "dossier.pdf") == 2


def test_poppler_s_countersignature_is_an_approval_of_the_pdf(office, signed, tmp_path):
    company = Company(tmp_path / "company")
    company.issue("customer", key="rsa:2048")
    store = f"sql:{company.folder}"
    run("certutil", "-N", "-d", store, "--empty-password")
    run("pk12util", "-i", company.bundle("customer"), "-d", store, "-W", PASSWORD)
    run("pdfsig", "-nssdir", store, "-add-signature", "-nick", "customer", "-reason", "Accepted",
        signed / "dossier.pdf", tmp_path / "returned.pdf")
    pdf = (tmp_path / "returned.pdf").replace(signed / "dossier.pdf")

    theirs = ["--trust", company / "intermediate.crt"]
    assert "Approved by  customer\n  Role         Accepted" in verify(pdf, office.trusted, *theirs, "--approvals", "1").stdout
    assert "the approver is not trusted" in refusal(pdf, office.trusted)
    assert "the PDF only" in verify(signed, office.trusted, *theirs).stdout
    office.approve(signed, "first", *theirs)
    verify(signed, office.trusted, *theirs, "--approvals", "1")
    verify(pdf, office.trusted, *theirs, "--approvals", "2")
    assert valid_signatures(pdf) == 3


def test_pyhanko_s_signature_and_time_stamp_are_accepted():
    folder = STORED.with_name("countersigned")
    shown = verify(folder / "dossier.pdf", folder / "trusted.pem", "--approvals", "1").stdout
    assert "proved by a time-stamp of Test clock" in shown and "the PDF existed on" in shown


@pytest.mark.parametrize("packed", [False, True], ids=["table", "streams"])
def test_a_countersignature_and_a_time_stamp_may_follow_in_either_form(office, signed, packed):
    pdf = signed / "dossier.pdf"
    revision = Revision(pdf)
    revision.edit(revision.trailer["/Info"]).update({"/Producer": "u:Other", "/ModDate": "u:D:2030"})
    revision.catalog["/DSS"] = revision.add({"/Certs": []})
    revision.write(cms_signer(*office.files("first")), packed=packed)
    office.approve(pdf, "second")
    assert valid_signatures(pdf) == 3
    Revision(pdf).write(office.clock.token, "/ETSI.RFC3161", packed)

    shown = verify(pdf, office.trusted, "--approvals", "2", "--recompute").stdout
    assert "Vérifié (B)" in shown and "as proved by Test clock" in shown
    refusal(pdf, office.trusted, "--approvals", "3")
    qualify("diff", pdf, signed, "--gate")


def attachment(revision):
    return revision.read(revision.catalog["/AF"][-1])["/EF"]["/F"]


def other_title(revision):
    xml = b'<a xmlns:d="http://purl.org/dc/elements/1.1/"><d:title><b>Not qualified</b></d:title></a>'
    return revision.add(revision.stream(xml))


def hide_a_page(revision):
    revision.unlisted = revision.page_name[:-1].encode() + b"obj <</Type/Page>> endobj\n"


CHANGES = {
    "nothing": lambda it: None,
    "content": lambda it: it.changed.update({it.page["/Contents"]: it.stream(b"")}),
    "more content": lambda it: it.page.update({"/Contents": [it.page["/Contents"], it.add(it.stream(b"0 0 900 900 re f"))]}),
    "resources": lambda it: it.edit(it.page["/Resources"]).pop("/Font"),
    "crop": lambda it: it.page.update({"/CropBox": [0, 0, 9, 9]}),
    "size": lambda it: it.page.update({"/MediaBox": [0, 0, 595.276, 400]}),
    "page gone": lambda it: it.edit(it.catalog["/Pages"])["/Kids"].pop(),
    "comment": lambda it: it.page["/Annots"].append(it.add({"/Subtype": "/FreeText", "/Rect": [0, 0, 99, 99]})),
    "escaped key": lambda it: it.page.update({"/Ann#6fts": [it.add({"/Subtype": "/FreeText"})]}),
    "repeated key": lambda it: it.page.update({" /Annots": [it.add({"/Subtype": "/FreeText"})]}),
    "signature gone": lambda it: it.page["/Annots"].pop(-2),
    "earlier widget": lambda it: it.edit(it.page["/Annots"][-2]).update({"/Rect": [0, 0, 99, 99]}),
    "attachment": lambda it: it.changed.update({attachment(it): it.stream(b"{}")}),
    "attachments gone": lambda it: it.catalog["/Names"].pop("/EmbeddedFiles"),
    "script": lambda it: it.catalog.update({"/OpenAction": {"/S": "/JavaScript", "/JS": "u:1"}}),
    "field's action": lambda it: it.widget.update({"/AA": {}}),
    "text field": lambda it: it.catalog["/AcroForm"]["/Fields"].append(it.add({"/FT": "/Tx"})),
    "other form": lambda it: it.catalog["/AcroForm"].update({"/XFA": []}),
    "title": lambda it: it.edit(it.trailer["/Info"]).update({"/Title": "u:Other"}),
    "title in XMP": lambda it: it.catalog.update({"/Metadata": other_title(it)}),
    "other catalog": lambda it: it.trailer.update({"/Root": it.add({**it.catalog, "/PageMode": "/FullScreen"})}),
    "unlisted object": hide_a_page,
}


@pytest.mark.parametrize("change", CHANGES)
def test_a_trusted_signature_excuses_no_other_change(office, approved, change):
    revision = Revision(approved / "dossier.pdf")
    CHANGES[change](revision)
    packed = list(CHANGES).index(change) % 2 == 1
    revision.write(office.clock.token, "/ETSI.RFC3161", packed)
    for form in FORMS:
        done = verify(approved / form, office.trusted, status=int(change != "nothing"))
        assert change == "nothing" or "came with other changes" in done.stderr


def test_a_later_signature_must_be_invisible_sound_and_for_documents(office, signed, tmp_path):
    company = Company(tmp_path / "company")
    server = company.issue("www", issuer="root", profile="server")[1::2]
    sound = cms_signer(*office.files("first"))
    for rectangle, sign, words in [
        ([0, 0, 200, 50], sound, "shows on a page"),
        ([0, 0, 0, 0], lambda content: sound(content + b" "), "does not fit"),
        ([0, 0, 0, 0], lambda content: sound(content) + b"\1", "does not fit"),
        ([0, 0, 0, 0], cms_signer(*office.files("first"), "sha1"), "weak hash"),
        ([0, 0, 0, 0], cms_signer(*server), "only for TLS servers"),
    ]:
        revision = Revision(shutil.copyfile(signed / "dossier.pdf", tmp_path / "copy.pdf"))
        revision.widget["/Rect"] = rectangle
        revision.write(sign)
        assert words in refusal(revision.path, office.trusted, "--trust", company / "root.crt")
