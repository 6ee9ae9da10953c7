"""The worker's part: mail an invitation."""

from django.conf import settings
from django.core.mail import send_mail
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _

from mechlab.courses.models import Membership
from mechlab.jobs.kinds import job_kind


@job_kind("invitation", queue="analysis")
def mail_invitation(pk: int) -> None:
    member = Membership.objects.filter(pk=pk).exclude(invitation=None).exclude(email="").first()
    if member is None:
        return
    address = settings.SITE_URL + reverse("invitation", args=[member.invitation])
    values = {"name": member.user, "course": member.course, "address": address}
    with translation.override(member.course.language):
        subject = " ".join((_("Your invitation to %(course)s") % values).split())
        body = (
            _("%(name)s,\n\nThis link opens the course “%(course)s” on MechLab. It works once.\n\n%(address)s\n")
            % values
        )
    send_mail(subject, body, None, [member.email])
