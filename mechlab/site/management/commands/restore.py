from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.utils.translation import gettext as _

from mechlab.site.backups import restore
from mechlab.text.messages import InputError


class Command(BaseCommand):
    help = "Read a backup into an empty database."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            self.stdout.write(_("Rows restored: %(count)s.") % {"count": restore(file)})
        except InputError as error:
            raise CommandError(error) from None
