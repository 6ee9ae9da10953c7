from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("submissions", "0002_sheets_on_paper"),
    ]

    operations = [
        migrations.AddField(
            model_name="mark",
            name="data_before",
            field=models.PositiveSmallIntegerField(default=0),
        ),
        migrations.AddField(
            model_name="task",
            name="attempts_returned",
            field=models.PositiveSmallIntegerField(default=0),
        ),
    ]
