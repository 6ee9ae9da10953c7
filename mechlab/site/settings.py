"""One set of settings for every way to run. docs/running.md lists the environment variables."""

from typing import Any

import environ
from csp.constants import NONE, SELF, UNSAFE_INLINE

from mechlab.core.paths import RESOURCES, SUBJECTS
from mechlab.core.text import catalogs
from mechlab.core.text.messages import InputError, msg
from mechlab.site.data import data_folder, secret_key

env = environ.Env()

DEMO: bool = env.bool("MECHLAB_DEMO", False)
DEBUG: bool = env.bool("MECHLAB_DEBUG", False)
DATA_DIR = data_folder(env.str("MECHLAB_DATA", ""), DEMO)
# Read past django-environ, which takes a value that starts with $ for the name of another variable.
SECRET_KEY: str = env.ENVIRON.get("SECRET_KEY") or secret_key(DATA_DIR)
PUBLIC_HOSTS: list[str] = env.str("ALLOWED_HOSTS", "").replace(",", " ").split()
ALLOWED_HOSTS = [*PUBLIC_HOSTS, "localhost", "127.0.0.1", "[::1]"]

BEHIND_PROXY: bool = env.bool("MECHLAB_HTTPS", False)
if DEMO and (BEHIND_PROXY or PUBLIC_HOSTS):
    raise InputError(
        msg("Anyone can use the demo's sample accounts, so it cannot have ALLOWED_HOSTS or MECHLAB_HTTPS.")
    )
if BEHIND_PROXY:
    SECURE_SSL_REDIRECT, SECURE_REDIRECT_EXEMPT = True, [r"^(healthz|readyz|readyz/jobs)$"]
    SECURE_HSTS_SECONDS = 180 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    CSRF_TRUSTED_ORIGINS = [f"https://{host}" for host in PUBLIC_HOSTS]

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "django_htmx",
    "mechlab.web.courses",
    "mechlab.web.jobs",
    "mechlab.web.problems",
    "mechlab.web.assignments",
    "mechlab.web.submissions",
    "mechlab.web.tutor",
    "mechlab.web.gradebook",
    "mechlab.web.people",
    "mechlab.web.handouts",
    "mechlab.web.lti",
    "mechlab.web.api",
    "mechlab.site",
]
MIDDLEWARE = [
    "mechlab.site.middleware.clock",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.middleware.gzip.GZipMiddleware",
    "csp.middleware.CSPMiddleware",
    "mechlab.web.lti.framing.frames",
    "mechlab.web.api.root.one_error_format",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "mechlab.site.middleware.limits",
    "mechlab.site.middleware.wrong_methods",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]
ROOT_URLCONF = "mechlab.site.urls"
WSGI_APPLICATION = "mechlab.site.wsgi.application"
TEST_RUNNER = "tests.runner.PytestRunner"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [RESOURCES / "templates", *SUBJECTS.glob("*/templates")],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "builtins": [
                "django.templatetags.i18n",
                "django.templatetags.static",
                "django.templatetags.tz",
                "mechlab.site.tags",
            ],
        },
    }
]
FORM_RENDERER = "django.forms.renderers.TemplatesSetting"

