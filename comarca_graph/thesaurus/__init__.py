"""Records as a SKOS thesaurus that meets the integrity conditions, whatever faults the records have."""
