"""Identities made by openssl, and the independent checkers of signatures."""
import runpy
import subprocess
from pathlib import Path

from harness import ROOT, qualify, write

STORED = Path(__file__).parent / "stored"
PASSWORD = "correct hörse"

time_authority = runpy.run_path(str(ROOT / "tests/support/time_authority.py"))
TimeAuthority, LOOPBACK = time_authority["TimeAuthority"], time_authority["ENVIRONMENT"]

# Simulated results.
CAMPAIGN = """\
component: {name: Control arm}
protocol: {type: locati-plus, specimens: 4, start: 13, step: 1, step_cycles: 300000}
model: {slope: 8}
results: arm.csv
target: {fn: 10, risk: 1e-6}
"""
RESULTS = """\
specimen,load,cycles,outcome
A,13,300000,survived
A,14,120000,failed
B,13,300000,survived
B,14,250000,failed
C,13,300000,survived
C,14,300000,survived
C,15,40000,failed
D,14,280000,failed
"""

AUTHORITY_CONFIGURATION = """\
[ca]
default_ca = own
[own]
database = index.txt
new_certs_dir = .
rand_serial = yes
unique_subject = no
default_md = sha256
default_days = 30
policy = names
[names]
commonName = supplied
[authority]
basicConstraints = critical,CA:TRUE
keyUsage = critical,keyCertSign,cRLSign
crlDistributionPoints = URI:about:blank
[signer]
keyUsage = critical,digitalSignature,nonRepudiation
extendedKeyUsage = emailProtection
crlDistributionPoints = URI:about:blank
[encrypter]
keyUsage = critical,keyAgreement
[documents]
keyUsage = critical,nonRepudiation
extendedKeyUsage = 1.3.6.1.5.5.7.3.36
[server]
extendedKeyUsage = serverAuth,clientAuth
[server_and_mail]
extendedKeyUsage = serverAuth,emailProtection
[qualified]
1.3.6.1.5.5.7.1.3 = critical,DER:30:0A:30:08:06:06:04:00:8E:46:01:01
"""


def run(*command, cwd=None):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, cwd=cwd)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


class Company:
    """A folder with a root authority, an intermediate one, and whatever they issue."""

    def __init__(self, folder):
        self.folder = folder
        write(folder / "ca.cnf", AUTHORITY_CONFIGURATION)
        write(folder / "index.txt", "")
        self.issue("root", "-selfsign", issuer="root", profile="authority")
        self.issue("intermediate", issuer="root", profile="authority")

    def __truediv__(self, name):
        return self.folder / name

    def openssl(self, *arguments):
        return run("openssl", *arguments, cwd=self.folder)

    def issue(self, name, *options, key="ec -pkeyopt ec_paramgen_curve:P-256", issuer="intermediate",
              profile="signer"):
        """Writes NAME.key and NAME.crt, and gives the options of `build` that use them."""
        self.openssl("req", "-new", "-newkey", *key.split(), "-noenc", "-subj", f"/CN={name}",
                     "-keyout", f"{name}.key", "-out", f"{name}.csr")
        return self.certify(name, name, *options, issuer=issuer, profile=profile)

    def certify(self, name, certificate, *options, issuer="intermediate", profile="signer"):
        """Writes CERTIFICATE.crt for the key of NAME."""
        self.openssl("ca", "-batch", "-config", "ca.cnf", "-extensions", profile, *options,
                     "-keyfile", f"{issuer}.key", "-cert", f"{issuer}.crt",
                     "-in", f"{name}.csr", "-out", f"{certificate}.crt")
        return ["--key", self / f"{name}.key", "--cert", self / f"{certificate}.crt"]

    def chain(self, *names):
        text = "".join((self / f"{name}.crt").read_text() for name in names)
        return write(self / f"{'+'.join(names)}.pem", text)

    def bundle(self, name, *options):
        path = self / f"{name}{''.join(options)}.p12"
        self.openssl("pkcs12", "-export", *options, "-inkey", f"{name}.key", "-in", f"{name}.crt",
                     "-certfile", self.chain("intermediate", "root"), "-passout", f"pass:{PASSWORD}",
                     "-out", path)
        return path


def keygen(folder, name="Test laboratory"):
    """Gives the options of `build` that use the new identity."""
    qualify("keygen", "--name", name, "-o", folder)
    return ["--key", folder / "signer.key", "--cert", folder / "signer.crt"]


def write_campaign(folder):
    write(folder / "arm.csv", RESULTS)
    return write(folder / "arm.yaml", CAMPAIGN)


def build(folder, *options, **settings):
    """Builds the dossier folder/out/arm."""
    return qualify("build", write_campaign(folder), "-o", folder / "out", *options, **settings)


def verify(dossier, trusted, *options, status=0):
    return qualify("verify", dossier, "--trust", trusted, *options, status=status)


def approve(dossier, trusted, *options, **settings):
    return qualify("approve", dossier, "--trust", trusted, *options, **settings)


def refusal(dossier, trusted, *options):
    """The errors of a dossier that must not verify."""
    done = verify(dossier, trusted, *options, status=1)
    assert done.stdout.startswith("NOT VERIFIED")
    return done.stderr


def files_of(folder):
    return sorted(path for path in folder.rglob("*") if path.is_file())


def list_files_again(dossier):
    names = [path.relative_to(dossier) for path in files_of(dossier)]
    write(dossier / "SHA256SUMS", run("sha256sum", *(name for name in names if not str(name).startswith("SHA256SUMS")),
                                      cwd=dossier))


def sign_again(dossier, key, certificate):
    list_files_again(dossier)
    run("openssl", "cms", "-sign", "-binary", "-md", "sha256", "-outform", "DER", "-in", "SHA256SUMS",
        "-out", "SHA256SUMS.p7s", "-inkey", key, "-signer", certificate, cwd=dossier)


def valid_signatures(pdf):
    """As Poppler counts them."""
    shown = run("pdfsig", "-no-ocsp", pdf)
    assert shown.count("Signature #") == shown.count("Signature is Valid") and "Total document signed" in shown
    return shown.count("Signature is Valid")
