"""The editions of the standard and the alloy table, as data."""
