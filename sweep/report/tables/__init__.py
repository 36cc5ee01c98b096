"""Load tables of a stored run."""
