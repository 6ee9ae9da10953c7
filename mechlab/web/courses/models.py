from collections import Counter, defaultdict
from collections.abc import Iterable
from datetime import datetime
from functools import cached_property
from typing import Any, ClassVar
from zoneinfo import ZoneInfo

from django.conf import settings
from django.contrib.auth.models import AbstractUser
from django.contrib.auth.models import UserManager as DjangoUserManager
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from mechlab.core.text.messages import InputError, Message, msg
from mechlab.documents.tables.names import name_key
from mechlab.web.courses import codes

MOST_MEMBERS = 5000
_MADE_UP = ("invited-", "lti-")  # how the usernames begin that nobody chose


def of_the_demo(text: str) -> str:
    """The demo's own titles and names are translated. Nobody else's are."""
    return gettext(text) if settings.DEMO and text else text


class UserManager(DjangoUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(username=User.normalize_username(username or ""))


class User(AbstractUser):
    """A superuser is the site's owner, who adds instructors."""

    first_name = last_name = None  # type: ignore[assignment]
    full_name = models.CharField(_("full name"), max_length=150)
    is_instructor = models.BooleanField(default=False)  # may create courses
    is_sample = models.BooleanField(default=False)
    is_placeholder = models.BooleanField(default=False)  # a name on a roster, which nobody has claimed yet

    objects: ClassVar[UserManager] = UserManager()
    # Whoever sets a password says here how it came about. See resets.py.
    knows_old_password = False
    reset_by: "User | None" = None

    def __str__(self) -> str:
        return of_the_demo(self.full_name) or self.username

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self.is_sample and not settings.DEMO:
            raise InputError(msg("Sample accounts exist only in the demo."))
        super().save(*args, **kwargs)

    @classmethod
    def normalize_username(cls, username: Any) -> Any:
        """Phones capitalise the first letter, and SQLite cannot compare Cyrillic without regard to case."""
        return super().normalize_username(username).lower()

    @classmethod
    def any_real(cls) -> bool:
        return cls.objects.filter(is_sample=False).exists()

    @property
    def may_teach(self) -> bool:
        return self.is_instructor or self.is_superuser

    def get_full_name(self) -> str:
        return str(self)

    get_short_name = get_full_name


def usual_time_zone() -> str:
    return settings.TIME_ZONE


class Course(models.Model):
    class Notation(models.TextChoices):
        EUROPEAN = "european", "Chebyshev's formula, ε, velocity plan"
        AMERICAN = "american", "Gruebler's equation, α, velocity polygon"

    title = models.CharField(_("title"), max_length=200)
    join_code = models.CharField(max_length=codes.LENGTH, unique=True, default=codes.new_code)
    time_zone = models.CharField(_("time zone"), max_length=60, default=usual_time_zone)
    language = models.CharField(_("language of its mail"), max_length=8, default="en")
    notation = models.CharField(_("notation in English"), max_length=12, choices=Notation, default=Notation.EUROPEAN)
    created_at = models.DateTimeField(auto_now_add=True)
    archived_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return of_the_demo(self.title)

    def get_absolute_url(self) -> str:
        return reverse("course", args=[self.pk])

    @property
    def spaced_code(self) -> str:
        return codes.spaced(self.join_code)

    def students(self) -> models.QuerySet["Membership"]:
        members = self.memberships.filter(role=Role.STUDENT).select_related("user", "group")
        return members.order_by("group__name", "number", "last_name", "user__full_name", "pk")

    def is_archived(self, at: datetime) -> bool:
        return bool(self.archived_at and self.archived_at <= at)

    def name_of(self, user: User) -> str:
        """As this course's staff have it, and with an ID or an address if someone else here has the same."""
        return self._own_names.get(user.pk) or str(user)

    @cached_property
    def _own_names(self) -> dict[int, str]:
        fields = ("user", "name", "user__full_name", "student_id", "email", "login", "user__username")
        names, bearers = dict[int, str](), defaultdict(list)
        for user, corrected, full_name, *marks in self.memberships.values_list(*fields):
            names[user] = corrected
            bearers[name_key(corrected or full_name)].append((user, corrected or full_name, marks))
        for namesakes in (found for found in bearers.values() if len(found) > 1):
            uses = Counter(mark for _user, _name, marks in namesakes for mark in set(marks))
            for user, name, marks in namesakes:
                telling = (mark for mark in marks if mark and uses[mark] == 1 and not mark.startswith(_MADE_UP))
                names[user] = f"{name} ({next(telling, f'#{user}')})"
        return names

    def check_room(self, more: int = 1) -> None:
        if self.memberships.count() + more > MOST_MEMBERS:
            raise InputError(msg("A course may have %(limit)s members at most.", limit=MOST_MEMBERS))


class Group(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="groups")
    name = models.CharField(max_length=150)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name


class Role(models.TextChoices):
    STUDENT = "student", _("Student")
    ASSISTANT = "assistant", _("Assistant")
    INSTRUCTOR = "instructor", _("Instructor")
    REMOVED = "removed", _("Removed from the course")


def in_groups(groups: Iterable[Group]) -> models.Q:
    """A filter of members, by their main group or a further one."""
    further = Membership.further_groups.through.objects.filter(group__in=groups).values("membership")
    return models.Q(group__in=groups) | models.Q(pk__in=further)


class Membership(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    role = models.CharField(_("role"), max_length=12, choices=Role, default=Role.STUDENT)
    group = models.ForeignKey(Group, models.SET_NULL, null=True, related_name="members")
    further_groups = models.ManyToManyField(Group, blank=True, related_name="further_members")
    name = models.CharField(max_length=150, blank=True)  # as this course's staff corrected it
    assists = models.ManyToManyField(Group, blank=True, related_name="assistants", verbose_name=_("groups assisted"))
    # As the roster has them: the exports name a student so.
    number = models.PositiveSmallIntegerField(_("number in the list"), null=True, blank=True)
    last_name = models.CharField(max_length=150, blank=True)
    first_name = models.CharField(max_length=150, blank=True)
    email = models.EmailField(_("e-mail"), blank=True)
    student_id = models.CharField(max_length=150, blank=True)
    canvas_id = models.CharField(max_length=150, blank=True)
    login = models.CharField(max_length=150, blank=True)
    invitation = models.CharField(max_length=codes.INVITATION_LENGTH, unique=True, null=True)  # noqa: DJ001
    invited_until = models.DateTimeField(null=True)
    invited_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    joined_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["course", "user"], name="one_role_in_a_course")]

    def __str__(self) -> str:
        return self.name or str(self.user)

    @property
    def label(self) -> str:
        """The name, told apart from a namesake's."""
        return self.course.name_of(self.user)

    @property
    def groups(self) -> list[Group]:
        """The main one comes first. The number in the list is within that one."""
        return [self.group, *self.further_groups.all()] if self.group else []

    @property
    def group_names(self) -> str:
        return ", ".join(group.name for group in self.groups)

    @property
    def teaches(self) -> bool:
        return self.role == Role.INSTRUCTOR

    @property
    def spaced_invitation(self) -> str:
        return codes.spaced(self.invitation or "")

    def visible_groups(self) -> models.QuerySet[Group]:
        groups = self.course.groups.all()
        return groups if self.teaches else groups.filter(assistants=self, assistants__role=Role.ASSISTANT)

    def visible_students(self) -> models.QuerySet["Membership"]:
        """Those whose work this member may see and mark."""
        return (
            self.course.students() if self.teaches else self.course.students().filter(in_groups(self.visible_groups()))
        )


