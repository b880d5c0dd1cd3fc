"""Checks that span records, on a compact index of IDs, headings and links."""
