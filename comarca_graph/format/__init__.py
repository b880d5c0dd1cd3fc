"""What the COMARC/A manual defines, loaded from the tables in data/."""