DATABASES: dict[str, dict[str, Any]] = {
    "default": env.db("DATABASE_URL")
    if env.str("DATABASE_URL", "")
    else {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "mechlab.sqlite3"}
}
DATABASES["default"] |= {"CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True}
if "sqlite" in DATABASES["default"]["ENGINE"]:
    # Immediate transactions make writers wait their turn; deferred ones fail when they upgrade a read lock.
    DATABASES["default"]["OPTIONS"] = {
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
    }
CACHES = {
    "default": {
        "BACKEND": "django.core.cache.backends.locmem.LocMemCache",
        "TIMEOUT": None,
        "OPTIONS": {"MAX_ENTRIES": 1500},
    }
}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

REDIS_URL: str = env.str("REDIS_URL", "")
SWEEP_SECONDS: float = env.float("MECHLAB_SWEEP_SECONDS", 15)
CELERY_BROKER_URL = REDIS_URL or "memory://localhost/"
CELERY_BROKER_TRANSPORT_OPTIONS = (
    {"max_retries": 0, "socket_connect_timeout": 1, "socket_timeout": 2} if REDIS_URL else {"polling_interval": 0.02}
)
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_TASK_QUEUES: dict[str, dict[str, str]] = {name: {"routing_key": name} for name in ("marking", "analysis")}
CELERY_TASK_DEFAULT_QUEUE = "marking"
CELERY_DB_REUSE_MAX = 1000  # or Celery would open a connection for every job
CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_TIME_LIMIT = 300
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_REDIRECT_STDOUTS = False
# Workers sweep by themselves. This is for sites that still run `celery beat`.
CELERY_BEAT_SCHEDULE = {
    "sweep": {"task": "mechlab.sweep", "schedule": SWEEP_SECONDS, "options": {"expires": 4 * SWEEP_SECONDS}}
}
CELERY_BEAT_SCHEDULE_FILENAME = str(DATA_DIR / "beat-schedule")

AUTH_USER_MODEL = "courses.User"
AUTHENTICATION_BACKENDS = ["mechlab.courses.backend.Backend"]  # as stored sign-ins name it: see apps.py
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "sign_in"
LOGIN_REDIRECT_URL = "home"
# Cookies ignore ports, so a demo would sign people out of a real site on the same machine.
SESSION_COOKIE_NAME = "mechlab-demo" if DEMO else "mechlab"
SESSION_ENGINE = "mechlab.web.courses.sessions"
CSRF_FAILURE_VIEW = "mechlab.site.errors.stale_form"
LARGEST_REQUEST = 20 * 1024 * 1024
REQUESTS_A_MINUTE = 1200  # of one person; an address with nobody signed in has ten times as many
DATA_UPLOAD_MAX_NUMBER_FIELDS = 5000
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "style-src": [SELF, UNSAFE_INLINE],  # Plotly styles its figures inline
        "img-src": [SELF, "data:", "blob:"],
        "object-src": [NONE],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}

SITE_URL: str = env.str("SITE_URL", "").rstrip("/") or (f"https://{PUBLIC_HOSTS[0]}" if PUBLIC_HOSTS else "")
SENDS_MAIL = bool(env.str("EMAIL_URL", "") and SITE_URL)
if SENDS_MAIL:
    vars().update(env.email_url("EMAIL_URL"))
DEFAULT_FROM_EMAIL: str = env.str("EMAIL_FROM", "") or f"mechlab@{next(iter(PUBLIC_HOSTS), 'localhost')}"
EMAIL_TIMEOUT = 20

LANGUAGE_CODE = "en"
LANGUAGES = list(catalogs.LANGUAGES.items())
LOCALE_PATHS = [catalogs.compiled_into(DATA_DIR / "locale")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
TIME_ZONE: str = env.str("TIME_ZONE", "UTC")
USE_TZ = True

STATIC_URL = "static/"
STATICFILES_DIRS = [RESOURCES / "static", *SUBJECTS.glob("*/static")]
STATIC_ROOT = DATA_DIR / "static"
WHITENOISE_USE_FINDERS = True  # no collectstatic step

_STRUCTURED = env.str("MECHLAB_LOG", "") == "json"
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {"format": "{asctime} {levelname} {name}: {message}", "style": "{"},
        "json": {"()": "mechlab.site.logs.JsonFormatter"},
    },
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "json" if _STRUCTURED else "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "ERROR"},
        "mechlab": {"level": "INFO" if _STRUCTURED else "WARNING"},
        "celery.apps.worker": {"level": "INFO"},
        "waitress.queue": {"level": "ERROR"},
    },
}
