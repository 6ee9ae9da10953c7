from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.conf import settings
from django.contrib.auth.forms import AuthenticationForm, BaseUserCreationForm, PasswordChangeForm, UsernameField
from django.utils.translation import gettext_lazy as _

from mechlab.web.courses.codes import read_code
from mechlab.web.courses.guesses import Guesser
from mechlab.web.courses.models import Course, User
from mechlab.web.courses.resets import reset_that_ended


class SignInForm(AuthenticationForm):
    error_messages = AuthenticationForm.error_messages | {
        "invalid_login": _("The username or the password is wrong. Check the keyboard's language and Caps Lock.")
    }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"].widget.attrs.pop("autofocus", None)  # a phone would scroll past what the site is

    def clean(self) -> dict[str, Any]:
        assert self.request
        username = User.normalize_username(self.cleaned_data.get("username", ""))
        guesser = Guesser.of_password(self.request, username)
        if refusal := guesser.refusal():
            raise forms.ValidationError(refusal)
        try:
            return super().clean()
        except forms.ValidationError:
            guesser.missed()
            if reset := reset_that_ended(username, self.cleaned_data.get("password", "")):
                advice = _("If that was not you, tell the site's owner.")
                raise forms.ValidationError(f"{reset} {advice}") from None
            raise


class NameField(forms.CharField):
    def to_python(self, value: Any) -> str:
        """Without characters that show as nothing, or that a spreadsheet cannot hold."""
        return " ".join("".join(filter(str.isprintable, " ".join(str(value or "").split()))).split())


def address_field() -> forms.EmailField:
    advice = _("Optional. A link for a new password goes there, so it must be your own.")
    return forms.EmailField(label=_("Your e-mail address"), help_text=advice, required=False, max_length=150)


class OwnPasswordForm(PasswordChangeForm):
    email = address_field()

    def save(self, commit: bool = True) -> Any:
        assert isinstance(self.user, User)
        self.user.knows_old_password = True
        if "email" in self.data:
            self.user.email = self.cleaned_data["email"].lower()
        return super().save(commit)


class ResetLinkForm(forms.Form):
    account = UsernameField(label=_("Username"), max_length=150)

    def clean_account(self) -> User:
        name = User.normalize_username(self.cleaned_data["account"])
        if found := User.objects.filter(username=name, is_sample=False, is_placeholder=False).first():
            return found
        raise forms.ValidationError(_("No account has this username."))


class AccountForm(BaseUserCreationForm):  # type: ignore[type-arg]
    class Meta:
        model = User
        fields = ["full_name", "username"]
        field_classes = {"username": UsernameField, "full_name": NameField}
        help_texts = {"username": _("Letters and digits with no spaces. An e-mail address will do.")}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"].widget.attrs.pop("autofocus", None)
        self.fields["password1"].help_text = _("At least 8 characters, and not a common password.")
        self.fields["password2"].help_text = ""


@cache
def _time_zones() -> list[tuple[str, str]]:
    names = (name for name in available_timezones() if "/" in name and not name.startswith("Etc"))
    return [(name, name.replace("_", " ")) for name in sorted({"UTC", settings.TIME_ZONE, *names})]


class CourseForm(forms.ModelForm):  # type: ignore[type-arg]
    time_zone = forms.ChoiceField(
        label=_("Time zone"),
        choices=_time_zones,
        help_text=_("All its dates are in this zone. If you change it, they keep their times of day."),
    )

    class Meta:
        model = Course
        fields = ["title", "time_zone", "notation"]
        help_texts = {
            "title": _("For example: Theory of Machines and Mechanisms, spring term."),
            "notation": _("For everyone who reads the course in English. It changes no answer."),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["notation"].required = False

    def clean_notation(self) -> str:
        return self.cleaned_data["notation"] or self.instance.notation


class JoinForm(forms.Form):
    code = forms.CharField(
        label=_("Join code"),
        help_text=_("Your instructor gives you the course's code, or an invitation with a code of your own."),
        max_length=40,
        widget=forms.TextInput({"autocomplete": "off", "autocapitalize": "characters", "spellcheck": "false"}),
    )

    def __init__(self, guesser: Guesser, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.guesser = guesser

    def clean_code(self) -> Course:
        if refusal := self.guesser.refusal():
            raise forms.ValidationError(refusal)
        course = Course.objects.filter(join_code=read_code(self.cleaned_data["code"]), archived_at=None).first()
        if course is None:
            self.guesser.missed()
            raise forms.ValidationError(_("No course has this code. Check it with your instructor."))
        return course
