"""An uploaded picture, drawn anew: upright, of a sensible size, and with nothing else that its file held."""

import io

from PIL import Image, ImageOps

from mechlab.core.text.messages import InputError, msg
from mechlab.documents.prose.tree import Picture

MOST_BYTES, MOST_PIXELS = 10 * 2**20, 50_000_000
_LARGEST = (1600, 1600)


def read_picture(content: bytes) -> Picture:
    if len(content) > MOST_BYTES:
        raise InputError(msg("A file may be %(limit)s MB at most.", limit=MOST_BYTES // 2**20))
    too_large = InputError(msg("A picture may have %(limit)s megapixels at most.", limit=MOST_PIXELS // 10**6))
    try:
        with Image.open(io.BytesIO(content), formats=("PNG", "JPEG", "GIF", "WEBP")) as image:
            if image.width * image.height > MOST_PIXELS:
                raise too_large
            return _drawn_anew(image)
    except InputError:
        raise
    except (Image.DecompressionBombError, Image.DecompressionBombWarning):
        raise too_large from None
    except (OSError, ValueError, SyntaxError):
        raise InputError(msg("This picture cannot be read. Choose a PNG, JPEG, GIF or WebP file.")) from None


def _drawn_anew(image: Image.Image) -> Picture:
    is_a_photo, stream = image.format in ("JPEG", "MPO"), io.BytesIO()
    image.draft("RGB", _LARGEST)
    upright = ImageOps.exif_transpose(image).convert("RGBA")
    upright.thumbnail(_LARGEST)
    paper = Image.new("RGB", upright.size, "white")  # black lines on a clear ground would vanish on a dark page
    paper.paste(upright, mask=upright)
    paper.save(stream, "JPEG" if is_a_photo else "PNG", quality=88)
    return Picture(stream.getvalue(), "jpg" if is_a_photo else "png", paper.width)
