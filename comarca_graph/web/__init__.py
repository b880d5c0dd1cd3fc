"""`serve`: the SPARQL endpoint and the pages."""
