from typing import Any

import django.db.models.deletion
from django.db import migrations, models

import mechlab.web.lti.models


def fill_in(apps: Any, _editor: object) -> None:
    """Staff stay staff, and a score that has arrived was of the attempts that had been marked when it was sent."""
    apps.get_model("lti", "Seat").objects.filter(role__in=["instructor", "assistant"]).update(
        staff_role=models.F("role")
    )
    marks = apps.get_model("submissions", "Mark").objects
    for delivery in list(apps.get_model("lti", "Delivery").objects.exclude(stamp=None).exclude(arrived=None)):
        delivery.attempts = marks.filter(attempt__task=delivery.task_id, marked_at__lte=delivery.stamp).count()
        delivery.save(update_fields=["attempts"])


class Migration(migrations.Migration):
    dependencies = [
        ("lti", "0001_initial"),
        ("submissions", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Registration",
            fields=[
                (
                    "key",
                    models.CharField(
                        default=mechlab.web.lti.models.new_key, max_length=64, primary_key=True, serialize=False
                    ),
                ),
                ("made_at", models.DateTimeField(auto_now_add=True)),
            ],
        ),
        migrations.AddField(
            model_name="context",
            name="columns_url",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="delivery",
            name="attempts",
            field=models.PositiveSmallIntegerField(default=0),
        ),
        migrations.AddField(
            model_name="login",
            name="proof",
            field=models.CharField(blank=True, max_length=64),
        ),
        migrations.AddField(
            model_name="login",
            name="storage_target",
            field=models.CharField(blank=True, max_length=255),
        ),
        migrations.AddField(
            model_name="seat",
            name="details",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="seat",
            name="roster_role",
            field=models.CharField(blank=True, max_length=12),
        ),
        migrations.AddField(
            model_name="seat",
            name="staff_role",
            field=models.CharField(blank=True, max_length=12),
        ),
        migrations.CreateModel(
            name="Window",
            fields=[
                (
                    "key",
                    models.CharField(
                        default=mechlab.web.lti.models.new_key, max_length=64, primary_key=True, serialize=False
                    ),
                ),
                ("address", models.TextField(blank=True)),
                ("launch", models.JSONField(null=True)),
                ("state", models.CharField(blank=True, db_index=True, max_length=64)),
                ("is_opened", models.BooleanField(default=False)),
                ("reply", models.JSONField(null=True)),
                ("begun_at", models.DateTimeField(auto_now_add=True, db_index=True)),
                ("platform", models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, to="lti.platform")),
            ],
        ),
        migrations.RunPython(fill_in, migrations.RunPython.noop),
    ]
