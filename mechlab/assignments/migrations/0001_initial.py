import django.core.validators
import django.db.models.deletion
from django.db import migrations, models

import mechlab.assignments.models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("courses", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Assignment",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("title", models.CharField(max_length=200, verbose_name="title")),
                ("instructions", models.TextField(blank=True, max_length=10000, verbose_name="instructions")),
                ("source", models.TextField()),
                ("sample", models.JSONField()),
                ("ranges", models.JSONField(default=dict)),
                ("position_range", models.JSONField()),
                ("question_keys", models.JSONField()),
                ("tolerance", models.FloatField(default=0.02)),
                (
                    "attempts_allowed",
                    models.PositiveSmallIntegerField(
                        default=3,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(100),
                        ],
                        verbose_name="attempts",
                    ),
                ),
                (
                    "reveal",
                    models.CharField(
                        choices=[
                            ("by_hand", "When I reveal it to the whole course"),
                            ("when_done", "As soon as they have full marks or no attempts left"),
                        ],
                        default="by_hand",
                        max_length=12,
                        verbose_name="students see their analysis",
                    ),
                ),
                (
                    "variant_count",
                    models.PositiveSmallIntegerField(
                        default=30,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(2000),
                        ],
                        verbose_name="variants to prepare",
                    ),
                ),
                ("seed", models.PositiveIntegerField(default=mechlab.assignments.models.new_seed)),
                ("draws", models.PositiveIntegerField(default=0)),
                ("rejection", models.JSONField(null=True)),
                ("exhausted", models.BooleanField(default=False)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("published_at", models.DateTimeField(null=True)),
                ("opened_at", models.DateTimeField(null=True)),
                ("revealed_at", models.DateTimeField(null=True)),
                (
                    "course",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="assignments", to="courses.course"
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Variant",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("number", models.PositiveIntegerField()),
                ("parameters", models.JSONField(default=dict)),
                ("position", models.JSONField(null=True)),
                ("results", models.JSONField(null=True)),
                ("engine_version", models.CharField(blank=True, max_length=40)),
                ("analysed_at", models.DateTimeField(null=True)),
                (
                    "assignment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="variants",
                        to="assignments.assignment",
                    ),
                ),
            ],
            options={
                "ordering": ["number"],
                "constraints": [
                    models.UniqueConstraint(fields=("assignment", "number"), name="one_variant_of_a_number")
                ],
            },
        ),
    ]
