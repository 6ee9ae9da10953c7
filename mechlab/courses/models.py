from typing import Any, ClassVar

from django.contrib.auth.models import AbstractUser
from django.contrib.auth.models import UserManager as DjangoUserManager
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from mechlab.courses import codes


class UserManager(DjangoUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(username=User.normalize_username(username or ""))


class User(AbstractUser):
    """A superuser is the site's owner, who adds instructors."""

    first_name = last_name = None  # type: ignore[assignment]
    full_name = models.CharField(_("full name"), max_length=150)
    is_instructor = models.BooleanField(default=False)  # may create courses
    is_sample = models.BooleanField(default=False)

    objects: ClassVar[UserManager] = UserManager()

    def __str__(self) -> str:
        return self.full_name or self.username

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


class Course(models.Model):
    title = models.CharField(_("title"), max_length=200)
    join_code = models.CharField(max_length=codes.LENGTH, unique=True, default=codes.new_code)
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("course", args=[self.pk])

    @property
    def spaced_code(self) -> str:
        return f"{self.join_code[:4]}-{self.join_code[4:]}"

    def students(self) -> models.QuerySet[User]:
        members = User.objects.filter(memberships__course=self, memberships__role=Role.STUDENT)
        return members.order_by("full_name", "pk")


class Role(models.TextChoices):
    INSTRUCTOR = "instructor", _("Instructor")
    STUDENT = "student", _("Student")


class Membership(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=12, choices=Role)
    joined_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["course", "user"], name="one_role_in_a_course")]

    def __str__(self) -> str:
        return f"{self.user} in {self.course}"
