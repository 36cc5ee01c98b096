"""The stages of a member check, and their evaluation over many rows."""
