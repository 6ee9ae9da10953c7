import secrets
from urllib.parse import urlsplit

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from mechlab.web.assignments.models import Assignment
from mechlab.web.courses.models import Course, User
from mechlab.web.submissions.models import Task
from mechlab.web.submissions.totals import tasks_beside, total_score


def origin_of(address: str) -> str:
    parts = urlsplit(address)
    return f"{parts.scheme}://{parts.netloc}".lower()


def is_safe(address: str) -> bool:
    """Tokens and marks travel to it."""
    try:
        parts = urlsplit(address)
        local = parts.scheme == "http" and parts.hostname in ("localhost", "127.0.0.1", "::1")
    except ValueError:
        return False
    return (parts.scheme == "https" or local) and not set(parts.netloc) & set("@;, '\"\\")


def check_address(address: str) -> None:
    if not is_safe(address):
        raise ValidationError(_("Give an address that begins with https://."))


class Platform(models.Model):
    name = models.CharField(_("name"), max_length=100)
    issuer = models.CharField(_("platform ID (issuer)"), max_length=255)
    client_id = models.CharField(_("client ID"), max_length=255)
    deployments = models.CharField(_("deployment IDs"), max_length=2000, help_text=_("With spaces between."))
    auth_url = models.URLField(_("authentication request URL"), max_length=500, validators=[check_address])
    token_url = models.URLField(_("access token URL"), max_length=500, validators=[check_address])
    keys_url = models.URLField(_("public keyset URL"), max_length=500, validators=[check_address])
    site_url = models.URLField(
        _("address of its pages"),
        max_length=500,
        validators=[check_address],
        help_text=_("It may show MechLab in a frame."),
    )

    class Meta:
        constraints = [models.UniqueConstraint(fields=["issuer", "client_id"], name="one_platform_for_a_client")]

    def __str__(self) -> str:
        return self.name


def new_key() -> str:
    return secrets.token_hex(20)


class Registration(models.Model):
    """The owner's leave for one platform to register itself. Deleting the row uses it up."""

    key = models.CharField(max_length=64, primary_key=True, default=new_key)
    made_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.key


class ToolKey(models.Model):
    pem = models.TextField()

    def __str__(self) -> str:
        return f"Key {self.pk}"


class Login(models.Model):
    """A launch that has begun. Deleting the row is what uses its nonce up."""

    state = models.CharField(max_length=64, primary_key=True)
    nonce = models.CharField(max_length=64)
    platform = models.ForeignKey(Platform, models.CASCADE)
    begun_at = models.DateTimeField(auto_now_add=True, db_index=True)
    # With no cookies, the platform's page keeps a proof that the launch was begun in this browser.
    storage_target = models.CharField(max_length=255, blank=True)
    proof = models.CharField(max_length=64, blank=True)

    def __str__(self) -> str:
        return self.state


class Window(models.Model):
    """What passes between a frame and a window that it opens, since the two may not share cookies."""

    key = models.CharField(max_length=64, primary_key=True, default=new_key)
    platform = models.ForeignKey(Platform, models.CASCADE)
    address = models.TextField(blank=True)  # where it goes, unless that is the launch's own page
    launch = models.JSONField(null=True)  # one that the frame has checked already
    state = models.CharField(max_length=64, blank=True, db_index=True)  # of the launch that it went on with
    is_opened = models.BooleanField(default=False)
    reply = models.JSONField(null=True)  # for the frame to post to the platform; empty if there will be none
    begun_at = models.DateTimeField(auto_now_add=True, db_index=True)

    def __str__(self) -> str:
        return self.key


class Identity(models.Model):
    """A platform's user is its issuer and `sub`, and never an e-mail address."""

    issuer = models.CharField(max_length=255)
    sub = models.CharField(max_length=255)
    user = models.ForeignKey(User, models.CASCADE, related_name="identities")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["issuer", "sub"], name="one_user_for_an_identity")]

    def __str__(self) -> str:
        return self.sub


class Context(models.Model):
    """A course on a platform."""

    platform = models.ForeignKey(Platform, models.PROTECT, related_name="contexts")
    deployment = models.CharField(max_length=255)
    key = models.CharField(max_length=255)
    title = models.CharField(max_length=200)
    course = models.ForeignKey(Course, models.CASCADE, related_name="contexts")
    members_url = models.TextField(blank=True)
    columns_url = models.TextField(blank=True)  # of its gradebook's line items
    roster_at = models.DateTimeField(null=True)
    problem = models.JSONField(null=True)  # a Message

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["platform", "deployment", "key"], name="one_course_for_a_context")
        ]

    def __str__(self) -> str:
        return f"{self.platform}: {self.title}"


class Seat(models.Model):
    context = models.ForeignKey(Context, models.CASCADE, related_name="seats")
    identity = models.ForeignKey(Identity, models.CASCADE, related_name="seats")
    role = models.CharField(max_length=12)  # what follows from the next two: see seats.py
    staff_role = models.CharField(max_length=12, blank=True)  # the last that the platform gave, of the roles of staff
    roster_role = models.CharField(max_length=12, blank=True)
    details = models.JSONField(default=dict)  # the names, ID and address, as the platform last gave them

    class Meta:
        constraints = [models.UniqueConstraint(fields=["context", "identity"], name="one_seat_in_a_context")]

    def __str__(self) -> str:
        return f"{self.identity} in {self.context}"


class Link(models.Model):
    """An activity on a platform. One that was picked and has never been opened has no key of the platform's yet."""

    PICKED = "mechlab-assignment-"  # with the assignment's number, that one's key and the resource ID of its column

    context = models.ForeignKey(Context, models.CASCADE, related_name="links")
    key = models.CharField(max_length=255)
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="links")
    line_item = models.TextField(blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["context", "key"], name="one_assignment_for_a_link")]

    def __str__(self) -> str:
        return str(self.assignment)

    @property
    def is_awaited(self) -> bool:
        return self.key.startswith(self.PICKED)


class Delivery(models.Model):
    """A task's score on its way to a platform's gradebook."""

    link = models.ForeignKey(Link, models.CASCADE, related_name="deliveries")
    seat = models.ForeignKey(Seat, models.CASCADE, related_name="deliveries")
    task = models.ForeignKey(Task, models.CASCADE, related_name="deliveries")
    stamp = models.DateTimeField(null=True)  # of the last score that was sent
    arrived = models.JSONField(null=True)  # the score that the platform has
    attempts = models.PositiveSmallIntegerField(default=0)  # how many there were when that was sent
    problem = models.JSONField(null=True)  # a Message

    class Meta:
        constraints = [models.UniqueConstraint(fields=["link", "seat", "task"], name="one_delivery_of_a_score")]

    def __str__(self) -> str:
        return f"{self.task} to {self.link.context}"

    @property
    def is_current(self) -> bool:
        return self.arrived == self.of_score(self.task)

    @staticmethod
    def of_score(task: Task) -> list[float | str | None]:
        """Of the whole assignment."""
        tasks = tasks_beside(task)
        points, possible = total_score(task.assignment, tasks) or (None, task.possible)
        return [points, possible, *(each.comment for each in tasks if each.comment)]
