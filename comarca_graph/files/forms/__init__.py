"""One module for each form of record file. Its `split` cuts a file into record texts, and its `parse` reads one.

Every `parse` of a form of text takes the record's text, the number of its first line, and a list to which it adds
any damage that it has worked around. It raises Unreadable for a record that cannot be read.
"""
