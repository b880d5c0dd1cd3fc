"""How things are shown to a reader: a record as the manual displays it, small drawings, and the languages."""
