"""An uploaded scan of a student's sheet."""

from typing import Any

from django.core.files.uploadedfile import UploadedFile

from mechlab.core.text.messages import InputError, excerpt, msg

MOST_BYTES, MOST_FILES = 10 * 2**20, 6
_TYPES = {
    b"%PDF-": ("application/pdf", "pdf"),
    b"\xff\xd8\xff": ("image/jpeg", "jpg"),
    b"\x89PNG\r\n": ("image/png", "png"),
}


def read_scan(upload: UploadedFile | None) -> dict[str, Any]:
    """The fields of its Attachment. Raises InputError."""
    content = upload.read(MOST_BYTES + 1) if upload else b""
    known = next((media_type for start, media_type in _TYPES.items() if content.startswith(start)), None)
    if len(content) > MOST_BYTES:
        raise InputError(msg("A file may be %(limit)s MB at most.", limit=MOST_BYTES // 2**20))
    if not (upload and known):
        raise InputError(msg("Choose a PDF, a JPEG or a PNG file."))
    name = f"{excerpt((upload.name or '').rpartition('.')[0], 100) or 'sheet'}.{known[1]}"
    return {"name": name, "media_type": known[0], "content": content}
