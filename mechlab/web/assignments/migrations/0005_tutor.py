"""An assignment that was set without the tutor stays without it."""

from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("assignments", "0004_subject")]

    operations = [
        migrations.AddField("assignment", "tutor", models.BooleanField(default=False)),
        migrations.AlterField("assignment", "tutor", models.BooleanField(default=True, verbose_name="offer the tutor")),
    ]
