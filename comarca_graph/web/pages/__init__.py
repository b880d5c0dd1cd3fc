"""The pages, which work without JavaScript. Importing a page's module adds its routes to the blueprint."""

from . import findings, front, home, query, record, search, search_help  # noqa: F401
from .blueprint import pages

__all__ = ["pages"]
