"""The audit: the checks that span records. They run on a compact index of IDs, headings and links."""
