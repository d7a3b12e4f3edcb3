"""From a path to text. It is kept as bytes of UTF-8 with Unix line ends, which pandas reads fastest."""

import gzip
import re
import zlib
from functools import partial
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import charset_normalizer

from .request import Request, question

MOST_BYTES = 2**30
_BLOCK = 2**20
_ENCODINGS = ["utf_8", "utf_16", "utf_32", "cp1252"]  # left free to choose, the library garbles short files
_FOREIGN = {  # how a format starts, what it is, and what reads it
    rb"(?s)\xd0\xcf\x11\xe0|PK\x03\x04.{26}(\[Content|_rels|docProps|xl/|mimetype)": (
        "a spreadsheet",
        "pandas.read_excel({!r})",
    ),
    rb"PK\x03\x04": ("a zip archive", "zipfile.ZipFile({0!r}).extract(zipfile.ZipFile({0!r}).namelist()[0])"),
    rb"PAR1.*\0": ("a Parquet file", "pandas.read_parquet({!r})"),
    rb'\s*\[\s*\{\s*"': ("a list in JSON", "pandas.read_json({!r})"),
}
_PACKED = re.compile(rb"(?s)BZh.1AY|\xfd7zXZ|.{257}ustar\W")
# networkx's "a b {'weight': 2}", below any comments and links with no attributes.
_EDGE_LIST = re.compile(rb"(?:#.*\n|.*\{\}\n)*+[^\s,;]+([ \t,;])[^\s,;]+\1\{'")


class Text(NamedTuple):
    content: bytes  # it ends with a line end
    name: str
    opening: dict[str, str]  # what else `pandas.read_csv` would need to open the file


def read_text(request: Request) -> Text:
    path = Path(request.data).expanduser()
    raw, opening = _unpacked(path)
    for start, (kind, code) in _FOREIGN.items():
        if re.match(start, raw):
            raise question(f"{path.name} is {kind}", {"To read it": request.call(code.format(str(path)))})
    if _PACKED.match(raw):
        raise ValueError(f"{path.name} is packed by bzip2, xz or tar. Unpack it, and pass the file inside")

    text, encoding = _decoded(raw, path.name, request)
    if encoding != "utf_8":
        opening["encoding"] = encoding
    content = text.replace("\ufeff", "").encode()  # joined files have a byte order mark each
    if b"\r" in content:
        content = content.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if b"\0" in content:  # pandas would end the field there
        line = content.count(b"\n", 0, content.index(b"\0")) + 1
        call = request.call(encoding="utf-16-be" if content[0] == 0 else "utf-16-le")
        calls = {"If the file is UTF-16 with no byte order mark": call} if line == 1 else {}
        raise question(f"line {line} of {path.name} holds a NUL, which is no text", calls)
    edge_list = _EDGE_LIST.match(content)
    if edge_list and request.weight is not None:
        options = f"delimiter={edge_list[1].decode()!r}, create_using=networkx.MultiDiGraph"
        call = f"wn.from_networkx(networkx.read_edgelist({str(path)!r}, {options}))"
        raise question(f"{path.name} is an edge list of networkx, with dictionaries", {"To read it": call})
    return Text(content if content.endswith(b"\n") else content + b"\n", path.name, opening)


def _unpacked(path: Path) -> tuple[bytes, dict[str, str]]:
    """The file's bytes, unzipped; and what tells pandas to unzip them."""
    too_large = ValueError(f"{path.name} is too large: the limit is 1 GB of text. Read a part of it")
    with path.open("rb") as file:
        is_zipped = file.peek().startswith(b"\x1f\x8b")
        stream = gzip.GzipFile(fileobj=file) if is_zipped else file
        try:
            if file.seekable():  # a look past the limit stores nothing
                stream.seek(MOST_BYTES)
                if stream.read(1):
                    raise too_large
                stream.seek(0)
            raw = b"".join(islice(iter(partial(stream.read, _BLOCK), b""), MOST_BYTES // _BLOCK + 1))
        except (EOFError, gzip.BadGzipFile, zlib.error) as error:
            raise ValueError(f"{path.name} is a damaged gzip file: {error}") from None
    if len(raw) > MOST_BYTES:
        raise too_large
    return raw, {"compression": "gzip"} if is_zipped else {}


def _decoded(raw: bytes, name: str, request: Request) -> tuple[str, str]:
    """The text, and its encoding."""
    if request.encoding is None:
        # With no sample it takes the first that decodes. It judges a sample as prose, which names are not.
        best = charset_normalizer.from_bytes(raw, steps=1, chunk_size=0, cp_isolation=_ENCODINGS).best()
        if best is None:
            calls = {"For Japanese, say": request.call(encoding="cp932")}
            raise question(f"{name} is neither UTF-8 nor cp1252, so it needs its encoding", calls)
        return str(best), best.encoding
    try:
        return raw.decode(request.encoding), request.encoding
    except (LookupError, TypeError):
        raise ValueError(f"encoding must be one such as 'cp1252'; got {request.encoding!r}") from None
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1
        raise ValueError(f"line {line} of {name} is not {request.encoding}: {error.reason}") from None
