"""The server of `comarca serve`: the pages, the SPARQL endpoint and the reconciliation service."""
