"""Elastic buckling of a cross-section by finite strips. Stresses are in units of E."""
