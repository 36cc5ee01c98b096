"""The rows of a run that one chart or table shows: chosen by `at`, and checked to be free of ambiguity."""
