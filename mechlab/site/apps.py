from django.apps import AppConfig
from django.utils import translation

from mechlab.text.language import use_translator


class SiteConfig(AppConfig):
    name = "mechlab.site"

    def ready(self) -> None:
        use_translator(translation.gettext, translation.get_language)
