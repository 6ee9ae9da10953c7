"""Questions that an instructor writes, beside those that a subject offers."""
