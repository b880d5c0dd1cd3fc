"""The pages, which work without JavaScript. Importing a module enters its routes."""

from . import findings, front, home, query, record, search  # noqa: F401
from .common import pages

__all__ = ["pages"]
