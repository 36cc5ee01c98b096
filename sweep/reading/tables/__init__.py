"""Case tables. `delimited`, `workbook` and `frames` each give `cells`; `table` turns these into values."""
