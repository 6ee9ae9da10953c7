from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("gradebook", "0002_revisions_in_turns"),
    ]

    operations = [
        # The revisions that exist have marked every attempt on their new data.
        migrations.AddField("revision", "old_attempts", models.CharField(default="new", max_length=12)),
        migrations.AlterField(
            model_name="revision",
            name="old_attempts",
            field=models.CharField(
                choices=[
                    ("as_shown", "On the data that their task showed"),
                    ("better", "On the old data and the new, keeping the better mark"),
                    ("new", "On the new data only. A student may lose by it."),
                ],
                default="as_shown",
                max_length=12,
            ),
        ),
        migrations.AddField(
            model_name="revision",
            name="returns_an_attempt",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="revision",
            name="values",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="trial",
            name="returns_an_attempt",
            field=models.BooleanField(default=False),
        ),
    ]
