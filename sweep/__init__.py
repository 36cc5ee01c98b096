"""Parametric studies of aluminium members to Eurocode 9."""
