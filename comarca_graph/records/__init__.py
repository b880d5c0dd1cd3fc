"""Records: their structure and meaning, and the files that hold them."""
