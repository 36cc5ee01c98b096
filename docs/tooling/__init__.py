"""Makes the generated parts of the manual, and runs its examples."""
