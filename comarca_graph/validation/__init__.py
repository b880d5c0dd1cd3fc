"""Runs the SHACL shapes over records, and words the results for a cataloguer. No format rule lives here."""
