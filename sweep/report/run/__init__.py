"""What a run leaves beside its table: the study's charts, and report.html."""