class AuditEntry(models.Model):
    class Kind(models.TextChoices):
        MARK = "mark", _("Marks")
        DATE = "date", _("Dates")
        ROLE = "role", _("People")

    course = models.ForeignKey(Course, models.CASCADE, related_name="audit")
    kind = models.CharField(max_length=8, choices=Kind)
    actor = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    about = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    what = models.JSONField()  # a Message
    at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        what = Message.from_json(self.what)
        titles = {"title": of_the_demo(str(what.values["title"]))} if "title" in what.values else {}
        return str(Message(what.template, {**what.values, **titles}))


class PasswordReset(models.Model):
    """A password that was set without the old one. The account's owner is told of it."""

    user = models.ForeignKey(User, models.CASCADE, related_name="resets")
    by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")  # who gave the code
    old_password = models.CharField(max_length=128)  # its hash, by which the owner is known at the sign-in
    old_email = models.EmailField(blank=True)
    at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        zone = self.user.memberships.order_by("pk").values_list("course__time_zone", flat=True).last()
        time = timezone.localtime(self.at, ZoneInfo(zone) if zone else None)
        facts = {"time": date_format(time, "j E Y, H:i T"), "name": self.by}
        if self.by:
            return gettext("This account's password was reset on %(time)s, with a code from %(name)s.") % facts
        return gettext("This account's password was reset on %(time)s.") % facts


class WrongGuesses(models.Model):
    key = models.CharField(max_length=64, primary_key=True)
    period = models.BigIntegerField(db_index=True)
    count = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return self.key
