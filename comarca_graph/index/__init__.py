"""The index: a small entry for every record, and the ways of finding entries by ID, heading, name and link."""
