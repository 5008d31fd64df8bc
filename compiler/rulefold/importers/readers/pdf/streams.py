"""Checks a page's instructions before they are run. The library would unpack any amount, and pass over damage."""

import zlib
from collections.abc import Sequence

from pdfminer.ascii85 import ascii85decode
from pdfminer.pdfinterp import PDFPageInterpreter
from pdfminer.pdftypes import LITERALS_ASCII85_DECODE, LITERALS_FLATE_DECODE, PDFStream, resolve1

MAX_STREAM_BYTES = 20_000_000


class CrowdedPageError(Exception):
    """A page draws more than the limit allows."""


class CheckingInterpreter(PDFPageInterpreter):
    def execute(self, streams: Sequence[object]) -> None:
        for stream in map(resolve1, streams):
            if not isinstance(stream, PDFStream):
                raise EOFError
            _check(stream)
        super().execute(streams)


def _check(stream: PDFStream) -> None:
    data = stream.rawdata
    if not data:
        return
    if stream.decipher and stream.objid is not None and stream.genno is not None:
        data = stream.decipher(stream.objid, stream.genno, data, stream.attrs)
    for name, _ in stream.get_filters():
        if name in LITERALS_ASCII85_DECODE:
            data = ascii85decode(data)
        elif name in LITERALS_FLATE_DECODE:
            data = zlib.decompressobj().decompress(data, MAX_STREAM_BYTES + 1)
        else:
            break
    if len(data) > MAX_STREAM_BYTES:
        raise CrowdedPageError
