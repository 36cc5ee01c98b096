"""What the product knows by name, for `sweep list` and the manual."""
