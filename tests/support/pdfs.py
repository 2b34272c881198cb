"""Read a PDF as someone who selects its text would."""

import io

from pypdf import PdfReader


def pdf_pages(data):
    return PdfReader(io.BytesIO(data)).pages


def pdf_text(data):
    """All the text, with every run of white space as one space."""
    return " ".join(" ".join(page.extract_text() for page in pdf_pages(data)).split())
