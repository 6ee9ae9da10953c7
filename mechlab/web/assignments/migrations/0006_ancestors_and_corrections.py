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
            model_name="variant",
            name="corrected_in",
            field=models.PositiveSmallIntegerField(default=0),
        ),
    ]
