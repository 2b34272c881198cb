"""An evaluation's photos, made small enough to print."""

from base64 import b64encode
from collections.abc import Sequence
from io import BytesIO

from PIL import Image, ImageOps

from api.reports import document as doc
from api.reports.document import Part
from api.reports.wording import Wording

MOST_PRINTED = 12
_SIZE = (1000, 750)
# A few megabytes of PNG can unpack to gigabytes.
_MOST_PIXELS = 40_000_000


def photo_parts(photos: Sequence[bytes], total: int, words: Wording) -> list[Part]:
    """The photos two abreast, and how many of the evaluation's `total` are not among them."""
    drawn = [svg for svg in map(_as_svg, photos) if svg]
    cards = [[doc.picture(svg, words("photo", number=n))] for n, svg in enumerate(drawn, 1)]
    left_out = total - len(drawn)
    remark = doc.paragraph(words("photos_left_out", count=left_out), small=True)
    return doc.section(words("photos"), doc.cards(cards), remark if left_out else None)


def _as_svg(data: bytes) -> str | None:
    """Parts reach the template as JSON, which can carry an image only as SVG. None if damaged."""
    small = BytesIO()
    try:
        with Image.open(BytesIO(data), formats=("JPEG", "PNG", "WEBP")) as image:
            image.draft("RGB", _SIZE)
            if image.width * image.height > _MOST_PIXELS:
                return None
            image.thumbnail(_SIZE)
            ImageOps.exif_transpose(image).convert("RGB").save(small, "JPEG", quality=80)
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError):
        return None
    size = f'width="{_SIZE[0]}" height="{_SIZE[1]}"'
    source = f"data:image/jpeg;base64,{b64encode(small.getvalue()).decode()}"
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}><image {size} href="{source}"/></svg>'
