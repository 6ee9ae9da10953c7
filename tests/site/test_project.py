import pytest
from django.core.management import call_command
from django.db.models import F

from mechlab.assignments.models import Assignment
from mechlab.site.data import secret_key
from mechlab.site.demo import load_demo
from mechlab.submissions.models import Attempt, Mark
from mechlab.text.messages import InputError


@pytest.mark.django_db
def test_no_migration_is_missing(capsys):
    call_command("makemigrations", check=True, dry_run=True)
    assert "No changes" in capsys.readouterr().out


def test_the_secret_key_is_made_once(tmp_path):
    assert len(secret_key(tmp_path)) >= 50
    assert secret_key(tmp_path) == secret_key(tmp_path)


@pytest.mark.django_db
def test_the_demo_loads_once_and_whole(settings):
    settings.DEMO = True
    load_demo()
    count = Assignment.objects.count()
    load_demo()
    assert Assignment.objects.exclude(opened_at=None).count() == count > 0
    assert Mark.objects.count() == Attempt.objects.count()
    assert Mark.objects.filter(points=F("possible")).exists()


def test_the_demo_keeps_out_of_a_real_site(school):
    with pytest.raises(InputError, match="real site"):
        load_demo()
