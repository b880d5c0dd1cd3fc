"""Checks the links of a catalogue's titles against the authority file. It only reads."""
