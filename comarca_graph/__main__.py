"""Runs the command line, for `python -m comarca_graph`."""

from .cli import main

if __name__ == "__main__":
    main()
