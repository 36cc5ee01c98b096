"""The manual, and the code that keeps it current."""
