from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("assignments", "0005_tutor"),
    ]

    operations = [
        migrations.AddField(
            model_name="assignment",
            name="added_keys",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="assignment",
            name="ancestors",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="assignment",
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
            model_name="variant",
            name="corrected_in",
            field=models.PositiveSmallIntegerField(default=0),
        ),
    ]
