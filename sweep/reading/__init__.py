"""The one place where text, numbers and names are read: for studies, tables, the command and Python."""
