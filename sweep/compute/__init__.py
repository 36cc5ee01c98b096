"""Members, studies and questions, computed with the checks."""
