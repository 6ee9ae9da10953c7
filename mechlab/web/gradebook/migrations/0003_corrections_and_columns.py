import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("assignments", "0006_ancestors_and_corrections"),
        ("courses", "0002_names_groups_and_resets"),
        ("gradebook", "0002_revisions_in_turns"),
    ]

    operations = [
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
        migrations.CreateModel(
            name="Column",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("title", models.CharField(blank=True, max_length=200)),
                ("possible", models.FloatField(default=0)),
                ("category", models.CharField(blank=True, max_length=100)),
                ("weight", models.FloatField(null=True)),
                (
                    "assignment",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="column",
                        to="assignments.assignment",
                    ),
                ),
                (
                    "course",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="columns", to="courses.course"
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Category",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(blank=True, max_length=100)),
                ("weight", models.FloatField()),
                (
                    "course",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="categories", to="courses.course"
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("course", "name"), name="one_category_of_a_name")],
            },
        ),
        migrations.CreateModel(
            name="Entry",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("points", models.FloatField()),
                (
                    "column",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="entries", to="gradebook.column"
                    ),
                ),
                (
                    "member",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="entries", to="courses.membership"
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("column", "member"), name="one_entry_of_a_member")],
            },
        ),
    ]
