"""Files, and the C streams through which the library reads and writes their content."""
import contextlib
import ctypes
import os
import secrets
import shutil
from collections.abc import Callable, Iterator
from ctypes import byref, c_char_p, c_int, c_size_t, c_void_p
from typing import IO, NamedTuple, TypeGuard

from ._library import load

Path = str | os.PathLike[str]
File = Path | IO[bytes] | IO[str]

MOST_BYTES = 2_000_000_000  # the library refuses more, so an endless stream is cut off past this
CHUNK_SIZE = 1 << 20

libc = load(None, "", {
    "fopen": (c_void_p, c_char_p, c_char_p),
    "fmemopen": (c_void_p, c_char_p, c_size_t, c_char_p),
    "open_memstream": (c_void_p, c_void_p, c_void_p),
    "fclose": (c_int, c_void_p),
    "free": (None, c_void_p),
})


class Text(NamedTuple):
    """The content of a file, and what messages call it."""

    content: bytes
    name: bytes


def is_file(value: object) -> TypeGuard[File]:
    return isinstance(value, (str, os.PathLike)) or callable(getattr(value, "read", None))


def read_text(file: File) -> Text:
    if isinstance(file, (str, os.PathLike)):
        with open(file, "rb") as stream:
            return read_text(stream)
    chunks, size = [], 0
    while size <= MOST_BYTES and (chunk := file.read(CHUNK_SIZE)):
        chunks.append(chunk.encode(errors="surrogateescape") if isinstance(chunk, str) else chunk)
        size += len(chunk)
    return Text(b"".join(chunks), os.fsencode(str(getattr(file, "name", "stream"))))


@contextlib.contextmanager
def closing(stream: int | None) -> Iterator[int]:
    if not stream:
        raise MemoryError("cannot open a stream")
    try:
        yield stream
    finally:
        libc.fclose(stream)


@contextlib.contextmanager
def input_stream(content: bytes) -> Iterator[int]:
    # Not every system's fmemopen takes an empty buffer.
    with closing(libc.fmemopen(content, len(content), b"r") if content
                 else libc.fopen(os.fsencode(os.devnull), b"r")) as stream:
        yield stream


def capture(write: Callable[[int], None]) -> bytes:
    """What `write` puts into the C stream that it is given."""
    buffer, size = c_void_p(), c_size_t()
    try:
        with closing(libc.open_memstream(byref(buffer), byref(size))) as stream:
            write(stream)
        return bytes((ctypes.c_char * size.value).from_address(buffer.value or 0))
    finally:
        libc.free(buffer)


def replace_file(path: Path, content: bytes) -> None:
    """Write by rename, so that a failure leaves an existing file as it was."""
    if os.path.exists(path) and not os.path.isfile(path):
        with open(path, "wb") as device:
            device.write(content)
        return
    target = os.path.realpath(path)
    temporary = os.path.join(os.path.dirname(target), f".minstab-{secrets.token_hex(8)}")
    try:
        with open(temporary, "xb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        if os.path.exists(target):
            shutil.copymode(target, temporary)
        os.replace(temporary, target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None
    finally:
        with contextlib.suppress(OSError):
            os.remove(temporary)
