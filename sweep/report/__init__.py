"""Charts, load tables, calculation sheets and the report of a run."""
