"""One module for each command, with a function `command`. Each imports the library only when called."""
