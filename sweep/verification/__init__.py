"""`sweep verify`: the published examples beside the computed values."""
