"""The exception that users see, and the channel for notices."""

import logging

notices = logging.getLogger("comarca_graph")


class ComarcaError(Exception):
    """A job could not be done. The message names the file or value at fault, and the cause."""
