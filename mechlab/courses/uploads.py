"""A table that is uploaded or pasted, previewed, and only then stored."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

from django import forms
from django.core import signing
from django.core.exceptions import BadRequest
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from mechlab.tables.cells import MOST_BYTES
from mechlab.text.messages import InputError

_Read = TypeVar("_Read")


class TableForm(forms.Form, Generic[_Read]):
    file = forms.FileField(label=_("A file"), help_text=_("CSV, XLSX, XLS or ODS."), required=False)
    text = forms.CharField(
        label=_("Or paste its cells, with the header"),
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 8, "class": "code", "spellcheck": "false", "wrap": "off"}),
    )
    read: _Read

    def __init__(self, request: HttpRequest, reader: Callable[[bytes], _Read]) -> None:
        sent = request.method == "POST" and "previewed" not in request.POST
        super().__init__(*((request.POST, request.FILES) if sent else ()))
        self.reader = reader

    def clean(self) -> None:
        if self.errors:
            return
        upload, text = self.cleaned_data["file"], self.cleaned_data["text"]
        if not (upload or text.strip()):
            raise forms.ValidationError(_("Choose a file, or paste its cells."))
        try:
            self.read = self.reader(upload.read(MOST_BYTES + 1) if upload else text.encode())
        except InputError as error:
            raise forms.ValidationError(str(error)) from None


def packed(request: HttpRequest, value: Any) -> str:
    """What was understood travels in the preview's own form, so nothing is stored until that is sent."""
    return signing.dumps(value, salt=request.path, compress=True)


def unpacked(request: HttpRequest) -> Any:
    try:
        return signing.loads(request.POST["previewed"], salt=request.path) if "previewed" in request.POST else None
    except signing.BadSignature:
        raise BadRequest from None
