"""Checks the links of a catalogue's titles against the authority file. It changes neither."""
