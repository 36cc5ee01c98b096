"""The checks of Eurocode 9, one module each."""
