"""A time-stamping authority for tests: `openssl ts` behind a server on the loopback interface."""
import contextlib
import http.server
import ssl
import subprocess
import threading
from collections.abc import Callable
from pathlib import Path

CONFIGURATION = """\
[tsa]
default_tsa = own
[own]
serial = serial
signer_cert = tsa.crt
signer_key = tsa.key
signer_digest = sha256
default_policy = 1.2.3.4
digests = sha256, sha384, sha512
ess_cert_id_alg = sha256
"""

# Lest a proxy that the environment names be asked for the loopback address.
ENVIRONMENT = {"no_proxy": "127.0.0.1"}


class TimeAuthority:
    """Its certificate is `self.certificate`. Within `with`, it answers at `self.url`."""

    def __init__(self, folder: Path, name: str = "Test clock", tls: ssl.SSLContext | None = None) -> None:
        folder.mkdir(parents=True)
        self.folder, self.certificate, self.tls = folder, folder / "tsa.crt", tls
        self.queries: list[bytes] = []
        self.answer: Callable[[bytes], bytes | None] = self.reply  # None is an error of the server
        (folder / "tsa.cnf").write_text(CONFIGURATION)
        self.run("openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-noenc",
                 "-subj", f"/CN={name}", "-days", "3650", "-addext", "basicConstraints=critical,CA:FALSE",
                 "-addext", "extendedKeyUsage=critical,timeStamping", "-keyout", "tsa.key", "-out", "tsa.crt")

    def run(self, *command: str, given: bytes = b"") -> bytes:
        return subprocess.run(command, input=given, cwd=self.folder, capture_output=True, check=True).stdout

    def reply(self, query: bytes, *options: str, days_ahead: int = 0) -> bytes:
        clock = ["faketime", "-f", f"+{days_ahead}d"] if days_ahead else []
        return self.run(*clock, "openssl", "ts", "-reply", "-config", "tsa.cnf", "-queryfile", "/dev/stdin",
                        *options, given=query)

    def token(self, content: bytes) -> bytes:
        return self.reply(self.run("openssl", "ts", "-query", "-sha256", "-cert", given=content), "-token_out")

    def __enter__(self) -> "TimeAuthority":
        authority = self

        class Handler(http.server.BaseHTTPRequestHandler):
            def do_POST(self) -> None:
                authority.queries.append(self.rfile.read(int(self.headers["Content-Length"])))
                body = authority.answer(authority.queries[-1])
                self.send_response_only(500 if body is None else 200)
                self.send_header("Content-Type", "application/timestamp-reply")
                self.send_header("Content-Length", str(len(body or b"")))
                with contextlib.suppress(ConnectionError):  # the client may have given up
                    self.end_headers()
                    self.wfile.write(body or b"")

        self.server = http.server.HTTPServer(("127.0.0.1", 0), Handler)
        if self.tls:
            self.server.socket = self.tls.wrap_socket(self.server.socket, server_side=True)
        self.url = f"{'https' if self.tls else 'http'}://127.0.0.1:{self.server.server_port}/stamp"
        threading.Thread(target=self.server.serve_forever, args=[0.01], daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        self.server.shutdown()
        self.server.server_close()
