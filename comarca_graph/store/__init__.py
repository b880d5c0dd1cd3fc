"""Records kept for asking: the store on disk, SPARQL, COBISS search, and other triple stores."""
