"""Another program's signature on a PDF, written from ISO 32000-1 and sharing no code with ours."""
import json
import re
import struct
import subprocess
import time
import zlib

from signing_tools import run

ROOM = 4000  # bytes of a signature
RANGE = b"[0 0000000000 0000000000 0000000000]"


def spelled(value):
    """From qpdf's JSON."""
    if isinstance(value, dict):
        return "<<" + "".join(f"{key} {spelled(item)}" for key, item in value.items()) + ">>"
    if isinstance(value, list):
        return "[" + " ".join(map(spelled, value)) + "]"
    if isinstance(value, str) and value.startswith("u:"):
        return f"<{value[2:].encode('ascii' if value.isascii() else 'utf-16').hex()}>"
    if isinstance(value, str):
        return f"<{value[2:]}>" if value.startswith("b:") else value
    return json.dumps(value)


def cms_signer(key, certificate, digest="sha384"):
    command = ["openssl", "cms", "-sign", "-binary", "-md", digest, "-outform", "DER", "-inkey", key, "-signer", certificate]
    return lambda content: subprocess.run(command, input=content, capture_output=True, check=True).stdout


class Revision:
    """Starts with an invisible signature field. Whatever `edit` gives may be changed before `write`."""

    def __init__(self, path):
        self.path = path
        self.objects = json.loads(run("qpdf", "--json", "--json-key=qpdf", path))["qpdf"][1]
        self.trailer = {key: value for key, value in self.objects["trailer"]["value"].items()
                        if key in ("/Size", "/Root", "/Info", "/ID")}
        self.changed = {}
        self.unlisted = b""
        self.catalog = self.edit(self.trailer["/Root"])
        self.page_name = self.read(self.catalog["/Pages"])["/Kids"][0]
        self.page = self.edit(self.page_name)
        self.signature = self.add(None)
        self.widget = {"/Subtype": "/Widget", "/FT": "/Sig", "/T": f"u:Other {self.signature}", "/F": 132,
                       "/Rect": [0, 0, 0.0, 0], "/V": self.signature, "/P": self.page_name}
        field = self.add(self.widget)
        self.page["/Annots"].append(field)
        self.catalog["/AcroForm"]["/Fields"].append(field)

    def read(self, name):
        return self.objects[f"obj:{name}"]["value"]

    def edit(self, name):
        return self.changed.setdefault(name, self.read(name))

    def add(self, value):
        name = f"{self.trailer['/Size']} 0 R"
        self.trailer["/Size"] += 1
        self.changed[name] = value
        return name

    @staticmethod
    def stream(content, entries=""):
        return f"<<{entries}/Length {len(content)}>>stream\r\n".encode() + content + b"\nendstream"

    def pack(self):
        """Moves the dictionaries into an object stream, and gives their rows."""
        names = [name for name, value in self.changed.items() if isinstance(value, dict)]
        index, body = "", ""
        for name in names:
            index += f"{name.split()[0]} {len(body)} "
            body += spelled(self.changed.pop(name)) + " "
        container = self.add(self.stream(zlib.compress((index + body).encode()),
                                         f"/Type/ObjStm/N {len(names)}/First {len(index)}/Filter/FlateDecode"))
        return {int(name.split()[0]): (2, int(container.split()[0]), place) for place, name in enumerate(names)}

    def table(self, rows, offset, packed):
        if not packed:
            listed = "".join(f"{number} 1\n{row[1]:010} 00000 n\r\n" for number, row in sorted(rows.items()))
            return f"xref\n{listed}trailer{spelled(self.trailer)}".encode()
        number = int(self.add(None).split()[0])
        rows[number] = (1, offset, 0)
        plain = [bytes(7), *(struct.pack(">BIH", *row) for _, row in sorted(rows.items()))]
        predicted = b"".join(bytes([2, *((new - old) % 256 for old, new in zip(*pair))]) for pair in zip(plain, plain[1:]))
        entries = {**self.trailer, "/Type": "/XRef", "/W": [1, 4, 2], "/Index": [n for row in sorted(rows) for n in (row, 1)],
                   "/Filter": "/FlateDecode", "/DecodeParms": {"/Predictor": 12, "/Columns": 7}}
        return b"%d 0 obj%s\nendobj" % (number, self.stream(zlib.compress(predicted), spelled(entries)[2:-2]))

    def write(self, sign, form="/adbe.pkcs7.detached", packed=False):
        pdf = self.path.read_bytes()
        self.trailer["/Prev"] = int(re.findall(rb"startxref\s+(\d+)", pdf)[-1])
        date = time.strftime("%Y%m%d%H%M%S", time.gmtime(time.time() - 5.5 * 3600))
        gap = b"<" + b"00" * ROOM + b">"
        self.changed[self.signature] = (f"<</Type/Sig/SubFilter{form}/M(D:{date}-05'30')/Reason(V\\351rifi\\351 \\(B\\))"
                                        .encode() + b"/ByteRange" + RANGE + b"/Contents" + gap + b">>")
        rows = self.pack() if packed else {}
        for name, value in self.changed.items():
            rows[int(name.split()[0])] = (1, len(pdf), 0)
            pdf += b"%s obj\n%s\nendobj\n" % (name[:-2].encode(), value if isinstance(value, bytes) else spelled(value).encode())
        pdf += self.unlisted
        pdf += self.table(rows, len(pdf), packed) + b"\nstartxref\n%d\n%%%%EOF\n" % len(pdf)

        head, _, tail = pdf.rpartition(gap)
        head = head.replace(RANGE, b"[0 %010d %010d %010d]" % (len(head), len(head + gap), len(tail)))
        self.path.write_bytes(head + b"<" + sign(head + tail).ljust(ROOM, b"\0").hex().encode() + b">" + tail)
